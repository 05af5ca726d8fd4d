package dev.reinhardt.migrations.internal.editor;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.internal.dialect.Dialect;
import dev.reinhardt.db.internal.sql.Values;
import dev.reinhardt.db.model.DatabaseDefault;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.Constraint;
import dev.reinhardt.db.schema.IndexMethod;
import dev.reinhardt.db.schema.OnDelete;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.db.schema.Table;
import dev.reinhardt.migrations.ModelRenamed;
import dev.reinhardt.migrations.Step;
import dev.reinhardt.migrations.Tables;
import dev.reinhardt.migrations.internal.state.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns steps into what one kind of database must do. The methods here are standard SQL. */
public abstract sealed class SchemaEditor permits SqliteEditor, PostgresEditor, MysqlEditor {
    final Dialect dialect;

    SchemaEditor(Dialect dialect) {
        this.dialect = dialect;
    }

    public static SchemaEditor of(Database db) {
        var dialect = db.dialect();
        return switch (db.engine()) {
            case SQLITE -> new SqliteEditor(dialect);
            case POSTGRESQL, COCKROACHDB -> new PostgresEditor(dialect);
            case MYSQL -> new MysqlEditor(dialect);
        };
    }

    /** Throws a {@link ConfigurationException} for what this database cannot do. */
    public final List<Action> actions(Step step, Schema before) {
        if (skips(step)) {
            return List.of();
        }
        return step instanceof Step.AlterColumn alter
                ? new StoredForms(this, alter, before).around(this::declared)
                : declared(step, before);
    }

    /** Whether the step is only for other databases. */
    public final boolean skips(Step step) {
        return !step.engines().isEmpty() && !step.engines().contains(dialect.engine());
    }

    private List<Action> declared(Step step, Schema before) {
        var after = before.after(step);
        if (step instanceof Step.CreateTable || step instanceof Step.AddConstraint || step instanceof Step.AddColumn) {
            requirePossible(after.table(((Step.OnTable) step).table()), after);
        }
        var special = new SpecialIndexes(this);
        return special.actions(step, before, after)
                .orElseGet(() -> special.around(step, before, after, plainActions(step, before, after)));
    }

    private List<Action> plainActions(Step step, Schema before, Schema after) {
        return switch (step) {
            case Step.CreateTable create -> createTable(create.definition());
            case Step.DropTable drop -> sql("DROP TABLE " + quoteTable(drop.table()));
            case Step.RenameTable rename -> rename(rename, before, after);
            case Step.RenameColumn rename -> renameColumn(before.table(rename.table()), rename.column(), rename.to());
            case Step.OnTable on ->
                Stream.concat(
                                new Precautions(this).before(on, before).stream(),
                                change(on, before.table(on.table()), after.table(on.table())).stream())
                        .toList();
            case Step.RunSql sql -> sql.forward().isBlank() ? List.of() : sql(sql.forward());
            case Step.RunJava java ->
                List.of(Action.code(
                        "Java: " + java.description(), db -> java.forward().accept(new Tables(db, before))));
        };
    }

    private List<Action> rename(Step.RenameTable step, Schema before, Schema after) {
        var actions = new ArrayList<Action>(
                step.table().equals(step.to()) ? List.of() : renameTable(before.table(step.table()), step.to()));
        if (!step.fromModel().isEmpty() && !step.toModel().isEmpty()) {
            actions.add(Action.code(
                    "Rewrite the stored names of " + step.fromModel(),
                    db -> db.signals()
                            .of(ModelRenamed.class)
                            .send(new ModelRenamed(
                                    new Tables(db, after), step.to(), step.fromModel(), step.toModel()))));
        }
        return actions;
    }

    /** Throws a {@link ConfigurationException} if this database cannot have the table's constraints. */
    void requirePossible(Table table, Schema schema) {}

    /** What this server would accept in the steps, and then not do. */
    public List<String> shortcomings(List<Step> steps) {
        return List.of();
    }

    /** What is wrong with the rows that the database has already, and stops no migration. */
    public List<String> flaws(Database db) {
        return List.of();
    }

    List<Action> renameTable(Table table, String to) {
        return alter(table.name(), "RENAME TO " + quote(to));
    }

    List<Action> renameColumn(Table table, String column, String to) {
        return alter(table.name(), "RENAME COLUMN " + quote(column) + " TO " + quote(to));
    }

    /** A step on a column or constraint. */
    abstract List<Action> change(Step.OnTable step, Table before, Table after);

    /** What follows the name in the declaration of a key that counts up. */
    abstract String serial(Column column);

    /** Whether a transaction can undo changes to the schema. */
    public boolean undoesSchemaChanges() {
        return true;
    }

    /** Runs the work, which is one transaction of these steps. */
    public void transaction(Database db, List<Step> steps, Runnable work) {
        db.transaction(work::run);
    }

    public final List<Action> createTable(Table table) {
        var special = new SpecialIndexes(this);
        return Stream.concat(createPlainTable(special.without(table)).stream(), special.createAll(table))
                .toList();
    }

    List<Action> createPlainTable(Table table) {
        return Stream.concat(Stream.of(Action.sql(tableStatement(table.name(), table))), indexes(table))
                .toList();
    }

    /** Whether an index that is not for searching needs {@link #createSpecial} and {@link #dropSpecial}. A database without its method makes none. */
    boolean isSpecial(Constraint.Indexed index) {
        return index.shape().method() != IndexMethod.BTREE;
    }

    List<Action> createSpecial(Table table, Constraint.Indexed index) {
        return List.of();
    }

    List<Action> dropSpecial(Table table, Constraint.Indexed index) {
        return List.of();
    }

    /** Whether a special index must be dropped before a step on its table, and made again afterwards. */
    boolean disturbs(Step.OnTable step, Constraint.Indexed special) {
        return false;
    }

    /** A statement that builds an index without blocking writes, where the database can. */
    Action online(String table, String index, String statement) {
        return Action.sql(statement);
    }

    final Stream<Action> indexes(Table table) {
        return new SpecialIndexes(this)
                .without(table).constraints(Constraint.Indexed.class).stream()
                        .map(index -> Action.sql(createIndex(table, index)));
    }

    String tableStatement(String name, Table table) {
        var parts = new StringJoiner(",\n    ", "CREATE TABLE " + quoteTable(name) + " (\n    ", "\n)");
        var key = table.storedColumns().stream()
                .filter(Column::isKey)
                .map(Column::name)
                .toList();
        table.storedColumns()
                .forEach(column -> parts.add(key.size() == 1 ? keyedDeclaration(column) : declaration(column)));
        if (key.size() > 1) {
            parts.add("PRIMARY KEY " + names(key));
        }
        table.constraints().stream().filter(this::isInline).forEach(constraint -> parts.add(declaration(constraint)));
        return parts.toString();
    }

    private String keyedDeclaration(Column column) {
        return declaration(column)
                + (column.isKey() && !declaration(column).contains(" PRIMARY KEY") ? " PRIMARY KEY" : "");
    }

    boolean isInline(Constraint constraint) {
        return !(constraint instanceof Constraint.Indexed);
    }

    final String declaration(Column column) {
        if (column.computedSql() != null) {
            return quote(column.name()) + " " + computed(column, column.computedSql());
        }
        return quote(column.name()) + " "
                + (column.isSerial()
                        ? serial(column)
                        : dialect.typeName(column) + defaultClause(column) + (column.isNullable() ? "" : " NOT NULL"));
    }

    /** What follows the name of a generated column. */
    String computed(Column column, String sql) {
        return dialect.typeName(column) + " GENERATED ALWAYS AS (" + sql + ") STORED"
                + (column.isNullable() ? "" : " NOT NULL");
    }

    private String defaultClause(Column column) {
        if (column.defaultSql() != null) {
            return defaultOf(column).map(sql -> " DEFAULT " + sql).orElse("");
        }
        return column.defaultText() == null ? "" : " DEFAULT " + defaultValue(column, column.defaultText());
    }

    /** The SQL of a default, with the two that every database has in its own spelling. */
    String computedDefault(Column column, String sql) {
        return "(" + sql + ")";
    }

    /** What a row gets where it is given nothing, as SQL. */
    final Optional<String> defaultOf(Column column) {
        return column.defaultSql() != null
                ? Optional.of(column.defaultSql())
                        .filter(sql -> !sql.equals(DatabaseDefault.EXISTING))
                        .map(sql -> computedDefault(column, sql))
                : Optional.ofNullable(column.defaultText()).map(text -> literal(column, text));
    }

    String declaration(Constraint constraint) {
        return "CONSTRAINT " + quote(constraint.name())
                + switch (constraint) {
                    case Constraint.References key ->
                        " FOREIGN KEY %s REFERENCES %s %s"
                                        .formatted(names(key.columns()), quoteTable(key.table()), names(key.keys()))
                                + (key.onDelete() == OnDelete.RESTRICT
                                        ? ""
                                        : " ON DELETE " + key.onDelete().name().replace('_', ' '));
                    case Constraint.Checked check -> " CHECK (" + check.sql() + ")";
                    case Constraint.Indexed _ ->
                        throw new IllegalArgumentException("An index has a statement of its own.");
                };
    }

    final String createIndex(Table table, Constraint.Indexed index) {
        return "CREATE %sINDEX %s ON %s %s%s"
                .formatted(
                        index.unique() ? "UNIQUE " : "",
                        quote(index.name()),
                        quoteTable(table.name()),
                        contents(table, index),
                        index.where().isEmpty() ? "" : " WHERE " + index.where());
    }

    /** What an index holds. Included columns follow the others, unless they would then count towards its being unique. */
    String contents(Table table, Constraint.Indexed index) {
        return contents(index, terms(table, index));
    }

    final String contents(Constraint.Indexed index, List<String> terms) {
        var included = index.unique()
                ? Stream.<String>empty()
                : index.shape().included().stream().map(this::quote);
        return Stream.concat(sorted(index, terms).stream(), included).collect(joining(", ", "(", ")"));
    }

    /** One for each of its columns and expressions. What is no plain column is in brackets. */
    final List<String> terms(Table table, Constraint.Indexed index) {
        var columns = index.columns().stream()
                .map(name ->
                        index.shape().ignoresCase() && table.column(name).type().kind() == SqlType.Kind.TEXT
                                ? "(" + dialect.folded(quote(name)) + ")"
                                : quote(name));
        return Stream.concat(columns, index.shape().expressions().stream().map(sql -> "(" + sql + ")"))
                .toList();
    }

    static List<String> sorted(Constraint.Indexed index, List<String> terms) {
        return IntStream.range(0, terms.size())
                .mapToObj(i -> terms.get(i)
                        + (i < index.columns().size()
                                        && index.shape()
                                                .descending()
                                                .contains(index.columns().get(i))
                                ? " DESC"
                                : ""))
                .toList();
    }

    final String names(List<String> columns) {
        return columns.stream().map(this::quote).collect(joining(", ", "(", ")"));
    }

    /** Adds the column with the fill as its default, and then sets the default that it is to keep. */
    final List<Action> addColumn(Step.AddColumn add) {
        var first = alter(
                add.table(),
                "ADD COLUMN "
                        + declaration(
                                add.fill() == null
                                        ? add.column()
                                        : add.column().withDefaultSql(null).withDefault(add.fill())));
        return add.fill() == null
                ? first
                : Stream.concat(first.stream(), alter(add.table(), setDefault(add.column())).stream())
                        .toList();
    }

    String defaultValue(Column column, String text) {
        return literal(column, text);
    }

    String setDefault(Column column) {
        return "ALTER COLUMN " + quote(column.name())
                + defaultOf(column).map(value -> " SET DEFAULT " + value).orElse(" DROP DEFAULT");
    }

    /** The value for the NULLs of a column that no longer takes them. */
    final Optional<String> replacement(Step.AlterColumn alter, Column old) {
        return Optional.ofNullable(alter.fill())
                .map(text -> literal(alter.column(), text))
                .or(() -> defaultOf(alter.column()))
                .filter(_ -> old.isNullable() && !alter.column().isNullable());
    }

    final List<Action> replaceNulls(Step.AlterColumn alter, Column old) {
        return replacement(alter, old)
                .map(value -> sql("UPDATE %s SET %s = %s WHERE %2$s IS NULL"
                        .formatted(quoteTable(alter.table()), quote(old.name()), value)))
                .orElse(List.of());
    }

    final String literal(Column column, String text) {
        return dialect.literal(requireNonNull(dialect.outgoing(column, Values.parse(column.type(), text))));
    }

    /** The name of a column or constraint. */
    final String quote(String name) {
        return dialect.quote(name);
    }

    public final String quoteTable(String name) {
        return dialect.quoteTable(name);
    }

    final List<Action> alter(String table, String change) {
        return sql("ALTER TABLE " + quoteTable(table) + " " + change);
    }

    static List<Action> sql(String statement) {
        return List.of(Action.sql(statement));
    }
}
