package dev.reinhardt.migrations;

import dev.reinhardt.core.internal.Internal;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.Constraint;
import dev.reinhardt.db.schema.Table;
import dev.reinhardt.settings.Engine;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One operation of a migration. {@link Steps} makes them. Values are written as {@code @Default} would give them. */
public sealed interface Step {
    /** Whether it takes the form that keeps a PostgreSQL table writable, which cannot share a transaction. */
    default boolean isOnline() {
        return false;
    }

    /** The databases that it runs on; empty for all. */
    default Set<Engine> engines() {
        return Set.of();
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
            return new CreateTable(
                    definition.withConstraints(Stream.concat(definition.constraints().stream(), Stream.of(constraints))
                            .toList()));
        }

        /** Notes whose table it is, such as {@code shop.Item}, so that a later change of that name can be seen. */
        public CreateTable forModel(String model) {
            return new CreateTable(new Table(table(), definition.columns(), definition.constraints(), model));
        }
    }

    record DropTable(String table) implements OnTable {}

    /**
     * Gives a table another name, or notes that its model has one.
     *
     * @param fromModel such as {@code shop.Item}; empty if it is not known
     * @param toModel the model's new name; if both are empty, only the table is renamed
     */
    record RenameTable(String table, String to, String fromModel, String toModel) implements OnTable {
        public RenameTable(String table, String to) {
            this(table, to, "", "");
        }
    }

    record AddColumn(String table, Column column, @Nullable String fill) implements OnTable {
        /** The value for the rows that exist, in place of the column's default. */
        public AddColumn fill(String value) {
            return new AddColumn(table, column, value);
        }
    }

    record DropColumn(String table, String column) implements OnTable {}

    record RenameColumn(String table, String column, String to) implements OnTable {}

    /** What becomes of the rows that hold a constant which an enum no longer has. With no other constant, they get NULL, or a list loses the item. If it is replaced by itself, there must be no such row. */
    record Replacement(String constant, @Nullable String by) {
        @Internal
        public boolean isRefusal() {
            return constant.equals(by);
        }
    }

    record AlterColumn(
            String table, Column column, @Nullable String fill, boolean isOnline, List<Replacement> replacements)
            implements OnTable {
        public AlterColumn {
            replacements = List.copyOf(replacements);
        }

        public AlterColumn(String table, Column column, @Nullable String fill, boolean isOnline) {
            this(table, column, fill, isOnline, List.of());
        }

        /** The value for the rows that hold NULL, in place of the column's default. */
        public AlterColumn fill(String value) {
            return new AlterColumn(table, column, value, isOnline, replacements);
        }

        /** On PostgreSQL, proves that no NULL is left without blocking writes. */
        public AlterColumn online() {
            return new AlterColumn(table, column, fill, true, replacements);
        }

        /** Gives the rows that hold one constant of an enum another, or NULL.  */
        public AlterColumn replacing(String constant, @Nullable String by) {
            return new AlterColumn(
                    table,
                    column,
                    fill,
                    isOnline,
                    Stream.concat(replacements.stream(), Stream.of(new Replacement(constant, by)))
                            .toList());
        }

        /** Stops the migration if a row holds this constant, which the enum no longer has. */
        public AlterColumn without(String constant) {
            return replacing(constant, constant);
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

    /** One statement of SQL. Without a way back, its migration cannot be undone. It runs on the {@code engines}, or with none, on all. */
    record RunSql(String forward, @Nullable String backward, Set<Engine> engines) implements Step {
        public RunSql {
            engines = Set.copyOf(engines);
        }

        public RunSql(String forward, @Nullable String backward) {
            this(forward, backward, Set.of());
        }

        /** The statement that undoes it; empty if nothing need be done. */
        public RunSql reversedBy(String sql) {
            return new RunSql(forward, sql, engines);
        }

        /** On any other database, the step does nothing in either direction. */
        public RunSql onlyOn(Engine first, Engine... others) {
            return new RunSql(forward, backward, EnumSet.of(first, others));
        }
    }

    /** Java code. Without a way back, its migration cannot be undone. It runs on the {@code engines}, or with none, on all. */
    record RunJava(
            String description,
            Consumer<Tables> forward,
            @Nullable Consumer<Tables> backward,
            Set<Engine> engines) implements Step {
        public RunJava {
            engines = Set.copyOf(engines);
        }

        public RunJava(String description, Consumer<Tables> forward, @Nullable Consumer<Tables> backward) {
            this(description, forward, backward, Set.of());
        }

        public RunJava reversedBy(Consumer<Tables> code) {
            return new RunJava(description, forward, code, engines);
        }

        /** On any other database, the step does nothing in either direction. */
        public RunJava onlyOn(Engine first, Engine... others) {
            return new RunJava(description, forward, backward, EnumSet.of(first, others));
        }
    }
}
