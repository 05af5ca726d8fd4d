package dev.reinhardt.migrations.internal.inspect;

import dev.reinhardt.db.Database;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.settings.Engine;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one kind of database says of its own tables. A method that is given notes adds what it has guessed or left out. */
sealed interface Catalog permits SqliteCatalog, PostgresCatalog, MysqlCatalog {
    /** How many rows of a table are read, at most, to learn what a column holds. */
    int SAMPLE = 20_000;

    /**
     * A table or view.
     *
     * @param note why it gets no model, or a read-only one; empty for a plain table or view
     */
    record Relation(String name, boolean isView, boolean getsModel, String note) {}

    /**
     * A column as it is declared.
     *
     * @param fallback its default, as SQL
     * @param counts whether the database numbers it
     * @param computed the SQL of a generated column
     */
    record Declared(
            String name,
            String type,
            boolean required,
            @Nullable String fallback,
            boolean counts,
            @Nullable String computed) {
        Column as(SqlType held) {
            return Column.of(name, held);
        }

        /** Keeps its own type. */
        Column as(SqlType held, Engine engine, String spelling) {
            return as(held).storedOn(engine, type, spelling, "");
        }
    }

    /** One column of an index. Its name is null where the index holds something else, such as an expression. */
    record IndexPart(String indexName, @Nullable String columnName, boolean isUnique, String clause) {}

    /** One column of a foreign key. */
    record KeyPart(String keyName, String columnName, String target, String targetColumn, String onDelete) {}

    /** A check. */
    record Clause(String name, String clause) {}

    static Catalog of(Database db) {
        return switch (db.engine()) {
            case SQLITE -> new SqliteCatalog(db);
            case POSTGRESQL, COCKROACHDB -> new PostgresCatalog(db);
            case MYSQL -> new MysqlCatalog(db);
        };
    }

    List<Relation> relations();

    List<Declared> columns(String table);

    /** The columns of its primary key, in order. */
    List<String> key(String table);

    List<IndexPart> indexes(String table);

    List<KeyPart> foreignKeys(String table);

    List<Clause> checks(String table, List<String> notes);

    /** The nearest of our types for each column, with its native form where the two differ. */
    List<Column> types(Inspection inspection, List<Declared> columns);

    /** The bodies of the triggers that may change a row before it is inserted. */
    List<String> triggers(String table);
}
