package dev.reinhardt.db.internal.dialect;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.db.internal.sql.Source;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.schema.Column;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A table in a statement, with the joins that its expressions have asked for so far. */
final class Scope {
    final String table;
    final String alias;

    /** The row of the query around this one. */
    final @Nullable Scope outer;

    /** Null where the statement takes no joins, as in an UPDATE: a relation is then read by a subquery. */
    final @Nullable SqlBuffer joins;

    final boolean optional;
    final Map<SqlExpression.Hop, Scope> joined = new HashMap<>();

    /** The expressions that are computed beside the table, and the columns that hold them. */
    Map<SqlExpression, String> names = Map.of();

    /** What breaks the ties in the order of a window. */
    Supplier<List<SqlExpression>> identity = List::of;

    /** What the key of a table that has none is computed from. */
    List<Column> digested = List.of();

    /** Whether what is being written may name a column only as the query's groups do. */
    boolean isGrouped;

    /** Whether this is no table, but the edge of a query that is used as one. */
    boolean isEdge;

    /** Whether the database cannot look past this edge. MySQL can try in a recursion, and then keeps its first result. */
    boolean isClosed;

    /** The relation that a subquery must follow to come here, and where from. */
    SqlExpression.@Nullable Join reachedBy;

    @Nullable
    Scope parent;

    Scope(String table, String alias, @Nullable Scope outer, @Nullable SqlBuffer joins, boolean optional) {
        this.table = table;
        this.alias = alias;
        this.outer = outer;
        this.joins = joins;
        this.optional = optional;
    }

    Scope reading(Source source) {
        digested = source instanceof Source.Stored stored ? stored.digested() : List.of();
        return this;
    }

    static Scope edge(@Nullable Scope outer, boolean closed) {
        var edge = new Scope("", "", outer, null, false);
        edge.isEdge = true;
        edge.isClosed = closed;
        return edge;
    }

    void name(SqlExpression node, String column) {
        names = new HashMap<>(names);
        names.put(node, column);
    }

    /** Throws unless the expression, which is about that table, can be read here. */
    void require(String origin, SqlExpression node) {
        if (!origin.equals(table)) {
            throw new ConfigurationException(
                    "%s is not in this query, which reads %s. Select it in the query that is the table, reach it by a relation or a join, or wrap it in outer(...)."
                            .formatted(node.describe(), Source.describe(table)));
        }
    }
}
