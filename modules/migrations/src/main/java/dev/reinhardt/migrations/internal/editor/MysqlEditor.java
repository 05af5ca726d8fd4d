package dev.reinhardt.migrations.internal.editor;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.db.internal.dialect.Dialect;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.Constraint;
import dev.reinhardt.db.schema.OnDelete;
import dev.reinhardt.db.schema.Table;
import dev.reinhardt.migrations.Step;
import dev.reinhardt.migrations.internal.state.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** MariaDB and MySQL, where each change to the schema commits at once. */
public final class MysqlEditor extends SchemaEditor {
    public MysqlEditor(Dialect dialect) {
        super(dialect);
    }

    @Override
    public boolean undoesSchemaChanges() {
        return false;
    }

    @Override
    String serial(Column column) {
        return dialect.typeName(column.type()) + " NOT NULL AUTO_INCREMENT";
    }

    private boolean isMariaDb() {
        return dialect.isMariaDb();
    }

    private boolean ignoresChecks() {
        return dialect.isMysqlBefore("8.0.16");
    }

    /** MySQL takes the default of a long text or blob only as an expression. */
    private boolean needsExpression(Column column) {
        return !isMariaDb() && dialect.typeName(column.type()).startsWith("long");
    }

    @Override
    String defaultValue(Column column, String text) {
        return needsExpression(column) ? "(" + literal(column, text) + ")" : literal(column, text);
    }

    /** MySQL refuses ALTER COLUMN for such a default. */
    @Override
    String setDefault(Column column) {
        return needsExpression(column) ? "MODIFY " + declaration(column) : super.setDefault(column);
    }

    @Override
    void requirePossible(Table table, Schema schema) {
        for (var check : table.constraints(Constraint.Checked.class)) {
            for (var key : table.constraints(Constraint.References.class)) {
                if (key.onDelete() == OnDelete.SET_NULL && check.mentions(key.column())) {
                    throw new ConfigurationException(
                            "MySQL and MariaDB allow no check on a column that a delete sets to NULL, and %s names %s.%s. Remove the check, or choose another onDelete."
                                    .formatted(check.name(), table.name(), key.column()));
                }
            }
            if (table.columns().stream().anyMatch(column -> column.isSerial() && check.mentions(column.name()))) {
                throw new ConfigurationException(
                        "MySQL and MariaDB allow no check on a key that counts up, and %s names that of %s. Remove the check."
                                .formatted(check.name(), table.name()));
            }
            if (!isMariaDb()) {
                requireOwnName(check, table, schema);
            }
        }
    }

    private static void requireOwnName(Constraint.Checked check, Table table, Schema schema) {
        for (var other : schema.tables().values()) {
            if (!other.name().equals(table.name())
                    && other.constraints(Constraint.Checked.class).stream()
                            .anyMatch(each -> each.name().equalsIgnoreCase(check.name()))) {
                throw new ConfigurationException(
                        "On MySQL no two tables can have a check of one name, and both %s and %s have %s. Rename one."
                                .formatted(other.name(), table.name(), check.name()));
            }
        }
    }

    @Override
    public List<String> shortcomings(List<Step> steps) {
        return steps.stream()
                .flatMap(step -> switch (step) {
                    case Step.CreateTable create -> create.definition().constraints().stream();
                    case Step.AddConstraint add -> Stream.of(add.constraint());
                    default -> Stream.<Constraint>empty();
                })
                .filter(constraint -> constraint instanceof Constraint.Checked && ignoresChecks())
                .map(check ->
                        "%s ignores checks, so nothing will enforce %s. Upgrade to 8.0.16 or later before you migrate."
                                .formatted(dialect.serverName(), check.name()))
                .toList();
    }

    /** MySQL would rename the checks whose names it once made up, and later steps know them by the old ones. */
    @Override
    List<Action> renameTable(Table table, String to) {
        var generated = table.constraints(Constraint.Checked.class).stream()
                .filter(check -> !isMariaDb() && check.name().startsWith(table.name() + "_chk_"))
                .toList();
        var actions = new ArrayList<Action>();
        generated.forEach(check -> actions.addAll(drop(table, check)));
        actions.addAll(super.renameTable(table, to));
        generated.forEach(check -> actions.addAll(alter(to, "ADD " + declaration(check))));
        return actions;
    }

    @Override
    List<Action> renameColumn(Table table, String column, String to) {
        for (var check : table.constraints(Constraint.Checked.class)) {
            if (!isMariaDb() && check.mentions(column)) {
                throw new ConfigurationException(
                        "MySQL cannot rename %s.%s while the check %s names it. Drop the check first, and add it again afterwards."
                                .formatted(table.name(), column, check.name()));
            }
        }
        return super.renameColumn(table, column, to);
    }

    /** One statement, so that the table is either whole or absent. */
    @Override
    List<Action> createPlainTable(Table table) {
        return sql(tableStatement(table.name(), table) + " ENGINE=InnoDB");
    }

    /** A generated column holds the words, and nothing that it is made from can change. */
    @Override
    boolean disturbs(Step.OnTable step, Constraint.Indexed search) {
        return (step instanceof Step.RenameColumn rename && search.columns().contains(rename.column()))
                || (step instanceof Step.AlterColumn alter
                        && search.columns().contains(alter.column().name()));
    }

    @Override
    boolean isInline(Constraint constraint) {
        return true;
    }

    @Override
    String declaration(Constraint constraint) {
        if (!(constraint instanceof Constraint.Indexed index)) {
            return super.declaration(constraint);
        }
        if (!index.hasEveryValue()) {
            throw new ConfigurationException(
                    "MySQL has no partial indexes, and %s is one. Remove its where, make that \"COLUMN IS NOT NULL\" for one of its columns, or use PostgreSQL or SQLite."
                            .formatted(index.name()));
        }
        return (index.unique() ? "UNIQUE INDEX " : "INDEX ") + quote(index.name()) + " " + columns(index);
    }

    @Override
    List<Action> change(Step.OnTable step, Table before, Table after) {
        var table = step.table();
        return switch (step) {
            case Step.AddColumn add -> addColumn(add);
            case Step.DropColumn drop -> alter(table, "DROP COLUMN " + quote(drop.column()));
            case Step.AlterColumn alter -> {
                var old = before.column(alter.column().name());
                var fills = replaceNulls(alter, old);
                // The fill is a value of the new type, so the type changes first.
                var retype = fills.isEmpty() || old.type().equals(alter.column().type())
                        ? List.<Action>of()
                        : alter(table, "MODIFY " + declaration(alter.column().nullable()));
                yield Stream.of(retype, fills, alter(table, "MODIFY " + declaration(alter.column())))
                        .flatMap(List::stream)
                        .toList();
            }
            case Step.AddConstraint add -> alter(table, "ADD " + declaration(add.constraint()));
            case Step.DropConstraint drop ->
                drop(before, before.findConstraint(drop.name()).orElseThrow());
            case Step.RenameConstraint rename -> {
                var old = before.findConstraint(rename.name()).orElseThrow();
                yield old instanceof Constraint.Indexed
                        ? alter(table, "RENAME INDEX " + quote(rename.name()) + " TO " + quote(rename.to()))
                        : Stream.of(drop(before, old), alter(table, "ADD " + declaration(old.withName(rename.to()))))
                                .flatMap(List::stream)
                                .toList();
            }
            default -> throw new IllegalArgumentException(step.toString());
        };
    }

    private List<Action> drop(Table table, Constraint constraint) {
        return constraint instanceof Constraint.Checked && ignoresChecks()
                ? List.of()
                : alter(table.name(), dropClause(table, constraint));
    }

    private String dropClause(Table table, Constraint constraint) {
        var name = quote(constraint.name());
        return switch (constraint) {
            case Constraint.Indexed _ -> "DROP INDEX " + name;
            // MySQL has DROP CONSTRAINT only from 8.0.19.
            case Constraint.Checked _ -> (isMariaDb() ? "DROP CONSTRAINT " : "DROP CHECK ") + name;
            // For a foreign key that has no index, MySQL made one of the same name.
            case Constraint.References key ->
                "DROP FOREIGN KEY " + name + (hasOwnIndex(table, key) ? "" : ", DROP INDEX " + name);
        };
    }

    private static boolean hasOwnIndex(Table table, Constraint.References key) {
        return table.constraints(Constraint.Indexed.class).stream()
                .anyMatch(index -> index.columns().getFirst().equals(key.column()));
    }
}
