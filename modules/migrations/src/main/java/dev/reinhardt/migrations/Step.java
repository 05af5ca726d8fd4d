package dev.reinhardt.migrations;

import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.Constraint;
import dev.reinhardt.db.schema.Table;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One operation of a migration. {@link Steps} makes them. Values are written as {@code @Default} would give them. */
public sealed interface Step {
    /** Whether it takes the form that keeps a PostgreSQL table writable, which cannot share a transaction. */
    default boolean isOnline() {
        return false;
    }

    /** A step on one table. */
    sealed interface OnTable extends Step {
        String table();
    }

    record CreateTable(Table definition) implements OnTable {
        @Override
        public String table() {
            return definition.name();
        }

        public CreateTable with(Constraint... constraints) {
            return new CreateTable(new Table(
                    table(),
                    definition.columns(),
                    Stream.concat(definition.constraints().stream(), Stream.of(constraints))
                            .toList()));
        }
    }

    record DropTable(String table) implements OnTable {}

    record RenameTable(String table, String to) implements OnTable {}

    record AddColumn(String table, Column column, @Nullable String fill) implements OnTable {
        /** The value for the rows that exist, in place of the column's default. */
        public AddColumn fill(String value) {
            return new AddColumn(table, column, value);
        }
    }

    record DropColumn(String table, String column) implements OnTable {}

    record RenameColumn(String table, String column, String to) implements OnTable {}

    record AlterColumn(
            String table, Column column, @Nullable String fill, boolean isOnline) implements OnTable {
        /** The value for the rows that hold NULL, in place of the column's default. */
        public AlterColumn fill(String value) {
            return new AlterColumn(table, column, value, isOnline);
        }

        /** On PostgreSQL, proves that no NULL is left without blocking writes. */
        public AlterColumn online() {
            return new AlterColumn(table, column, fill, true);
        }
    }

    record AddConstraint(String table, Constraint constraint, boolean isOnline) implements OnTable {
        /** On PostgreSQL, builds an index concurrently, or adds a constraint at once and validates it afterwards. */
        public AddConstraint online() {
            return new AddConstraint(table, constraint, true);
        }
    }

    record DropConstraint(String table, String name) implements OnTable {}

    record RenameConstraint(String table, String name, String to) implements OnTable {}

    /** One statement of SQL. Without a way back, its migration cannot be undone. */
    record RunSql(String forward, @Nullable String backward) implements Step {
        /** The statement that undoes it; empty if nothing need be done. */
        public RunSql reversedBy(String sql) {
            return new RunSql(forward, sql);
        }
    }

    /** Java code. Without a way back, its migration cannot be undone. */
    record RunJava(
            String description,
            Consumer<Tables> forward,
            @Nullable Consumer<Tables> backward) implements Step {
        public RunJava reversedBy(Consumer<Tables> code) {
            return new RunJava(description, forward, code);
        }
    }
}
