package dev.reinhardt.migrations.internal.dump;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.schema.Constraint;
import dev.reinhardt.db.schema.Table;
import dev.reinhardt.migrations.internal.editor.Action;
import dev.reinhardt.settings.Engine;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Puts off the check of required references that form a circle, until a load has written all its rows. It needs that load's transaction. */
final class Circles {
    private final Database db;

    /** With how many rows led nowhere before. */
    private final Map<Map.Entry<Table, Constraint.References>, Long> unchecked = new LinkedHashMap<>();

    private final List<String> restoring = new ArrayList<>();

    Circles(Database db) {
        this.db = db;
    }

    /** Writes rows of a table without checking its references, if any of these is among them. */
    void write(Table table, List<Constraint.References> circular, Runnable work) {
        if (circular.isEmpty()) {
            work.run();
            return;
        }
        table.constraints(Constraint.References.class)
                .forEach(key -> unchecked.computeIfAbsent(Map.entry(table, key), _ -> orphans(table, key)));
        switch (db.engine()) {
            case SQLITE -> run("PRAGMA defer_foreign_keys = ON");
            case POSTGRESQL, COCKROACHDB -> circular.forEach(key -> defer(table, key));
            case MYSQL -> run("SET foreign_key_checks = 0");
        }
        try {
            work.run();
        } finally {
            if (db.engine() == Engine.MYSQL) {
                // Also after a failed statement, which has ended the transaction for every other.
                db.executor()
                        .despiteFailure(
                                () -> db.sql("SET foreign_key_checks = 1").execute());
            }
        }
    }

    /** Only a constraint that is declared so can be put off, and that is undone at the end. */
    private void defer(Table table, Constraint.References key) {
        var dialect = db.dialect();
        var alter =
                "ALTER TABLE " + dialect.quoteTable(table.name()) + " ALTER CONSTRAINT " + dialect.quote(key.name());
        if (db.sql(
                        "SELECT 1 FROM pg_constraint WHERE conrelid = CAST(? AS regclass) AND conname = ? AND NOT condeferrable",
                        dialect.quoteTable(table.name()),
                        key.name())
                .first(Integer.class)
                .isPresent()) {
            run(alter + " DEFERRABLE");
            restoring.add(alter + " NOT DEFERRABLE");
        }
        run("SET CONSTRAINTS ALL DEFERRED");
    }

    /** Makes the checks that were put off. */
    void close() {
        unchecked.forEach((reference, before) -> {
            if (orphans(reference.getKey(), reference.getValue()) > before) {
                throw new ConfigurationException(
                        "Nothing was loaded: a row of %s was refused. %s: This refers to a row that does not exist."
                                .formatted(
                                        reference.getKey().name(),
                                        String.join(", ", reference.getValue().columns())));
            }
        });
        if (!restoring.isEmpty()) {
            run("SET CONSTRAINTS ALL IMMEDIATE");
            restoring.forEach(this::run);
        }
    }

    private long orphans(Table table, Constraint.References key) {
        var dialect = db.dialect();
        var held = new StringJoiner(" AND ");
        var same = new StringJoiner(" AND ");
        for (int i = 0; i < key.columns().size(); i++) {
            held.add("child." + dialect.quote(key.columns().get(i)) + " IS NOT NULL");
            same.add("parent." + dialect.quote(key.keys().get(i)) + " = child."
                    + dialect.quote(key.columns().get(i)));
        }
        var query = "SELECT COUNT(*) FROM %s child WHERE %s AND NOT EXISTS (SELECT 1 FROM %s parent WHERE %s)"
                .formatted(dialect.quoteTable(table.name()), held, dialect.quoteTable(key.table()), same);
        return db.sql(query).first(Long.class).orElseThrow();
    }

    private void run(String statement) {
        Action.sql(statement).run(db);
    }
}
