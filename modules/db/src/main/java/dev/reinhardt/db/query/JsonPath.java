package dev.reinhardt.db.query;

import static java.util.stream.Collectors.joining;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.core.internal.Conversions;
import dev.reinhardt.db.Assignment;
import dev.reinhardt.db.Condition;
import dev.reinhardt.db.Expr;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.FieldInfo;
import dev.reinhardt.db.JsonColumn;
import dev.reinhardt.db.NumberExpr;
import dev.reinhardt.db.QueryInternals;
import dev.reinhardt.db.QuerySet;
import dev.reinhardt.db.TextExpr;
import dev.reinhardt.db.TimeExpr;
import dev.reinhardt.db.internal.Lists;
import dev.reinhardt.db.internal.sql.Casts;
import dev.reinhardt.db.internal.sql.Op;
import dev.reinhardt.db.internal.sql.Select;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.internal.sql.Values;
import dev.reinhardt.db.schema.SqlType;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A place inside the document of a {@link JsonColumn}, to read, filter, sort or set. A record's components are named by their
 * accessors, such as {@code Address::city}, so the compiler checks them. A place that is missing, or holds something of another type,
 * reads as NULL. Immutable.
 *
 * @param <T> the type of what is there
 */
public final class JsonPath<M, T> {
    private static final int MAX_DEPTH = 32;

    /** For a decimal whose component has no {@code @Digits}. */
    private static final int PLACES = 10;

    /** A reference to the accessor of a record's component. A lambda will not do. */
    @FunctionalInterface
    public interface Accessor<T, V extends @Nullable Object> extends Serializable {
        V get(T record);
    }

    private final Field<M, ?> field;
    private final List<Object> steps;
    private final Class<?> type;
    private final int places;

    private JsonPath(Field<M, ?> field, List<Object> steps, Class<?> type, int places) {
        if (steps.size() > MAX_DEPTH) {
            throw new ConfigurationException("A JSON path can have %d steps.".formatted(MAX_DEPTH));
        }
        this.field = field;
        this.steps = steps;
        this.type = type;
        this.places = places;
    }

    /** The whole document. */
    public static <M, T> JsonPath<M, T> of(Field<M, T> field) {
        if (!field.column().type().equals(SqlType.JSON)) {
            throw new ConfigurationException("%s is no @JsonColumn, so it has no paths.".formatted(field));
        }
        return new JsonPath<>(field, List.of(), field.type(), PLACES);
    }

    /** A component of the record that is here. */
    public <V> JsonPath<M, V> at(Accessor<T, ? extends @Nullable V> component) {
        var member = Accessors.member(component, type);
        var declared = member.type().isOptional() ? member.type().element() : member.type();
        return step(member.wireName(), declared.raw(), Accessors.places(member).orElse(PLACES));
    }

    /** An entry of the map that is here. The key cannot have a quote, a backslash or a control character. */
    public <V> JsonPath<M, V> key(String key, Class<V> type) {
        require(Map.class, "keys");
        return step(key, type, PLACES);
    }

    /** An item of the list that is here, counted from 0. */
    public <V> JsonPath<M, V> index(int index, Class<V> type) {
        require(Collection.class, "indexes");
        Select.requireCount(index);
        return step(index, type, PLACES);
    }

    /** A text component of the record that is here. */
    public TextExpr<M> text(Accessor<T, ? extends @Nullable String> component) {
        return this.<String>at(component).asText();
    }

    /** A number component of the record that is here. A decimal has the places of its {@code @Digits}, or 10. */
    public <N extends Number> NumberExpr<M, N> number(Accessor<T, ? extends @Nullable N> component) {
        var value = this.<N>at(component).value();
        return QueryInternals.number(QueryInternals.node(value), value);
    }

    /** A {@code LocalDate}, {@code LocalDateTime} or {@code Instant} component of the record that is here. */
    public <V extends Temporal> TimeExpr<M, V> time(Accessor<T, ? extends @Nullable V> component) {
        var value = this.<V>at(component).value();
        return QueryInternals.time(QueryInternals.node(value), value);
    }

    /** The text that is here. */
    public TextExpr<M> asText() {
        return QueryInternals.text(leaf(String.class));
    }

    /** The number that is here. */
    public <N extends Number> NumberExpr<M, N> asNumber(Class<N> type) {
        return QueryInternals.number(leaf(type), type);
    }

    /** The single value that is here, such as a boolean or an enum's constant. */
    @SuppressWarnings("unchecked") // It is the class of what is here.
    public Expr<M, T> value() {
        return QueryInternals.plain(leaf(type), (Class<T>) type);
    }

    /** Whether there is anything here other than null. */
    public Condition<M> exists() {
        return new Condition<>(SqlExpression.test(Op.IS_NOT_NULL, raw()));
    }

    /** For {@link QuerySet#update}: sets this place, and keeps the rest of each document. The new documents are checked as any others. */
    public Assignment<M> set(@Nullable T value) {
        return assign(new SqlExpression.Param(SqlType.JSON, QueryInternals.json(value)));
    }

    /** Sets it to a text, number, boolean or time that the database works out from the row. */
    public Assignment<M> setTo(Expr<M, T> value) {
        requireSingle(type);
        return assign(QueryInternals.node(value));
    }

    private Assignment<M> assign(SqlExpression value) {
        requireInside();
        return QueryInternals.assignment(FieldInfo.of(field), value, steps);
    }

    private SqlExpression leaf(Class<?> wanted) {
        if (type != Object.class && Conversions.box(type) != Conversions.box(wanted)) {
            throw new ConfigurationException(
                    "%s is a %s, not a %s.".formatted(this, type.getSimpleName(), wanted.getSimpleName()));
        }
        requireSingle(wanted);
        return Casts.fromText(
                raw(), wanted == BigDecimal.class ? Values.decimal(places) : QueryInternals.sqlType(wanted));
    }

    private void requireSingle(Class<?> given) {
        var single = Set.of(
                String.class,
                Boolean.class,
                Short.class,
                Integer.class,
                Long.class,
                Double.class,
                BigDecimal.class,
                LocalDate.class,
                LocalDateTime.class,
                Instant.class);
        if (!given.isEnum() && !single.contains(Conversions.box(given))) {
            throw new ConfigurationException(
                    "%s is a %s. A query can use a text, number, boolean, enum, LocalDate, LocalDateTime or Instant inside JSON."
                            .formatted(this, given.getSimpleName()));
        }
    }

    private SqlExpression raw() {
        requireInside();
        var arguments = new ArrayList<>(
                List.of(QueryInternals.node(field.expr()), new SqlExpression.Param(SqlType.TEXT, "$" + path())));
        steps.forEach(step -> arguments.add(
                step instanceof Integer
                        ? new SqlExpression.Constant(step)
                        : new SqlExpression.Param(SqlType.TEXT, step)));
        return new SqlExpression.Call(Op.JSON_TEXT, SqlType.TEXT, List.copyOf(arguments));
    }

    private void requireInside() {
        if (steps.isEmpty()) {
            throw new ConfigurationException(
                    "This path is the whole of %s. Use the field itself, or go on with at, key or index."
                            .formatted(field));
        }
    }

    private void require(Class<?> container, String parts) {
        if (type != Object.class && !container.isAssignableFrom(type)) {
            throw new ConfigurationException(
                    "%s is a %s, which has no %s.".formatted(this, type.getSimpleName(), parts));
        }
    }

    private <V> JsonPath<M, V> step(Object step, Class<?> next, int decimals) {
        if (step instanceof String key && (key.length() > 1000 || !key.matches("[^\"\\\\\\p{Cntrl}]+"))) {
            throw new ValidationException(
                    "key",
                    "invalid",
                    "Use a key of 1 to 1,000 characters, with no quote, backslash or control character.");
        }
        return new JsonPath<>(field, Lists.concat(steps, List.of(step)), next, decimals);
    }

    private String path() {
        return steps.stream()
                .map(step -> step instanceof Integer ? "[" + step + "]" : ".\"" + step + '"')
                .collect(joining());
    }

    @Override
    public String toString() {
        return field + path().replace("\"", "");
    }
}
