package dev.reinhardt.migrations;

import dev.reinhardt.core.internal.Internal;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.QuerySet;
import dev.reinhardt.db.Row;
import dev.reinhardt.migrations.internal.editor.RowPages;
import dev.reinhardt.migrations.internal.state.Schema;
import java.util.function.UnaryOperator;

/** The tables as they stand at one step of a migration. Unlike today's models, they will never change. */
public final class Tables {

    private final Database db;
    private final Schema schema;

    @Internal
    public Tables(Database db, Schema schema) {
        this.db = db;
        this.schema = schema;
    }

    /** For raw SQL. */
    public Database db() {
        return db;
    }

    public QuerySet<Row> rows(String table) {
        return Row.model(schema.table(table)).objects(db);
    }

    /** A row to fill in and give to {@code rows(table).create}. */
    public Row blank(String table) {
        return Row.blank(schema.table(table));
    }

    /** Whether there is such a table at this step. */
    public boolean has(String table) {
        return schema.has(table);
    }

    /** Saves what the function makes of each row, a thousand at a time. */
    public void update(String table, UnaryOperator<Row> change) {
        var model = Row.model(schema.table(table));
        RowPages.forEach(
                model.objects(db),
                page -> model.objects(db).updateAll(page.stream().map(change).toList(), model.fields()));
    }
}
