package dev.reinhardt.migrations.internal.editor;

import dev.reinhardt.db.Database;
import dev.reinhardt.settings.Engine;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One thing that a step does to a database.
 *
 * @param text the statement, or for code a comment that says what it does
 * @param alone whether it must run outside any transaction
 */
public record Action(String text, boolean alone, @Nullable Consumer<Database> code) {
    public static final Action NOTHING = code("Nothing", _ -> {});

    public static Action sql(String text) {
        return new Action(text, false, null);
    }

    static Action code(String description, Consumer<Database> code) {
        return new Action("-- " + description, false, code);
    }

    public void run(Database db) {
        if (code != null) {
            code.accept(db);
            return;
        }
        db.jdbc(connection -> {
            try (var statement = connection.createStatement()) {
                // SQLite's execute would stop after the first statement, and say nothing of the rest.
                return db.engine() == Engine.SQLITE ? statement.executeUpdate(text) >= 0 : statement.execute(text);
            }
        });
    }
}
