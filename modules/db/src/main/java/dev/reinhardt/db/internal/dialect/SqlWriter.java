package dev.reinhardt.db.internal.dialect;

import static java.util.stream.Collectors.joining;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.db.internal.sql.Effect;
import dev.reinhardt.db.internal.sql.Op;
import dev.reinhardt.db.internal.sql.Select;
import dev.reinhardt.db.internal.sql.Sql;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.Table;
import dev.reinhardt.settings.Engine;
import java.time.Instant;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns trees into the statements of one database. Every query and write of the ORM passes here. Thread-safe. */
public record SqlWriter(Dialect dialect, Supplier<Instant> clock) {
    private static final String COPY = "reinhardt_copy";

    public Sql select(Select select) {
        var out = new SqlBuffer();
        var queries = queries();
        queries.result(out, select);
        queries.reads.finish();
        return out.finish();
    }

    /** Counts the rows of a query that is sliced, distinct or grouped. */
    public Sql count(Select select) {
        var out = new SqlBuffer().append("SELECT COUNT(*) FROM (");
        var queries = queries();
        queries.select(out, select, null, true);
        queries.reads.finish();
        return out.append(") counted").finish();
    }

    public Sql insert(String table, List<Column> columns, List<List<SqlExpression.Param>> rows) {
        return insertValues(table, columns, rows).causing(new Effect.Insert(table, columns, rows));
    }

    private Sql insertValues(String table, List<Column> columns, List<List<SqlExpression.Param>> rows) {
        if (columns.isEmpty()) {
            return Sql.of("INSERT INTO " + dialect.quoteTable(table) + dialect.emptyInsert());
        }
        var spellings = columns.stream()
                .map(column -> Optional.ofNullable(Spellings.of(dialect, column)))
                .toList();
        if (spellings.stream().allMatch(Optional::isEmpty)) {
            var row = "(" + "?, ".repeat(columns.size() - 1) + "?)";
            return new Sql(
                    into(table, columns) + "VALUES " + String.join(", ", Collections.nCopies(rows.size(), row)),
                    rows.stream().flatMap(List::stream).toList());
        }
        var out = new SqlBuffer().append(into(table, columns) + "VALUES ");
        out.each(rows, ", ", row -> {
            for (int i = 0; i < row.size(); i++) {
                bind(out.append(i == 0 ? "(" : ", "), spellings.get(i).orElse(null), row.get(i));
            }
            out.append(")");
        });
        return out.finish();
    }

    private static void bind(SqlBuffer out, @Nullable Spelling spelling, SqlExpression.Param value) {
        if (spelling != null && spelling.bound() == null) {
            Spelling.expand(out, spelling.writing(), () -> out.bind(value));
        } else {
            out.bind(spelling == null ? value : spelling.spell(value));
        }
    }

    /** A value for a column, in that column's spelling. */
    private void assigned(SqlBuffer out, QueryWriter queries, Column column, SqlExpression value, Scope scope) {
        var spelling = Spellings.of(dialect, column);
        var stored = stored(column, value);
        if (stored instanceof SqlExpression.Param param) {
            bind(out, spelling, param);
        } else if (spelling == null) {
            queries.expressions.write(out, stored, scope);
        } else if (spelling.writing().isEmpty()) {
            throw new ConfigurationException("The database cannot compute a value for %s. Read the rows, and save them."
                    .formatted(column.name()));
        } else {
            Spelling.expand(out, spelling.writing(), () -> queries.expressions.write(out, stored, scope));
        }
    }

    /** The query has a column for each of these. */
    public Sql insert(String table, List<Column> columns, Select rows) {
        return insertResults(table, columns, rows).causing(new Effect.Insert(table, List.of(), List.of()));
    }

    private Sql insertResults(String table, List<Column> columns, Select rows) {
        var stored = IntStream.range(0, columns.size())
                .mapToObj(i -> stored(columns.get(i), rows.columns().get(i)))
                .toList();
        if (columns.stream().allMatch(column -> Spellings.of(dialect, column) == null)) {
            return select(rows.withColumns(stored)).wrap(into(table, columns), "");
        }
        var queries = queries();
        var out = new SqlBuffer().append(into(table, columns) + "SELECT ");
        var copy = new Scope("#", COPY, null, null, false);
        for (int i = 0; i < columns.size(); i++) {
            var value = new SqlExpression.Col(
                    copy.table, Column.of("c" + i, stored.get(i).type()));
            assigned(out.append(i == 0 ? "" : ", "), queries, columns.get(i), value, copy);
        }
        var typed = rows.columns().stream()
                .<SqlExpression>map(node ->
                        node instanceof SqlExpression.Param ? SqlExpression.call(Op.TYPED, node.type(), node) : node);
        queries.select(out.append(" FROM ("), rows.withColumns(typed.toList()), null, true);
        return out.append(") " + COPY).finish();
    }

    private String into(String table, List<Column> columns) {
        return "INSERT INTO " + dialect.quoteTable(table)
                + columns.stream().map(column -> dialect.quote(column.name())).collect(joining(", ", " (", ") "));
    }

    private static SqlExpression stored(Column column, SqlExpression value) {
        if (column.type().isEncrypted() != value.type().isEncrypted()) {
            throw new ConfigurationException(
                    "The database can neither encrypt nor decrypt, so it cannot fill %s from %s. Read the rows, and save them."
                            .formatted(column.name(), value.describe()));
        }
        return value instanceof SqlExpression.Param ? value : SqlExpression.call(Op.STORE, column.type(), value);
    }

    public Sql update(Table table, SequencedMap<Column, SqlExpression> values, SqlExpression where) {
        var queries = queries();
        var out = new SqlBuffer().append("UPDATE ").append(dialect.quoteTable(table.name()));
        var scope = written(table);
        boolean joins = (dialect.writesSeeThemselves() && (mayRead(where, table) || readsWhatItWrites(table, values)))
                || searchesOnMysql(where)
                || values.values().stream().anyMatch(this::searchesOnMysql);
        // SQLite's subqueries would see the rows that the statement has changed already.
        boolean reads =
                dialect.engine() == Engine.SQLITE && values.values().stream().anyMatch(value -> mayRead(value, table));
        var copied = values.values().stream()
                .filter(value -> (joins || reads) && !(value instanceof SqlExpression.Param))
                .toList();
        if (joins) {
            copy(out.append(" JOIN "), queries, table, copied, where, " ON ");
        }
        var copyScope = new Scope("#", COPY, null, null, false);
        out.append(" SET ").each(values.entrySet(), ", ", entry -> {
            var column = entry.getKey();
            int index = copied.indexOf(entry.getValue());
            var value = index < 0
                    ? entry.getValue()
                    : new SqlExpression.Col(
                            copyScope.table,
                            Column.of("c" + index, entry.getValue().type()));
            out.append(joins ? queries.column(scope, column) : dialect.quote(column.name()))
                    .append(" = ");
            assigned(out, queries, column, value, index < 0 ? scope : copyScope);
        });
        if (reads) {
            copy(out.append(" FROM "), queries, table, copied, where, " WHERE ");
        } else if (!joins) {
            queries.condition(out, " WHERE ", where, scope);
        }
        return out.finish().causing(new Effect.Update(table.name(), values, where));
    }

    public Sql delete(Table table, SqlExpression where) {
        var out = new SqlBuffer();
        var name = dialect.quoteTable(table.name());
        if ((dialect.writesSeeThemselves() && mayRead(where, table)) || searchesOnMysql(where)) {
            copy(out.append("DELETE " + name + " FROM " + name + " JOIN "), queries(), table, List.of(), where, " ON ");
        } else {
            queries().condition(out.append("DELETE FROM " + name), " WHERE ", where, written(table));
        }
        return out.finish().causing(new Effect.Delete(table.name(), where));
    }

    /** In a write, MariaDB's search inside a subquery finds only its first row. */
    private boolean searchesOnMysql(SqlExpression node) {
        return dialect.engine() == Engine.MYSQL && node.contains(part -> part.is(Op.SEARCH) || part.is(Op.SEARCH_RANK));
    }

    private Scope written(Table table) {
        return new Scope(table.name(), dialect.quoteTable(table.name()), null, null, false);
    }

    private static boolean mayRead(SqlExpression node, Table table) {
        return node.reads(table.name()) || node.readsProtected();
    }

    private static boolean readsWhatItWrites(Table table, SequencedMap<Column, SqlExpression> values) {
        var written = new HashSet<Column>();
        Predicate<SqlExpression> isWritten =
                node -> (node instanceof SqlExpression.Col col && written.contains(col.column()))
                        || (node instanceof SqlExpression.Via via
                                && via.hop() instanceof SqlExpression.Join join
                                && !Collections.disjoint(written, join.from()));
        for (var entry : values.entrySet()) {
            if (mayRead(entry.getValue(), table) || entry.getValue().contains(isWritten)) {
                return true;
            }
            written.add(entry.getKey());
        }
        return false;
    }

    /**
     * Joins the table to a copy of its matching rows' keys and of these values, which is made before any row is written. The limit
     * keeps MySQL from merging the copy into the statement. The lock has it read the newest values, as a plain write does.
     */
    private void copy(
            SqlBuffer out,
            QueryWriter queries,
            Table table,
            List<SqlExpression> values,
            SqlExpression where,
            String link) {
        var scope = new Scope(table.name(), queries.alias(), null, null, false);
        var keys = table.keys();
        var selected = new StringJoiner(", ", "(SELECT ", "");
        var same = new StringJoiner(" AND ");
        for (int i = 0; i < keys.size(); i++) {
            selected.add(queries.column(scope, keys.get(i)) + " AS k" + i);
            same.add(COPY + ".k" + i + " = " + queries.column(written(table), keys.get(i)));
        }
        out.append(selected.toString());
        for (int i = 0; i < values.size(); i++) {
            queries.expressions.write(out.append(", "), values.get(i), scope);
            out.append(" AS c" + i);
        }
        out.append(" FROM " + dialect.quoteTable(table.name()) + " " + scope.alias);
        queries.condition(out, " WHERE ", where, scope);
        out.append(" LIMIT " + Long.MAX_VALUE
                + (dialect.isMysql() ? " FOR UPDATE OF " + scope.alias : dialect.lock(scope.alias, false)));
        out.append(") " + COPY + link + same);
    }

    private QueryWriter queries() {
        return new QueryWriter(dialect, clock);
    }
}
