package dev.reinhardt.migrations.internal.editor;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Identifiers;
import dev.reinhardt.db.internal.dialect.Dialect;
import dev.reinhardt.db.model.DatabaseDefault;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.Constraint;
import dev.reinhardt.db.schema.OnDelete;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.db.schema.Table;
import dev.reinhardt.migrations.Step;
import dev.reinhardt.migrations.internal.state.Schema;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Stream;

/** MariaDB and MySQL, where each change to the schema commits at once. */
public final class MysqlEditor extends SchemaEditor {
    private static final int LONGEST_EXPRESSION = 255;

    public MysqlEditor(Dialect dialect) {
        super(dialect);
    }

    @Override
    public boolean undoesSchemaChanges() {
        return false;
    }

    @Override
    String serial(Column column) {
        return dialect.typeName(column) + " NOT NULL AUTO_INCREMENT";
    }

    private boolean isMariaDb() {
        return dialect.isMariaDb();
    }

    private boolean ignoresChecks() {
        return dialect.isMysqlBefore("8.0.16");
    }

    /** MySQL takes the default of a long text or blob only as an expression. */
    private boolean needsExpression(Column column) {
        return !isMariaDb() && dialect.typeName(column).matches("(?s)(long|medium|tiny)?(text|blob|json).*");
    }

    @Override
    String defaultValue(Column column, String text) {
        return needsExpression(column) ? "(" + literal(column, text) + ")" : literal(column, text);
    }

    /** MySQL refuses ALTER COLUMN for such a default. */
    @Override
    String setDefault(Column column) {
        return needsExpression(column) || column.defaultSql() != null
                ? "MODIFY " + declaration(column)
                : super.setDefault(column);
    }

    @Override
    void requirePossible(Table table, Schema schema) {
        for (var check : table.constraints(Constraint.Checked.class)) {
            for (var key : table.constraints(Constraint.References.class)) {
                if (key.onDelete() == OnDelete.SET_NULL
                        && key.columns().stream().anyMatch(check::mentions)) {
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

    /** A generated column holds what is indexed, and nothing that it is made from can change. */
    @Override
    boolean disturbs(Step.OnTable step, Constraint.Indexed special) {
        var column = switch (step) {
            case Step.RenameColumn rename -> rename.column();
            case Step.AlterColumn alter -> alter.column().name();
            default -> null;
        };
        return column != null && (special.columns().contains(column) || special.mentions(column));
    }

    @Override
    boolean isSpecial(Constraint.Indexed index) {
        return super.isSpecial(index)
                || index.shape().ignoresCase()
                || !index.shape().expressions().isEmpty();
    }

    /** MariaDB indexes no expression, so each gets a hidden column. So does a folded text on MySQL, whose own form would be too wide. */
    @Override
    List<Action> createSpecial(Table table, Constraint.Indexed index) {
        if (super.isSpecial(index)) {
            return List.of();
        }
        var terms = new ArrayList<>(terms(table, index));
        var changes = new StringJoiner(", ");
        hiddenColumns(table, index).forEach((position, column) -> {
            changes.add("ADD COLUMN %s %s AS %s VIRTUAL%s"
                    .formatted(
                            quote(column.name()),
                            dialect.typeName(column),
                            terms.get(position),
                            dialect.isMysqlBefore("8.0.23") ? "" : " INVISIBLE"));
            terms.set(position, quote(column.name()));
        });
        return alter(
                table.name(), changes.add("ADD " + declaration(index, terms)).toString());
    }

    @Override
    List<Action> dropSpecial(Table table, Constraint.Indexed index) {
        if (super.isSpecial(index)) {
            return List.of();
        }
        var actions = new ArrayList<>(alter(table.name(), "DROP INDEX " + quote(index.name())));
        hiddenColumns(table, index)
                .values()
                .forEach(column -> actions.addAll(alter(table.name(), "DROP COLUMN " + quote(column.name()))));
        return actions;
    }

    /** By the position of the term that each stands for. */
    private Map<Integer, Column> hiddenColumns(Table table, Constraint.Indexed index) {
        var hidden = new TreeMap<Integer, Column>();
        var terms = terms(table, index);
        for (int i = 0; i < terms.size(); i++) {
            boolean ofColumn = i < index.columns().size();
            if (terms.get(i).startsWith("(") && (ofColumn || isMariaDb())) {
                var type = ofColumn ? table.column(index.columns().get(i)).type() : SqlType.text(LONGEST_EXPRESSION);
                hidden.put(i, Column.of(Identifiers.join(List.of(index.name(), Integer.toString(i + 1))), type));
            }
        }
        return hidden;
    }

    /** Its comment must come last, and MariaDB takes no NOT NULL. */
    @Override
    String computed(Column column, String sql) {
        var type = dialect.typeName(column);
        int comment = type.contains(" COMMENT ") ? type.indexOf(" COMMENT ") : type.length();
        return type.substring(0, comment) + " GENERATED ALWAYS AS (" + sql + ") STORED" + type.substring(comment);
    }

    @Override
    String computedDefault(Column column, String sql) {
        return switch (sql) {
            case DatabaseDefault.NEW_UUID -> "(UUID())";
            case DatabaseDefault.NOW ->
                switch (column.type().kind()) {
                    case DATE -> "(CURRENT_DATE)";
                    case TIME -> "(CURRENT_TIME(6))";
                    // It must have the column's own precision.
                    default ->
                        "CURRENT_TIMESTAMP" + dialect.typeName(column).replaceFirst("(?s)^\\w+(\\(\\d\\))?.*", "$1");
                };
            default -> super.computedDefault(column, sql);
        };
    }

    /** With a binary log, MySQL refuses to add a column whose default differs from row to row. */
    private List<Action> addThenFill(Step.AddColumn add) {
        var empty = add.column().withDefaultSql(null).nullable();
        return Stream.of(
                        alter(add.table(), "ADD COLUMN " + declaration(empty)),
                        sql("UPDATE %s SET %s = %s"
                                .formatted(
                                        quoteTable(add.table()),
                                        quote(empty.name()),
                                        defaultOf(add.column()).orElseThrow())),
                        alter(add.table(), "MODIFY " + declaration(add.column())))
                .flatMap(List::stream)
                .toList();
    }

    @Override
    boolean isInline(Constraint constraint) {
        return true;
    }

    @Override
    String declaration(Constraint constraint) {
        return constraint instanceof Constraint.Indexed index
                ? declaration(index, index.columns().stream().map(this::quote).toList())
                : super.declaration(constraint);
    }

    private String declaration(Constraint.Indexed index, List<String> terms) {
        if (!index.hasEveryValue()) {
            throw new ConfigurationException(
                    "MySQL has no partial indexes, and %s is one. Remove its where, make that \"COLUMN IS NOT NULL\" for one of its columns, or use PostgreSQL or SQLite."
                            .formatted(index.name()));
        }
        return (index.unique() ? "UNIQUE INDEX " : "INDEX ") + quote(index.name()) + " " + contents(index, terms);
    }

    @Override
    List<Action> change(Step.OnTable step, Table before, Table after) {
        var table = step.table();
        return switch (step) {
            case Step.AddColumn add ->
                add.fill() == null
                                && add.column().defaultSql() != null
                                && defaultOf(add.column()).isPresent()
                        ? addThenFill(add)
                        : addColumn(add);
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
        return Collections.indexOfSubList(
                                table.keys().stream().map(Column::name).toList(), key.columns())
                        == 0
                || table.constraints(Constraint.Indexed.class).stream()
                        .anyMatch(index -> index.supports(key.columns()));
    }
}
