package dev.reinhardt.db.internal.sql;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.db.schema.SqlType;
import java.math.BigDecimal;

/** Turns a value of one type into one of another, with the same result on every database. */
public final class Casts {
    private static final String INTEGER = PortableRegex.translate("^[+-]?[0-9]{1,18}$", false);
    private static final String DECIMAL =
            PortableRegex.translate("^[+-]?[0-9]{1,25}(\\.[0-9]{1,40})?([eE](-[0-9]{1,2}|\\+?[0-9]))?$", false);
    private static final String DOUBLE = PortableRegex.translate(
            "^[+-]?[0-9]{1,35}(\\.[0-9]{1,40})?([eE][+-]?([0-9]{1,2}|[12][0-5][0-9]))?$", false);
    private static final String DAY = "^[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])";
    private static final String TIME = "T([01][0-9]|2[0-3]):[0-5][0-9](:[0-5][0-9](\\.[0-9]{1,9})?)?";

    private Casts() {}

    public static SqlExpression toText(SqlExpression node) {
        return switch (node.type().kind()) {
            case TEXT -> node;
            case BYTES ->
                throw new ConfigurationException("%s holds bytes, which have no text.".formatted(node.describe()));
            case BOOLEAN ->
                SqlExpression.call(Op.CASE, SqlType.TEXT, is(node, true), text("true"), is(node, false), text("false"));
            default -> SqlExpression.call(Op.TO_TEXT, SqlType.TEXT, node);
        };
    }

    /** NULL where the text is not written as a value of the type. Times are read as JSON has them. */
    public static SqlExpression fromText(SqlExpression text, SqlType type) {
        var form = switch (type.kind()) {
            case SMALLINT, INTEGER, BIGINT -> INTEGER;
            case DECIMAL -> DECIMAL;
            case DOUBLE -> DOUBLE;
            case DATE -> PortableRegex.translate(DAY + "$", false);
            case DATETIME -> PortableRegex.translate(DAY + TIME + "$", false);
            case INSTANT -> PortableRegex.translate(DAY + TIME + "Z$", false);
            default -> null;
        };
        if (form == null) {
            return type.kind() == SqlType.Kind.BOOLEAN
                    ? SqlExpression.call(
                            Op.CASE,
                            type,
                            is(text, "true"),
                            SqlExpression.literal(type, true),
                            is(text, "false"),
                            SqlExpression.literal(type, false))
                    : text;
        }
        var fits = SqlExpression.test(Op.REGEX, text, new SqlExpression.Param(SqlType.TEXT, form));
        return SqlExpression.call(Op.CASE, type, fits, SqlExpression.call(Op.FROM_TEXT, type, text));
    }

    /** Half away from zero. Databases round a double each in its own way, so that is done by arithmetic. */
    public static SqlExpression round(SqlExpression node, int places) {
        var type = node.type();
        if (type.kind() != SqlType.Kind.DOUBLE) {
            return type.isInteger() ? node : SqlExpression.call(Op.ROUND, Values.decimal(places), node);
        }
        var factor = SqlExpression.literal(type, BigDecimal.TEN.pow(places).doubleValue());
        var scaled = SqlExpression.call(Op.TIMES, type, SqlExpression.call(Op.ABS, type, node), factor);
        var whole = SqlExpression.call(
                Op.FLOOR, type, SqlExpression.call(Op.PLUS, type, scaled, SqlExpression.literal(type, 0.5)));
        return SqlExpression.call(
                Op.DIVIDE,
                type,
                SqlExpression.call(Op.TIMES, type, SqlExpression.call(Op.SIGN, type, node), whole),
                factor);
    }

    private static SqlExpression is(SqlExpression node, Object value) {
        return SqlExpression.test(Op.EQ, node, new SqlExpression.Param(node.type(), value));
    }

    private static SqlExpression text(String value) {
        return SqlExpression.literal(SqlType.TEXT, value);
    }
}
