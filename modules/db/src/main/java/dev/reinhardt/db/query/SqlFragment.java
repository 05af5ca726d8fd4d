package dev.reinhardt.db.query;

import static java.util.stream.Collectors.joining;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Texts;
import dev.reinhardt.db.Condition;
import dev.reinhardt.db.Expr;
import dev.reinhardt.db.NumberExpr;
import dev.reinhardt.db.QueryInternals;
import dev.reinhardt.db.TextExpr;
import dev.reinhardt.db.TimeExpr;
import dev.reinhardt.db.internal.Lists;
import dev.reinhardt.db.internal.sql.Op;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.internal.sql.SqlTemplate;
import dev.reinhardt.db.internal.sql.Values;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.settings.Engine;
import java.math.BigDecimal;
import java.time.temporal.Temporal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An expression in SQL, for what the typed operators lack. Its holes {@code {0}}, {@code {1}} and so on take fields, other
 * expressions, and bound values from {@link Expressions#value}, so a renamed field still fails the build. Never build its text from
 * what a user sent. Immutable.
 */
public final class SqlFragment<M> {
    private final SqlTemplate template;
    private final List<SqlExpression> arguments;
    private final Op op;

    private SqlFragment(SqlTemplate template, List<SqlExpression> arguments, Op op) {
        this.template = template;
        this.arguments = arguments;
        this.op = op;
    }

    /** The same SQL for every database. */
    @SafeVarargs
    public static <M> SqlFragment<M> of(String sql, Expr<M, ?>... arguments) {
        return new SqlFragment<>(
                new SqlTemplate(sql, Map.of()),
                Stream.of(arguments).map(QueryInternals::node).toList(),
                Op.FRAGMENT);
    }

    /** SQL for one database. Any other refuses it by name, unless {@link #on} gives it its own. */
    @SafeVarargs
    public static <M> SqlFragment<M> of(Engine engine, String sql, Expr<M, ?>... arguments) {
        return new SqlFragment<>(new SqlTemplate(null, Map.of(engine, sql)), of(sql, arguments).arguments, Op.FRAGMENT);
    }

    /** A call of one of the database's functions. */
    @SafeVarargs
    public static <M> SqlFragment<M> function(String name, Expr<M, ?>... arguments) {
        if (!name.matches("[A-Za-z_]\\w*(\\.[A-Za-z_]\\w*)?")) {
            throw new ConfigurationException("\"%s\" is not the name of a function. For other SQL, use SqlFragment.of."
                    .formatted(Texts.excerpt(name)));
        }
        return of(
                IntStream.range(0, arguments.length)
                        .mapToObj(i -> "{" + i + "}")
                        .collect(joining(", ", name + "(", ")")),
                arguments);
    }

    /** With other SQL for one database. It has the same holes. */
    public SqlFragment<M> on(Engine engine, String sql) {
        var texts = new HashMap<>(template.texts());
        texts.put(engine, sql);
        return new SqlFragment<>(new SqlTemplate(template.fallback(), Map.copyOf(texts)), arguments, op);
    }

    /** Says that it is an aggregate, so that a projection groups by its other values. */
    public SqlFragment<M> aggregate() {
        return new SqlFragment<>(template, arguments, Op.AGGREGATE_FRAGMENT);
    }

    /** It gives true or false. */
    public Condition<M> asCondition() {
        return new Condition<>(node(SqlType.BOOLEAN));
    }

    /** It gives a text. */
    public TextExpr<M> asText() {
        return QueryInternals.text(node(SqlType.TEXT));
    }

    /** It gives an integer or a floating-point number. */
    public <N extends Number> NumberExpr<M, N> asNumber(Class<N> type) {
        return QueryInternals.number(node(type), type);
    }

    /** It gives a decimal, which is rounded to so many places. */
    public NumberExpr<M, BigDecimal> asDecimal(int places) {
        return QueryInternals.<M, BigDecimal>number(
                        node(Values.decimal(Values.requirePlaces(places))), BigDecimal.class)
                .round(places);
    }

    /** It gives a date, or a date with a time. */
    public <T extends Temporal> TimeExpr<M, T> asTime(Class<T> type) {
        return QueryInternals.time(node(type), as(type));
    }

    /** It gives a value of any other type that a column takes, such as an enum or a UUID. */
    public <T> Expr<M, T> as(Class<T> type) {
        return QueryInternals.plain(node(type), type);
    }

    private SqlExpression node(Class<?> type) {
        if (type == BigDecimal.class) {
            throw new ConfigurationException("A decimal needs its places. Call asDecimal(places).");
        }
        return node(QueryInternals.sqlType(type));
    }

    private SqlExpression node(SqlType type) {
        return new SqlExpression.Call(op, type, Lists.concat(List.of(new SqlExpression.Constant(template)), arguments));
    }
}
