package dev.reinhardt.db.internal.sql;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.db.schema.SqlType;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;

/** Arithmetic on dates and times, with the checks that their Java types cannot make. */
public final class Times {
    private Times() {}

    public static SqlExpression truncate(SqlExpression time, String unit, SqlType result) {
        return SqlExpression.call(Op.TRUNCATE, result, time, new SqlExpression.Constant(unit));
    }

    public static SqlExpression inZone(SqlExpression instant, ZoneId zone) {
        require(
                instant.type().equals(SqlType.INSTANT),
                instant,
                "is no instant, so it has no time in a zone. For the instant of a local time, call atZone");
        return SqlExpression.call(Op.IN_ZONE, SqlType.DATETIME, instant, zone(zone));
    }

    public static SqlExpression atZone(SqlExpression local, ZoneId zone) {
        require(
                !local.type().equals(SqlType.INSTANT),
                local,
                "is an instant already. For its time in a zone, call in(zone)");
        var time = local.type().equals(SqlType.DATE) ? truncate(local, "day", SqlType.DATETIME) : local;
        return SqlExpression.call(Op.AT_ZONE, SqlType.INSTANT, time, zone(zone));
    }

    /** PostgreSQL would read a name such as CET as a fixed offset. */
    private static SqlExpression zone(ZoneId given) {
        var zone = given.normalized();
        if (!(zone instanceof ZoneOffset) && !zone.getId().contains("/")) {
            throw new ConfigurationException(
                    "Databases differ on what the zone %s means. Name a region, such as Europe/Paris.".formatted(zone));
        }
        return new SqlExpression.Constant(zone);
    }

    public static SqlExpression plusMicros(SqlExpression time, SqlExpression micros) {
        require(
                !time.type().equals(SqlType.DATE),
                time,
                "is a date, so no Duration can be added to it. Add a Period, or call atStartOfDay first");
        return SqlExpression.call(Op.PLUS_MICROS, time.type(), time, micros);
    }

    public static SqlExpression plusCalendar(Op op, SqlExpression time, SqlExpression count) {
        require(count.type().isInteger(), count, "is no whole number of days or months. Call asLong on it");
        return SqlExpression.call(op, time.type(), time, count);
    }

    public static SqlExpression between(SqlExpression start, SqlExpression end, ChronoUnit unit) {
        if (unit == ChronoUnit.MONTHS || unit == ChronoUnit.YEARS) {
            require(
                    start.type().equals(SqlType.DATE),
                    start,
                    "has a time of day, and months and years are counted between dates. Call date() on both");
            return compute(
                    Op.DIVIDE,
                    compute(Op.MINUS, packed(end), packed(start)),
                    number(unit == ChronoUnit.MONTHS ? 32 : 32 * 12));
        }
        if (unit.compareTo(ChronoUnit.MICROS) < 0 || unit.compareTo(ChronoUnit.WEEKS) > 0) {
            throw new ConfigurationException(
                    "A difference is counted in a unit from MICROS to YEARS, not in %s.".formatted(unit.name()));
        }
        var micros = compute(Op.MICROS_BETWEEN, start, end);
        return unit == ChronoUnit.MICROS
                ? micros
                : compute(Op.DIVIDE, micros, number(unit.getDuration().toNanos() / 1000));
    }

    /** A date as a number in which every month has 32 days. */
    private static SqlExpression packed(SqlExpression date) {
        var months = compute(Op.PLUS, compute(Op.TIMES, compute(Op.YEAR, date), number(12)), compute(Op.MONTH, date));
        return compute(Op.PLUS, compute(Op.TIMES, months, number(32)), compute(Op.DAY, date));
    }

    private static SqlExpression compute(Op op, SqlExpression... arguments) {
        return SqlExpression.call(op, SqlType.BIGINT, arguments);
    }

    private static SqlExpression number(long value) {
        return new SqlExpression.Param(SqlType.BIGINT, value);
    }

    private static void require(boolean suits, SqlExpression node, String fault) {
        if (!suits) {
            throw new ConfigurationException(node.describe() + " " + fault + ".");
        }
    }
}
