package dev.reinhardt.db;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.db.internal.sql.Op;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.internal.sql.Times;
import dev.reinhardt.db.query.CalendarUnit;
import dev.reinhardt.db.query.Window;
import dev.reinhardt.db.schema.SqlType;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Period;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;

/** A date, or a date with a time. The parts and the calendar of an instant are those of UTC; for another zone, call {@link #in(ZoneId)} first. */
public sealed class TimeExpr<M, T> extends OrderedExpr<M, T> permits TimeField {
    TimeExpr(SqlExpression node, Converter<T, ?> converter) {
        super(node, converter);
    }

    public final NumberExpr<M, Integer> year() {
        return derived(Op.YEAR, SqlType.INTEGER);
    }

    /** From 1 to 12. */
    public final NumberExpr<M, Integer> month() {
        return derived(Op.MONTH, SqlType.INTEGER);
    }

    public final NumberExpr<M, Integer> day() {
        return derived(Op.DAY, SqlType.INTEGER);
    }

    /** From 1 for Monday to 7 for Sunday. */
    public final NumberExpr<M, Integer> weekday() {
        return derived(Op.WEEKDAY, SqlType.INTEGER);
    }

    public final NumberExpr<M, Integer> hour() {
        return timeOfDay(Op.HOUR);
    }

    public final NumberExpr<M, Integer> minute() {
        return timeOfDay(Op.MINUTE);
    }

    public final TimeExpr<M, LocalDate> date() {
        return new TimeExpr<>(new SqlExpression.Call(Op.DATE, SqlType.DATE, List.of(node())), Converters.none());
    }
    /** From 0 to 59, without its fraction. */
    public final NumberExpr<M, Integer> second() {
        return timeOfDay(Op.SECOND);
    }

    /** From 1 to 4. */
    public final NumberExpr<M, Integer> quarter() {
        return month().plus(2).dividedBy(3);
    }

    /** The ISO week, from 1 to 53. It starts on Monday, and belongs to the year of its Thursday. */
    public final NumberExpr<M, Integer> week() {
        return derived(Op.WEEK, SqlType.INTEGER);
    }

    /** From 1 to 366. */
    public final NumberExpr<M, Integer> dayOfYear() {
        return derived(Op.DAY_OF_YEAR, SqlType.INTEGER);
    }

    /** The start of its year, month, week or other unit. */
    public final TimeExpr<M, T> truncate(CalendarUnit unit) {
        return same(Times.truncate(node(), unit.name().toLowerCase(Locale.ROOT), node().type()));
    }

    /** The midnight that starts its day. */
    public final TimeExpr<M, LocalDateTime> atStartOfDay() {
        return new TimeExpr<>(Times.truncate(node(), "day", SqlType.DATETIME), Converters.none());
    }

    /** An instant as the clocks of a zone show it, with daylight saving. */
    public final TimeExpr<M, LocalDateTime> in(ZoneId zone) {
        return new TimeExpr<>(Times.inZone(node(), zone), Converters.none());
    }

    /** The instant at which the clocks of a zone show this local time, or a date's midnight, as {@link LocalDateTime#atZone} finds it. */
    public final TimeExpr<M, Instant> atZone(ZoneId zone) {
        return new TimeExpr<>(Times.atZone(node(), zone), Converters.none());
    }

    /** Later by an exact time. A date takes only a {@link Period}. */
    public final TimeExpr<M, T> plus(Duration time) {
        return plus(QueryInternals.<M, Duration>literal(time));
    }

    /** Later by the duration in a column, or by a difference of two times. */
    public final TimeExpr<M, T> plus(Expr<M, Duration> time) {
        return same(Times.plusMicros(node(), time.node()));
    }

    /** Later by months and then by days, as in Java: a month after 31 January is the last of February. */
    @SuppressWarnings("JavaPeriodGetDays") // The months are added too.
    public final TimeExpr<M, T> plus(Period period) {
        var months = period.toTotalMonths() == 0
                ? this
                : plusMonths(QueryInternals.<M, Long>literal(period.toTotalMonths()));
        return period.getDays() == 0 ? months : months.plusDays(QueryInternals.<M, Integer>literal(period.getDays()));
    }

    /** Earlier by an exact time. */
    public final TimeExpr<M, T> minus(Duration time) {
        return plus(time.negated());
    }

    /** Earlier by months and then by days. */
    public final TimeExpr<M, T> minus(Period period) {
        return plus(period.negated());
    }

    /** Later by a whole number of days that each row has, such as a term of payment. */
    public final TimeExpr<M, T> plusDays(Expr<M, ? extends Number> days) {
        return same(Times.plusCalendar(Op.PLUS_DAYS, node(), days.node()));
    }

    /** Later by a whole number of months that each row has. */
    public final TimeExpr<M, T> plusMonths(Expr<M, ? extends Number> months) {
        return same(Times.plusCalendar(Op.PLUS_MONTHS, node(), months.node()));
    }

    /** The time from this to the other, which is negative if that is earlier. */
    public final OrderedExpr<M, Duration> until(Expr<M, T> end) {
        return new OrderedExpr<>(
                Times.between(node(), end.node(), ChronoUnit.MICROS),
                ValueType.ofClass(Duration.class).converter());
    }

    /** The whole units from this to the other, as {@link ChronoUnit#between} counts them. Months and years are for dates. */
    public final NumberExpr<M, Long> until(Expr<M, T> end, ChronoUnit unit) {
        return new NumberExpr<>(Times.between(node(), end.node(), unit), Converters.none());
    }

    @Override
    public final TimeExpr<M, T> orElse(T fallback) {
        return (TimeExpr<M, T>) super.orElse(fallback);
    }

    @Override
    public final TimeExpr<M, T> orElse(Expr<M, T> fallback) {
        return (TimeExpr<M, T>) super.orElse(fallback);
    }

    @Override
    public final TimeExpr<M, T> nullIf(T value) {
        return (TimeExpr<M, T>) super.nullIf(value);
    }

    @Override
    public final TimeExpr<M, T> where(Condition<M> condition) {
        return (TimeExpr<M, T>) super.where(condition);
    }

    @Override
    public final TimeExpr<M, T> lag(int rows, Window<M> window) {
        return (TimeExpr<M, T>) super.lag(rows, window);
    }

    @Override
    public final TimeExpr<M, T> lead(int rows, Window<M> window) {
        return (TimeExpr<M, T>) super.lead(rows, window);
    }

    @Override
    public final TimeExpr<M, T> over(Window<M> window) {
        return (TimeExpr<M, T>) super.over(window);
    }

    @Override
    public final TimeExpr<M, T> min() {
        return (TimeExpr<M, T>) super.min();
    }

    @Override
    public final TimeExpr<M, T> max() {
        return (TimeExpr<M, T>) super.max();
    }

    @Override
    public final TimeExpr<M, T> greatest(T other) {
        return (TimeExpr<M, T>) super.greatest(other);
    }

    @Override
    public final TimeExpr<M, T> greatest(Expr<M, T> other) {
        return (TimeExpr<M, T>) super.greatest(other);
    }

    @Override
    public final TimeExpr<M, T> least(T other) {
        return (TimeExpr<M, T>) super.least(other);
    }

    @Override
    public final TimeExpr<M, T> least(Expr<M, T> other) {
        return (TimeExpr<M, T>) super.least(other);
    }

    @Override
    TimeExpr<M, T> same(SqlExpression other) {
        return new TimeExpr<>(other, converter());
    }

    private NumberExpr<M, Integer> timeOfDay(Op part) {
        if (node().type().kind() == SqlType.Kind.DATE) {
            throw new ConfigurationException(
                    "A date has no hour, minute or second. Store a LocalDateTime or an Instant.");
        }
        return derived(part, SqlType.INTEGER);
    }
}
