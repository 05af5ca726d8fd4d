package dev.reinhardt.migrations.internal.editor;

import static java.util.stream.Collectors.joining;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Texts;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.internal.dialect.Dialect;
import dev.reinhardt.db.internal.sql.Values;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.Constraint;
import dev.reinhardt.db.schema.OnDelete;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.db.schema.Table;
import dev.reinhardt.migrations.Step;
import dev.reinhardt.migrations.Tables;
import dev.reinhardt.migrations.internal.state.Schema;
import dev.reinhardt.settings.Engine;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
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
        var after = before.after(step);
        if (step instanceof Step.CreateTable || step instanceof Step.AddConstraint) {
            requirePossible(after.table(((Step.OnTable) step).table()), after);
        }
        var search = new SearchIndexEditor(this);
        return search.actions(step, before, after)
                .orElseGet(() -> search.around(step, before, after, plainActions(step, before, after)));
    }

    private List<Action> plainActions(Step step, Schema before, Schema after) {
        return switch (step) {
            case Step.CreateTable create -> createTable(create.definition());
            case Step.DropTable drop -> sql("DROP TABLE " + quote(drop.table()));
            case Step.RenameTable rename -> renameTable(before.table(rename.table()), rename.to());
            case Step.RenameColumn rename -> renameColumn(before.table(rename.table()), rename.column(), rename.to());
            case Step.OnTable on ->
                Stream.concat(
                                precautions(on, before).stream(),
                                change(on, before.table(on.table()), after.table(on.table())).stream())
                        .toList();
            case Step.RunSql sql -> sql.forward().isBlank() ? List.of() : sql(sql.forward());
            case Step.RunJava java ->
                List.of(Action.code(
                        "Java: " + java.description(), db -> java.forward().accept(new Tables(db, before))));
        };
    }

    /** Throws a {@link ConfigurationException} if this database cannot have the table's constraints. */
    void requirePossible(Table table, Schema schema) {}

    /** What this server would accept in the steps, and then not do. */
    public List<String> shortcomings(List<Step> steps) {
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

    /** Some databases would round a number, cut a text short or guess at its meaning, without a word. */
    private List<Action> precautions(Step.OnTable step, Schema before) {
        if (step instanceof Step.AddColumn add
                && !add.column().isNullable()
                && add.fill() == null
                && add.column().defaultText() == null) {
            throw new ConfigurationException(
                    "The new column %s.%s needs a value for existing rows. Add .fill(\"...\") to its step."
                            .formatted(add.table(), add.column().name()));
        }
        if (!(step instanceof Step.AlterColumn alter)) {
            return List.of();
        }
        var old = before.table(alter.table()).column(alter.column().name()).type();
        var type = alter.column().type();
        if (old.kind() == SqlType.Kind.TEXT && type.kind() != SqlType.Kind.TEXT) {
            return everyValue(
                    alter,
                    String.class,
                    text -> TypeChanges.readsAs(type, text),
                    "is not written as " + type + " would write it");
        }
        if (TypeChanges.rounds(old, type)) {
            return everyValue(
                    alter,
                    old.kind().javaType().asSubclass(Number.class),
                    number -> TypeChanges.keeps(type, number),
                    "would be rounded by " + type);
        }
        if (old.kind() != SqlType.Kind.TEXT || type.kind() != SqlType.Kind.TEXT || TypeChanges.onlyWidens(old, type)) {
            return List.of();
        }
        return List.of(Action.code(
                "Check that no value is longer than " + type.size(), db -> requireShortEnough(db, alter, type)));
    }

    private void requireShortEnough(Database db, Step.AlterColumn alter, SqlType type) {
        long count = db.sql("SELECT COUNT(*) FROM %s WHERE %s(%s) > %s"
                        .formatted(
                                quote(alter.table()),
                                db.engine() == Engine.SQLITE ? "LENGTH" : "CHAR_LENGTH",
                                quote(alter.column().name()),
                                type.size()))
                .first(Long.class)
                .orElseThrow();
        if (count > 0) {
            throw new ConfigurationException("%s.%s is longer than %d characters in %d rows. Shorten those first."
                    .formatted(alter.table(), alter.column().name(), type.size(), count));
        }
    }

    private <T> List<Action> everyValue(Step.AlterColumn alter, Class<T> type, Predicate<T> fits, String fault) {
        var column = alter.column();
        return List.of(Action.code("Check that each value fits " + column.type(), db -> {
            try (var values = db
                    .sql("SELECT %s FROM %s WHERE %1$s IS NOT NULL"
                            .formatted(quote(column.name()), quote(alter.table())))
                    .stream(type)) {
                values.filter(fits.negate()).findFirst().ifPresent(value -> {
                    var held = Texts.excerpt(String.valueOf(value));
                    throw new ConfigurationException(
                            "%s.%s holds \"%s\", which %s. Correct such values first, in a data migration."
                                    .formatted(alter.table(), column.name(), held, fault));
                });
            }
        }));
    }

    public final List<Action> createTable(Table table) {
        return Stream.concat(
                        createPlainTable(SearchIndexEditor.without(table)).stream(),
                        new SearchIndexEditor(this).createAll(table))
                .toList();
    }

    List<Action> createPlainTable(Table table) {
        return Stream.concat(Stream.of(Action.sql(tableStatement(table.name(), table))), indexes(table))
                .toList();
    }

    /** Whether a search index must be dropped before a step on its table, and made again afterwards. */
    boolean disturbs(Step.OnTable step, Constraint.Indexed search) {
        return false;
    }

    /** A statement that builds an index without blocking writes, where the database can. */
    Action online(String index, String statement) {
        return Action.sql(statement);
    }

    final Stream<Action> indexes(Table table) {
        return table.constraints(Constraint.Indexed.class).stream()
                .filter(index -> index.fullText() == null)
                .map(index -> Action.sql(createIndex(table.name(), index)));
    }

    String tableStatement(String name, Table table) {
        return Stream.concat(
                        table.columns().stream().map(column -> keyedDeclaration(column)),
                        table.constraints().stream().filter(this::isInline).map(this::declaration))
                .collect(joining(",\n    ", "CREATE TABLE " + quote(name) + " (\n    ", "\n)"));
    }

    private String keyedDeclaration(Column column) {
        return declaration(column)
                + (column.isKey() && !declaration(column).contains(" PRIMARY KEY") ? " PRIMARY KEY" : "");
    }

    boolean isInline(Constraint constraint) {
        return !(constraint instanceof Constraint.Indexed);
    }

    final String declaration(Column column) {
        return quote(column.name()) + " "
                + (column.isSerial()
                        ? serial(column)
                        : dialect.typeName(column.type())
                                + defaultClause(column)
                                + (column.isNullable() ? "" : " NOT NULL"));
    }

    private String defaultClause(Column column) {
        return column.defaultText() == null ? "" : " DEFAULT " + defaultValue(column, column.defaultText());
    }

    String declaration(Constraint constraint) {
        return "CONSTRAINT " + quote(constraint.name())
                + switch (constraint) {
                    case Constraint.References key ->
                        " FOREIGN KEY (%s) REFERENCES %s (%s)"
                                        .formatted(quote(key.column()), quote(key.table()), quote(key.key()))
                                + (key.onDelete() == OnDelete.RESTRICT
                                        ? ""
                                        : " ON DELETE " + key.onDelete().name().replace('_', ' '));
                    case Constraint.Checked check -> " CHECK (" + check.sql() + ")";
                    case Constraint.Indexed _ ->
                        throw new IllegalArgumentException("An index has a statement of its own.");
                };
    }

    String createIndex(String table, Constraint.Indexed index) {
        return "CREATE %sINDEX %s ON %s %s%s"
                .formatted(
                        index.unique() ? "UNIQUE " : "",
                        quote(index.name()),
                        quote(table),
                        columns(index),
                        index.where().isEmpty() ? "" : " WHERE " + index.where());
    }

    final String columns(Constraint constraint) {
        return constraint.columns().stream().map(this::quote).collect(joining(", ", "(", ")"));
    }

    /** Adds the column with the fill as its default, and then sets the default that it is to keep. */
    final List<Action> addColumn(Step.AddColumn add) {
        var first = alter(
                add.table(),
                "ADD COLUMN "
                        + declaration(
                                add.fill() == null ? add.column() : add.column().withDefault(add.fill())));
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
                + (column.defaultText() == null
                        ? " DROP DEFAULT"
                        : " SET DEFAULT " + literal(column, column.defaultText()));
    }

    /** The value for the NULLs of a column that no longer takes them. */
    final Optional<String> replacement(Step.AlterColumn alter, Column old) {
        return Optional.ofNullable(alter.fill() == null ? alter.column().defaultText() : alter.fill())
                .filter(_ -> old.isNullable() && !alter.column().isNullable())
                .map(text -> literal(alter.column(), text));
    }

    final List<Action> replaceNulls(Step.AlterColumn alter, Column old) {
        return replacement(alter, old)
                .map(value -> sql("UPDATE %s SET %s = %s WHERE %2$s IS NULL"
                        .formatted(quote(alter.table()), quote(old.name()), value)))
                .orElse(List.of());
    }

    final String literal(Column column, String text) {
        return dialect.literal(Values.parse(column.type(), text));
    }

    public final String quote(String name) {
        return dialect.quote(name);
    }

    final List<Action> alter(String table, String change) {
        return sql("ALTER TABLE " + quote(table) + " " + change);
    }

    static List<Action> sql(String statement) {
        return List.of(Action.sql(statement));
    }
}
