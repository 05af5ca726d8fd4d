package dev.reinhardt.migrations;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.db.internal.Dialect;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.Constraint;
import dev.reinhardt.db.schema.Table;
import java.util.List;
import java.util.stream.Stream;

/** MariaDB and MySQL, where each change to the schema commits at once. */
final class MysqlEditor extends SchemaEditor {
    MysqlEditor(Dialect dialect) {
        super(dialect);
    }

    @Override
    boolean undoesSchemaChanges() {
        return false;
    }

    @Override
    String serial(Column column) {
        return dialect.typeName(column.type()) + " NOT NULL AUTO_INCREMENT";
    }

    /** One statement, so that the table is either whole or absent. */
    @Override
    List<Action> createTable(Table table) {
        return sql(tableStatement(table.name(), table) + " ENGINE=InnoDB");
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
                alter(table, drop(before, before.findConstraint(drop.name()).orElseThrow()));
            case Step.RenameConstraint rename -> {
                var old = before.findConstraint(rename.name()).orElseThrow();
                yield old instanceof Constraint.Indexed
                        ? alter(table, "RENAME INDEX " + quote(rename.name()) + " TO " + quote(rename.to()))
                        : Stream.of(drop(before, old), "ADD " + declaration(old.withName(rename.to())))
                                .flatMap(change -> alter(table, change).stream())
                                .toList();
            }
            default -> throw new IllegalArgumentException(step.toString());
        };
    }

    private String drop(Table table, Constraint constraint) {
        var name = quote(constraint.name());
        return switch (constraint) {
            case Constraint.Indexed _ -> "DROP INDEX " + name;
            case Constraint.Checked _ -> "DROP CONSTRAINT " + name;
            // For a foreign key that has no index, MySQL made one of the same name.
            case Constraint.References key ->
                "DROP FOREIGN KEY " + name
                        + (table.constraints(Constraint.Indexed.class).stream()
                                        .anyMatch(index ->
                                                index.columns().getFirst().equals(key.column()))
                                ? ""
                                : ", DROP INDEX " + name);
        };
    }
}
