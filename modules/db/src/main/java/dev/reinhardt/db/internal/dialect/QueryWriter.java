package dev.reinhardt.db.internal.dialect;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.db.internal.sql.Grouping;
import dev.reinhardt.db.internal.sql.Marks;
import dev.reinhardt.db.internal.sql.Nesting;
import dev.reinhardt.db.internal.sql.Op;
import dev.reinhardt.db.internal.sql.ProtectedTables;
import dev.reinhardt.db.internal.sql.RowGuard;
import dev.reinhardt.db.internal.sql.Select;
import dev.reinhardt.db.internal.sql.Source;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.settings.Engine;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Writes the queries of one statement: their tables, joins and clauses. Not thread-safe. */
final class QueryWriter {
    final Dialect dialect;
    final ExpressionWriter expressions;
    final TableReads reads = new TableReads();

    /** The SQL's name for each recursive table that is being written. */
    private Map<String, String> recursions = Map.of();

    private int aliases;
    private int otherAliases;

    /** Whether an ORDER BY is being written. Cursors are signed with its text, so that must stay as it was released. */
    boolean isSorting;

    /** Whether a policy is being written. */
    private boolean inPolicy;

    /** The SQL for the mark of the row that the policy judges, if that row may be a deleted one. */
    @Nullable
    String judgedMark;

    QueryWriter(Dialect dialect, Supplier<Instant> clock) {
        this.dialect = dialect;
        this.expressions = new ExpressionWriter(this, clock);
    }

    String alias() {
        return "t" + aliases++;
    }

    /** For what is no stored table. It leaves the numbers of those alone, since a cursor is signed with its ORDER BY. */
    private String otherAlias() {
        return "d" + otherAliases++;
    }

    /** The query whose rows the statement gives. */
    void result(SqlBuffer out, Select select) {
        select(out, select, null, false, true);
    }

    /** With {@code labelled}, the columns are named by their positions. */
    void select(SqlBuffer out, Select given, @Nullable Scope outer, boolean labelled) {
        select(out, given, outer, labelled, false);
    }

    private void select(SqlBuffer out, Select given, @Nullable Scope outer, boolean labelled, boolean isResult) {
        Grouping.check(given);
        var select = Nesting.flatten(given);
        boolean givesRows = isResult && !select.distinct() && !select.isGrouped();

        var joins = new SqlBuffer();
        var scope = new Scope(
                        select.source().name(),
                        select.source() instanceof Source.Stored ? alias() : otherAlias(),
                        outer,
                        joins,
                        false)
                .reading(select.source());
        reads.from(scope, select.source());
        var groups = select.isGrouped() ? Grouping.of(select) : List.<SqlExpression>of();
        scope.isGrouped = select.isGrouped();
        scope.identity = () -> select.isGrouped() ? groups : select.identity();
        select.joins().forEach(join -> join(joins, join, scope));
        groups.forEach(group -> nameIfBound(group, scope));
        out.append(select.distinct() ? "SELECT DISTINCT " : "SELECT ");
        var columns = select.columns();
        TextCipher.requirePlain(select.distinct() ? columns : List.of());
        for (int i = 0; i < columns.size(); i++) {
            out.append(i == 0 ? "" : ", ");
            if (givesRows) {
                expressions.selected(out, columns.get(i), scope);
            } else {
                expressions.write(
                        out,
                        columns.get(i),
                        scope,
                        select.distinct() && dialect.needsCollation(List.of(columns.get(i))));
            }
            out.append(labelled ? " AS c" + i : "");
        }
        out.append(" FROM ");
        source(out, select.source(), scope);
        var clauses = new SqlBuffer();
        clauses(clauses, select, groups, scope);
        out.append(joins).append(clauses);
    }

    private void clauses(SqlBuffer out, Select select, List<SqlExpression> groups, Scope scope) {
        scope.isGrouped = false;
        filter(out, " WHERE ", guarded(select.source().guard(), select.where()), scope);
        scope.isGrouped = select.isGrouped();
        out.append(groups.isEmpty() ? "" : " GROUP BY ");
        out.each(groups, ", ", node -> repeated(out, dialect.templates().group(node), select, scope));
        condition(out, " HAVING ", dialect.templates().having(select.having(), groups), scope);
        out.append(select.order().isEmpty() ? "" : " ORDER BY ");
        boolean wasSorting = isSorting;
        isSorting = true;
        out.each(
                select.order(),
                ", ",
                sort -> ExpressionWriter.expand(
                        out,
                        dialect.sort(sort.descending(), sort.node().mayBeNull()),
                        _ -> repeated(out, sort.node(), select, scope)));
        isSorting = wasSorting;
        if (select.isSliced()) {
            out.append(" LIMIT " + (select.limit() < 0 ? Long.MAX_VALUE : select.limit()));
        }
        if (select.offset() > 0) {
            out.append(" OFFSET ").bind(new SqlExpression.Param(SqlType.BIGINT, select.offset()));
        }
        if (select.lock() != Select.Locking.NONE) {
            out.append(
                    select.lock() == Select.Locking.KEEPING_KEY
                            ? dialect.lockKeepingKey(scope.alias)
                            : dialect.lock(scope.alias, select.lock() == Select.Locking.SKIP_LOCKED));
        }
    }

    /** An expression that may be in the select list too. */
    private void repeated(SqlBuffer out, SqlExpression node, Select select, Scope scope) {
        TextCipher.requirePlain(List.of(node));
        int position = dialect.repeatsByPosition()
                        && !(node instanceof SqlExpression.Col)
                        && Spellings.of(dialect, node.storedColumn()) == null
                ? select.columns().indexOf(node)
                : -1;
        if (position >= 0) {
            out.append(Integer.toString(position + 1));
        } else {
            expressions.write(out, node, scope, dialect.needsCollation(List.of(node)));
        }
    }

    /** Where the database cannot tell that two expressions with bound values are the same, computes it once, beside the table. */
    void nameIfBound(SqlExpression node, Scope scope) {
        if (dialect.repeatsByPosition()
                && scope.joins != null
                && !scope.names.containsKey(node)
                && node.contains(part -> part instanceof SqlExpression.Param
                        || part instanceof SqlExpression.Sub
                        || part.is(Op.NOW)
                        || part.is(Op.SEARCH)
                        || part.is(Op.SEARCH_RANK))) {
            var value = new SqlBuffer();
            expressions.write(value, node, scope);
            var alias = otherAlias();
            scope.joins.append(" CROSS JOIN LATERAL (SELECT ").append(value).append(" AS c0) " + alias);
            scope.name(node, alias + ".c0");
        }
    }

    void condition(SqlBuffer out, String keyword, SqlExpression condition, Scope scope) {
        if (!condition.equals(Select.ALWAYS)) {
            expressions.write(out.append(keyword), condition, scope);
        }
    }

    /** A condition that the scope's rows must meet to be read at all. */
    private void filter(SqlBuffer out, String keyword, SqlExpression condition, Scope scope) {
        condition(out, keyword, condition, scope);
        reads.require(scope, condition);
    }

    private void source(SqlBuffer out, Source source, Scope scope) {
        switch (source) {
            case Source.Stored table -> out.append(dialect.quoteTable(table.name()));
            case Source.Derived table ->
                derived(
                        out,
                        table,
                        Scope.edge(
                                scope.outer,
                                table.how() == Source.Combination.RECURSIVE
                                        ? dialect.engine() == Engine.MYSQL
                                        : dialect.isMariaDb()));
            case Source.Itself table ->
                out.append(
                        Optional.ofNullable(recursions.get(table.name()))
                                .orElseThrow(
                                        () -> new ConfigurationException(
                                                "The table that a recursion gives its step can be read only in that step. Use the result of recursive.")));
        }
        out.append(" ").append(scope.alias);
    }

    private void derived(SqlBuffer out, Source.Derived table, Scope edge) {
        var members = table.members();
        TextCipher.requirePlain(table.how() == Source.Combination.UNION_ALL ? List.of() : table.columns());
        if (table.how() == Source.Combination.RECURSIVE) {
            var name = "reinhardt_" + alias();
            recursions = new HashMap<>(recursions);
            recursions.put(table.name(), name);
            out.append("(WITH RECURSIVE " + name + " AS (")
                    .each(members, " UNION ", member -> member(out, member, edge));
            out.append(") SELECT * FROM " + name + ")");
        } else if (members.size() == 1) {
            select(out.append("("), members.getFirst(), edge, true);
            out.append(")");
        } else {
            out.append("(")
                    .each(members, dialect.templates().combination(table.how()), member -> member(out, member, edge));
            out.append(")");
        }
    }

    /** SQLite takes no brackets around a part of a union, so one with a limit becomes a table. */
    private void member(SqlBuffer out, Select member, Scope edge) {
        var plain = member;
        boolean changes =
                member.columns().stream().anyMatch(column -> !comparable(column).equals(column));
        if (member.isSliced() || (changes && member.isGrouped())) {
            var table = Source.Derived.of(member);
            plain = Select.from(table, table.columns());
        }
        select(
                out,
                plain.withColumns(plain.columns().stream().map(this::comparable).toList()),
                edge,
                true);
    }

    /** The form in which it can be compared with the values of another query. */
    SqlExpression comparable(SqlExpression node) {
        var wrapped = SqlExpression.call(Op.COMPARABLE, node.type(), node);
        return dialect.needsCollation(List.of(wrapped)) ? wrapped : node;
    }

    /** The condition is written first, since the relations that it follows from the origin must be joined before. */
    private void join(SqlBuffer joins, SqlExpression.Joined join, Scope origin) {
        if (!join.origin().equals(origin.table)) {
            throw new ConfigurationException("This join starts from %s, and the query reads %s."
                    .formatted(Source.describe(join.origin()), Source.describe(origin.table)));
        }
        var scope =
                new Scope(join.source().name(), alias(), origin.outer, joins, join.optional()).reading(join.source());
        reads.from(scope, join.source());
        var on = new SqlBuffer();
        var condition = guarded(join.source().guard(), join.on());
        var own = new Scope(scope.table, scope.alias, origin, null, false);
        expressions.write(on, condition, own);
        reads.require(own, condition);
        source(joins.append(join.optional() ? " LEFT JOIN " : " JOIN "), join.source(), scope);
        joins.append(" ON ").append(on);
        origin.joined.put(join, scope);
    }

    Scope follow(Scope from, SqlExpression.Via via) {
        from.require(via.hop().origin(), via);
        var known = from.joined.get(via.hop());
        if (known != null) {
            return known;
        }
        if (!(via.hop() instanceof SqlExpression.Join join)) {
            throw new ConfigurationException((from.joins == null
                            ? "%s is read through a join, which an update or another join cannot do. Read it with scalar and outer."
                            : "%s is read through a join that this query does not have. Pass the join to .join(...) first.")
                    .formatted(via.describe()));
        }
        var next = new Scope(join.table(), alias(), from.outer, from.joins, from.optional || join.optional());
        reads.followed(next, join, from);
        if (from.joins == null) {
            next.reachedBy = join;
            next.parent = from;
        } else {
            from.joins.append((next.optional ? " LEFT JOIN " : " JOIN ") + dialect.quoteTable(join.table()) + " "
                    + next.alias + " ON ");
            link(from.joins, next, join, from);
        }
        from.joined.put(join, next);
        return next;
    }

    /** The scope that an outer expression is about. */
    Scope outer(Scope from, SqlExpression inner) {
        if (inner.isAggregate() || inner.hasWindow()) {
            throw new ConfigurationException(
                    "outer(...) cannot name an aggregate or a window of %s. Select it, and use asTable() as the outer query."
                            .formatted(inner.describe()));
        }
        var named = inner;
        while (named instanceof SqlExpression.Outer further) {
            named = further.inner();
        }
        var origin = named.origin();
        for (var scope = from.outer; scope != null; scope = scope.outer) {
            if (scope.isClosed && scope.outer != null) {
                throw new ConfigurationException(
                        "%s cannot read the outer row's %s inside a query that is a table, a union, a recursion, filters on a window, or has a limit within in(...). Join on it instead."
                                .formatted(dialect.isMariaDb() ? "MariaDB" : "MySQL", inner.describe()));
            }
            if (!scope.isEdge && origin.map(scope.table::equals).orElse(true)) {
                return scope;
            }
        }
        throw new ConfigurationException("outer(...) names %s, but no query around this one reads %s."
                .formatted(inner.describe(), Source.describe(origin.orElse("it"))));
    }

    String column(Scope scope, Column column) {
        return scope.alias + "." + dialect.quote(column.name());
    }

    /** The column of a row that is not joined is read by a subquery. */
    void column(SqlBuffer out, Scope scope, Column column) {
        var join = scope.reachedBy;
        if (column.isDigest()) {
            out.append(digest(scope));
            return;
        }
        if (join == null) {
            out.append(column(scope, column));
            return;
        }
        out.append("(SELECT %s FROM %s %s WHERE "
                .formatted(column(scope, column), dialect.quoteTable(join.table()), scope.alias));
        link(out, scope, join, requireNonNull(scope.parent));
        out.append(")");
    }

    private String digest(Scope scope) {
        if (scope.digested.isEmpty()) {
            throw new ConfigurationException(scope.table
                    + " has no key, so its rows cannot be told apart here. Start the query from its own model.");
        }
        var columns =
                scope.digested.stream().map(column -> column(scope, column)).toList();
        var start = "SUBSTR(" + dialect.digest(columns.subList(0, 1)) + ", 1, " + Column.DIGEST_OF_FIRST + ")";
        return (dialect.engine() == Engine.MYSQL ? "CONCAT(%s, %s)" : "(%s || %s)")
                .formatted(start, dialect.digest(columns));
    }

    private void link(SqlBuffer out, Scope to, SqlExpression.Join join, Scope from) {
        for (int i = 0; i < join.to().size(); i++) {
            column(
                    out.append((i == 0 ? "" : " AND ") + column(to, join.to().get(i)) + " = "),
                    from,
                    join.from().get(i));
        }
        if (join.guard().hidesRows()) {
            // An old MySQL cannot name the judged row in the ON of a subquery.
            filter(
                    out,
                    " AND ",
                    readable(join.guard(), from.outer == null),
                    new Scope(to.table, to.alias, null, null, false));
        }
    }

    /** The condition, for those rows of a table that the viewer may read. */
    private SqlExpression guarded(RowGuard guard, SqlExpression condition) {
        return guard.hidesRows() ? SqlExpression.combine(Op.AND, readable(guard, true), condition) : condition;
    }

    /** A policy has joins of its own, since the query's are limited by other policies. */
    void policy(SqlBuffer out, SqlExpression.Call call, Scope scope) {
        inPolicy = true;
        judgedMark = call.arguments().size() > 1 ? column(scope, Marks.DELETED_AT) : null;
        var own = new Scope(scope.table, scope.alias, null, scope.joins, false);
        expressions.write(out.append("("), call.argument(0), own);
        reads.policy(call, own);
        out.append(")");
        inPolicy = false;
    }

    private SqlExpression readable(RowGuard guard, boolean seesJudged) {
        return inPolicy ? guard.readableByPolicy(seesJudged && judgedMark != null) : guard.readable();
    }

    /** Throws for a fragment that names a protected table, unless a policy has it. */
    void checkFragment(String sql) {
        reads.fragment(sql);
        if (!inPolicy) {
            ProtectedTables.check(sql);
        }
    }
}
