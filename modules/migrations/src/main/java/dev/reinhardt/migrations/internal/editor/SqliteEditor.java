package dev.reinhardt.migrations.internal.editor;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.internal.dialect.Dialect;
import dev.reinhardt.db.model.DatabaseDefault;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.Constraint;
import dev.reinhardt.db.schema.NativeForm;
import dev.reinhardt.db.schema.OnDelete;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.db.schema.Table;
import dev.reinhardt.migrations.Step;
import dev.reinhardt.migrations.internal.inspect.Introspector;
import dev.reinhardt.settings.Engine;
import java.sql.SQLException;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** SQLite, which changes most things by building the table anew, in the way that its manual gives for ALTER TABLE. */
final class SqliteEditor extends SchemaEditor {
    private static final String SCRATCH = "reinhardt_rebuilt";
    private static final String NEW_UUID =
            "lower(printf('%s-%s-4%.3s-%x%.3s-%s', hex(randomblob(4)), hex(randomblob(2)), hex(randomblob(2)), 8 + (random() & 3), hex(randomblob(2)), hex(randomblob(6))))";

    private static final String OWN_RULES = "\\bCOLLATE\\b|\\bAS\\s*\\(";

    private static final String DEFERRED = "\\bINITIALLY\\s+DEFERRED\\b";

    /** What happens to a foreign key's column when the row that it refers to changes. */
    record KeyRules(String first, String onUpdate, String onDelete) {}

    /** An index or trigger. */
    record Attached(String name, String sql) {}

    /** The first of a table's rows whose references to another lead nowhere. */
    record Orphan(String table, @Nullable Long row, String parent, long count) {}

    SqliteEditor(Dialect dialect) {
        super(dialect);
    }

    /** Without AUTOINCREMENT, the key of the newest row would be used again after it is deleted. */
    @Override
    String serial(Column column) {
        return "integer NOT NULL PRIMARY KEY AUTOINCREMENT";
    }

    /** With foreign keys on, dropping the old table would delete the rows that cascade from it. They are checked at the end instead. */
    @Override
    public void transaction(Database db, List<Step> steps, Runnable work) {
        if (steps.stream().noneMatch(Step.OnTable.class::isInstance)) {
            db.transaction(work::run);
            return;
        }
        Action.sql("PRAGMA foreign_keys = OFF").run(db);
        try {
            db.transaction(() -> {
                var before = orphans(db);
                work.run();
                var after = orphans(db);
                // The count is of all tables, because a step may have renamed one.
                if (total(after) > total(before)) {
                    var orphan = after.stream()
                            .filter(found -> !before.contains(found))
                            .findFirst()
                            .orElseThrow();
                    throw new ConfigurationException(
                            "Row %s of %s would refer to a row of %s that does not exist. The migration was rolled back."
                                    .formatted(orphan.row, orphan.table, orphan.parent));
                }
            });
        } finally {
            Action.sql("PRAGMA legacy_alter_table = OFF; PRAGMA foreign_keys = ON")
                    .run(db);
        }
    }

    @Override
    public List<String> flaws(Database db) {
        return orphans(db).stream()
                .map(orphan -> "%s has %d %s to a missing row of %s, the first in row %s. Such rows stay as they are."
                        .formatted(
                                orphan.table,
                                orphan.count,
                                orphan.count == 1 ? "reference" : "references",
                                orphan.parent,
                                orphan.row))
                .toList();
    }

    /** SQLite cannot check a table whose foreign key names no unique column, so each is asked by itself. */
    private static List<Orphan> orphans(Database db) {
        var orphans = new ArrayList<Orphan>();
        for (var table : db.sql(
                        "SELECT name FROM sqlite_master WHERE type = 'table' AND upper(sql) LIKE '%REFERENCES%'")
                .list(String.class)) {
            db.jdbc(connection -> {
                try (var statement = connection.prepareStatement(
                        "SELECT MIN(rowid), parent, COUNT(*) FROM pragma_foreign_key_check(?) GROUP BY parent")) {
                    statement.setString(1, table);
                    try (var rows = statement.executeQuery()) {
                        while (rows.next()) {
                            orphans.add(new Orphan(
                                    table,
                                    rows.getObject(1) == null ? null : rows.getLong(1),
                                    rows.getString(2),
                                    rows.getLong(3)));
                        }
                    }
                } catch (SQLException e) {
                    if (!String.valueOf(e.getMessage()).contains("foreign key mismatch")) {
                        throw e;
                    }
                }
                return true;
            });
        }
        return orphans;
    }

    private static long total(List<Orphan> orphans) {
        return orphans.stream().mapToLong(Orphan::count).sum();
    }

    /** A rebuild sees to them itself. */
    @Override
    boolean disturbs(Step.OnTable step, Constraint.Indexed special) {
        return step instanceof Step.DropTable;
    }

    @Override
    List<Action> change(Step.OnTable step, Table before, Table after) {
        return switch (step) {
            case Step.AddColumn add when add.fill() == null && !isFilledByDatabase(add.column()) -> addColumn(add);
            case Step.AddConstraint(var _, Constraint.Indexed index, var _) -> sql(createIndex(after, index));
            case Step.DropConstraint drop
            when before.findConstraint(drop.name()).orElseThrow() instanceof Constraint.Indexed ->
                List.of(new Action(
                        "DROP INDEX " + quote(drop.name()),
                        false,
                        // An adopted table may have it as part of its own declaration.
                        db -> (hasIndex(db, drop.name())
                                        ? sql("DROP INDEX " + quote(drop.name()))
                                        : rebuild(step, before, after))
                                .forEach(action -> action.run(db))));
            case Step.RenameConstraint rename
            when after.findConstraint(rename.to()).orElseThrow() instanceof Constraint.Indexed index ->
                List.of(Action.sql("DROP INDEX " + quote(rename.name())), Action.sql(createIndex(after, index)));
            default -> rebuild(step, before, after);
        };
    }

    private List<Action> rebuild(Step.OnTable step, Table before, Table after) {
        var name = quoteTable(before.name());
        var attached = new ArrayList<Attached>();
        var statements = new ArrayList<String>();
        var copied = after.columns().stream()
                .filter(column -> isCopied(step, column))
                .toList();

        statements.add("INSERT INTO %s (%s) SELECT %s FROM %s"
                .formatted(
                        quote(SCRATCH),
                        copied.stream().map(column -> quote(column.name())).collect(joining(", ")),
                        copied.stream()
                                .map(column -> source(step, before, column))
                                .collect(joining(", ")),
                        name));
        if (after.key().isSerial()) {
            statements.add(
                    "DELETE FROM sqlite_sequence WHERE name = '%s' AND EXISTS (SELECT 1 FROM sqlite_sequence WHERE name = %s)"
                            .formatted(SCRATCH, dialect.literal(before.name())));
            statements.add("UPDATE sqlite_sequence SET name = '%s' WHERE name = %s"
                    .formatted(SCRATCH, dialect.literal(before.name())));
        }
        // In the legacy manner, the rename does not trip over views that name the dropped table.
        statements.addAll(List.of(
                "DROP TABLE " + name,
                "PRAGMA legacy_alter_table = ON",
                "ALTER TABLE " + quote(SCRATCH) + " RENAME TO " + name,
                "PRAGMA legacy_alter_table = OFF"));
        var special = new SpecialIndexes(this);
        var actions = new ArrayList<>(special.dropAll(before).toList());
        actions.add(Action.code(
                "Note the triggers and other indexes of " + name, db -> attached.addAll(attachedTo(db, before))));
        var create = tableStatement(SCRATCH, after);
        actions.add(new Action(
                create, false, db -> Action.sql(withOwnRules(db, create, after)).run(db)));
        statements.forEach(statement -> actions.add(Action.sql(statement)));
        indexes(after).forEach(actions::add);
        special.createAll(after).forEach(actions::add);
        actions.add(Action.code(
                "Restore them",
                db -> attached.forEach(object -> Action.sql(object.sql).run(db))));
        return actions;
    }

    /** Gives the table and each foreign key back what another program declared of them, and no migration can say. */
    private String withOwnRules(Database db, String statement, Table table) {
        var rules = db.sql(
                        "SELECT \"from\" AS first, on_update, on_delete FROM pragma_foreign_key_list(?)", table.name())
                .list(KeyRules.class);
        boolean deferred = count(DEFERRED, declared(db, table)) > 0;
        var whole = statement;
        for (var key : table.constraints(Constraint.References.class)) {
            var own = rules.stream()
                    .filter(found -> found.first.equals(key.column()))
                    .findFirst()
                    .orElse(null);
            if (own != null) {
                whole = whole.replace(
                        declaration(key),
                        declaration(key)
                                + (own.onDelete.equals("SET DEFAULT") && key.onDelete() == OnDelete.RESTRICT
                                        ? " ON DELETE SET DEFAULT"
                                        : "")
                                + (own.onUpdate.equals("NO ACTION") ? "" : " ON UPDATE " + own.onUpdate)
                                + (deferred ? " DEFERRABLE INITIALLY DEFERRED" : ""));
            }
        }
        return whole
                + (count("\\bWITHOUT\\s+ROWID\\b", declared(db, table)) > 0
                                && !table.key().isSerial()
                        ? " WITHOUT ROWID"
                        : "");
    }

    /** The statement that made the table, without what is in quotes. */
    private static String declared(Database db, Table table) {
        return db.sql("SELECT sql FROM sqlite_master WHERE type = 'table' AND name = ?", table.name())
                .first(String.class)
                .orElse("")
                .replaceAll("'[^']*'|\"[^\"]*\"", "");
    }

    private static boolean isFilledByDatabase(Column column) {
        return column.computedSql() != null || column.defaultSql() != null;
    }

    private static boolean isCopied(Step.OnTable step, Column column) {
        return column.computedSql() == null
                && !(step instanceof Step.AddColumn add && add.column().equals(column) && add.fill() == null);
    }

    /** SQLite computes in floating point, and writes times with fewer places than queries compare them by. */
    private static String asStored(SqlType type, String sql) {
        return switch (type.kind()) {
            case DECIMAL -> type.equals(SqlType.DECIMAL) ? sql : "ROUND(" + sql + ", " + type.scale() + ")";
            case DATE -> "date(" + sql + ")";
            case TIME -> "strftime('%H:%M:%f000', " + sql + ")";
            case DATETIME, INSTANT -> "strftime('%Y-%m-%d %H:%M:%f000', " + sql + ")";
            default -> sql;
        };
    }

    @Override
    String computed(Column column, String sql) {
        return super.computed(
                column, column.type().kind() == SqlType.Kind.DECIMAL ? asStored(column.type(), sql) : sql);
    }

    @Override
    String computedDefault(Column column, String sql) {
        boolean isTime = Temporal.class.isAssignableFrom(column.type().kind().javaType());
        var own = sql.equals(DatabaseDefault.NEW_UUID)
                ? NEW_UUID
                : sql.equals(DatabaseDefault.NOW) && isTime ? "'now'" : sql;
        // The default of an adopted column is in that column's spelling already.
        return super.computedDefault(
                column, column.formOn(dialect.engine()) == null ? asStored(column.type(), own) : sql);
    }

    private static boolean hasIndex(Database db, String name) {
        return db.sql("SELECT 1 FROM sqlite_master WHERE type = 'index' AND name = ?", name)
                .first(Integer.class)
                .isPresent();
    }

    private String source(Step.OnTable step, Table before, Column column) {
        if (step instanceof Step.AddColumn add && add.column().equals(column)) {
            return literal(column, requireNonNull(add.fill()));
        }
        var name = quote(column.name());
        if (!(step instanceof Step.AlterColumn alter) || !alter.column().equals(column)) {
            return name;
        }
        var old = before.column(column.name());
        var type = column.type();
        var value = old.type().equals(type)
                ? name
                : "checked_value(%s, '%s', %s, %s)".formatted(name, type.kind(), type.size(), type.scale());
        return replacement(alter, old)
                .map(fill -> "COALESCE(" + value + ", " + fill + ")")
                .orElse(value);
    }

    /** Refuses a table that holds what a rebuild from the migrations would lose. */
    private static List<Attached> attachedTo(Database db, Table known) {
        var lost = unknownParts(db, known);
        if (!lost.isEmpty()) {
            throw new ConfigurationException(
                    "%s has %s that no migration made, and SQLite would lose it in rebuilding the table. Change the table by hand, and apply this migration with --fake."
                            .formatted(known.name(), String.join(" and ", lost)));
        }
        return db
                .sql(
                        "SELECT name, sql FROM sqlite_master WHERE tbl_name = ? AND type IN ('index', 'trigger') AND sql IS NOT NULL",
                        known.name())
                .list(Attached.class)
                .stream()
                .filter(object -> known.findConstraint(object.name).isEmpty())
                .toList();
    }

    /** What the table has beyond its migrations, in words. */
    private static List<String> unknownParts(Database db, Table known) {
        var live = new Introspector(db).read(known.name());
        var parts = new ArrayList<String>();
        live.columns().stream()
                .map(Column::name)
                .filter(column -> known.findColumn(column).isEmpty())
                .forEach(column -> parts.add("the column " + column));
        Predicate<Class<? extends Constraint>> hasMore =
                kind -> live.constraints().stream().filter(kind::isInstance).count()
                        > known.constraints(kind).size();
        if (hasMore.test(Constraint.Checked.class)) {
            parts.add("a check");
        }
        if (hasMore.test(Constraint.References.class)) {
            parts.add("a foreign key");
        }
        var declared = declared(db, known);
        if (count("\\bON\\s+CONFLICT\\b|\\bSTRICT\\b[\\s\\w,]*$", declared) > 0) {
            parts.add("the rule STRICT or ON CONFLICT");
        }
        var computed = known.columns().stream()
                .map(Column::computedSql)
                .filter(Objects::nonNull)
                .map(sql -> "AS (" + sql + ")")
                .collect(joining(" "));
        var nativeTypes = known.columns().stream()
                .flatMap(column -> Stream.ofNullable(column.formOn(Engine.SQLITE)))
                .map(NativeForm::type)
                .collect(joining(" "));
        if (count(OWN_RULES, declared) > count(OWN_RULES, computed + " " + nativeTypes)) {
            parts.add("a collation or generated column");
        }

        if (count("\\bDEFAULT\\b", declared)
                > known.columns().stream()
                        .filter(column -> column.defaultText() != null || column.defaultSql() != null)
                        .count()) {
            parts.add("a default");
        }
        if (live.constraints().stream().anyMatch(found -> isUnknownUnique(db, known, found))) {
            parts.add("a unique constraint");
        }
        return parts;
    }

    private static boolean isUnknownUnique(Database db, Table known, Constraint found) {
        if (!(found instanceof Constraint.Indexed index) || !index.unique() || hasIndex(db, index.name())) {
            return false;
        }
        return known.constraints(Constraint.Indexed.class).stream()
                .noneMatch(other -> other.unique() && other.columns().equals(index.columns()));
    }

    private static long count(String pattern, String sql) {
        return Pattern.compile(pattern, Pattern.CASE_INSENSITIVE)
                .matcher(sql)
                .results()
                .count();
    }
}
