package dev.reinhardt.migrations;

import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.Constraint;
import dev.reinhardt.db.schema.OnDelete;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.db.schema.Table;
import java.util.List;
import java.util.function.Consumer;

/** The words that migrations are written in. */
public final class Steps {
    private Steps() {}

    public static Step.CreateTable createTable(String name, Column... columns) {
        return new Step.CreateTable(new Table(name, List.of(columns), List.of()));
    }

    public static Step dropTable(String name) {
        return new Step.DropTable(name);
    }

    public static Step renameTable(String name, String to) {
        return new Step.RenameTable(name, to);
    }

    /** Notes that a table's model has another name or app, such as {@code shop.Item}, and sends {@link ModelRenamed}. An empty {@code from} only notes the name. */
    public static Step renameModel(String table, String from, String to) {
        return new Step.RenameTable(table, table, from, to);
    }

    public static Step.AddColumn addColumn(String table, Column column) {
        return new Step.AddColumn(table, column, null);
    }

    public static Step dropColumn(String table, String column) {
        return new Step.DropColumn(table, column);
    }

    public static Step renameColumn(String table, String column, String to) {
        return new Step.RenameColumn(table, column, to);
    }

    /** Gives the column of that name a new type, nullability or default. */
    public static Step.AlterColumn alterColumn(String table, Column column) {
        return new Step.AlterColumn(table, column, null, false);
    }

    public static Step.AddConstraint addConstraint(String table, Constraint constraint) {
        return new Step.AddConstraint(table, constraint, false);
    }

    public static Step dropConstraint(String table, String name) {
        return new Step.DropConstraint(table, name);
    }

    public static Step renameConstraint(String table, String name, String to) {
        return new Step.RenameConstraint(table, name, to);
    }

    public static Step.RunSql runSql(String statement) {
        return new Step.RunSql(statement, null);
    }

    public static Step.RunJava runJava(String description, Consumer<Tables> code) {
        return new Step.RunJava(description, code, null);
    }

    public static Column column(String name, SqlType type) {
        return Column.of(name, type);
    }

    public static Constraint.Indexed index(String name, String... columns) {
        return new Constraint.Indexed(name, List.of(columns), false, "");
    }

    public static Constraint.Indexed unique(String name, String... columns) {
        return new Constraint.Indexed(name, List.of(columns), true, "");
    }

    public static Constraint foreignKey(String name, String column, String table, String key, OnDelete onDelete) {
        return new Constraint.References(name, column, table, key, onDelete);
    }

    /** A foreign key of several columns. */
    public static Constraint foreignKey(
            String name, List<String> columns, String table, List<String> keys, OnDelete onDelete) {
        return new Constraint.References(name, columns, table, keys, onDelete);
    }

    public static Constraint check(String name, String sql) {
        return new Constraint.Checked(name, sql);
    }
}
