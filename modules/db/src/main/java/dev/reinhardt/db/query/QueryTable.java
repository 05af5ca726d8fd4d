package dev.reinhardt.db.query;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Internal;
import dev.reinhardt.db.Condition;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.Expr;
import dev.reinhardt.db.NumberExpr;
import dev.reinhardt.db.OrderedExpr;
import dev.reinhardt.db.Projection;
import dev.reinhardt.db.QueryInternals;
import dev.reinhardt.db.Selecting;
import dev.reinhardt.db.TextExpr;
import dev.reinhardt.db.TimeExpr;
import dev.reinhardt.db.internal.sql.Select;
import dev.reinhardt.db.internal.sql.Source;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.internal.sql.Tuples;
import java.util.List;

/**
 * The results of a query as a table, from {@link Projection#asTable}. Its columns are the values that the query selects, and
 * {@link #get} finds each by that value. Lazy and immutable.
 *
 * @param <S> the model that the query reads
 */
public final class QueryTable<S> extends Selecting<QueryTable<S>> {
    private final Database db;
    private final List<SqlExpression> values;

    @Internal
    public QueryTable(Database db, Source source, List<SqlExpression> values, List<SqlExpression> columns) {
        this(db, Select.from(source, columns), values);
    }

    private QueryTable(Database db, Select select, List<SqlExpression> values) {
        super(db, "result", select);
        this.db = db;
        this.values = values;
    }

    /**
     * The column that holds a value.
     *
     * @throws ConfigurationException if the query does not select it
     */
    public <T> Expr<QueryTable<S>, T> get(Expr<S, T> value) {
        return QueryInternals.plain(column(QueryInternals.node(value)), value);
    }

    /** See {@link #get(Expr)}. */
    public <T> OrderedExpr<QueryTable<S>, T> get(OrderedExpr<S, T> value) {
        return QueryInternals.ordered(column(QueryInternals.node(value)), value);
    }

    /** See {@link #get(Expr)}. */
    public TextExpr<QueryTable<S>> get(TextExpr<S> value) {
        return QueryInternals.text(column(QueryInternals.node(value)));
    }

    /** See {@link #get(Expr)}. */
    public <N extends Number> NumberExpr<QueryTable<S>, N> get(NumberExpr<S, N> value) {
        return QueryInternals.number(column(QueryInternals.node(value)), value);
    }

    /** See {@link #get(Expr)}. */
    public <T> TimeExpr<QueryTable<S>, T> get(TimeExpr<S, T> value) {
        return QueryInternals.time(column(QueryInternals.node(value)), value);
    }

    /** The results that meet all the conditions. Its columns stay those of this table. */
    @SafeVarargs
    public final QueryTable<S> filter(Condition<QueryTable<S>>... conditions) {
        return new QueryTable<>(db, filtered(List.of(conditions)), values);
    }

    /** Pairs each result with the rows of another query. */
    public QueryTable<S> join(Join<QueryTable<S>, ?> join) {
        return new QueryTable<>(db, joined(join), values);
    }

    SqlExpression column(SqlExpression value) {
        if (Tuples.isTuple(value)) {
            return Tuples.of(Tuples.parts(value).stream().map(this::column).toList());
        }
        int index = values.indexOf(value);
        if (index < 0) {
            throw new ConfigurationException(
                    "The query that is this table does not select %s in this form. Select it there, and pass the same expression here."
                            .formatted(value.describe()));
        }
        return QueryInternals.select(this).columns().get(index);
    }
}
