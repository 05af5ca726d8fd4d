package dev.reinhardt.db.internal.dialect;

import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.core.internal.Digests;
import dev.reinhardt.db.internal.sql.Op;
import dev.reinhardt.db.internal.sql.Values;
import dev.reinhardt.db.schema.SqlType;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.sqlite.Collation;
import org.sqlite.Function;
import org.sqlite.core.Codes;

/** What each SQLite connection is taught. Only queries use these, so any other program can still open the file. */
final class SqliteFunctions {
    private interface Computation {
        @Nullable
        Object apply(List<String> arguments) throws SQLException;
    }

    private SqliteFunctions() {}

    static void register(Connection connection) throws SQLException {
        var computations = new SqliteComputations();
        define(connection, "unicode_lower", given -> given.getFirst().toLowerCase(Locale.ROOT));
        define(
                connection,
                "decimal_math",
                given -> SqliteComputations.arithmetic(
                        Op.valueOf(given.getFirst()),
                        new BigDecimal(given.get(1)),
                        new BigDecimal(given.get(2)),
                        Integer.parseInt(given.get(3))));
        define(
                connection,
                "computed",
                given -> computations.apply(
                        Op.valueOf(given.getFirst()),
                        SqlType.Kind.valueOf(given.get(1)),
                        Integer.parseInt(given.get(2)),
                        given.subList(3, given.size())));
        // What is no time stays as it is, so that reading its row can say so.
        define(
                connection,
                "read_time",
                given -> TimeSpelling.find(given.getFirst(), SqlType.Kind.valueOf(given.get(1)), given.get(2))
                        .orElse(given.getFirst()));
        define(
                connection,
                "write_time",
                given -> TimeSpelling.write(
                        TimeSpelling.read(given.getFirst(), SqlType.Kind.valueOf(given.get(1))), given.get(2)));
        define(connection, "row_digest", given -> Digests.hex(given.getFirst()).substring(0, 32));
        define(connection, "unfit_value", given -> {
            throw new SQLException("A value of " + given.getFirst()
                    + " is no number of its type. To find its row, run: manage check --data");
        });
        Function.create(connection, "checked_value", new Checked(), 4, Function.FLAG_DETERMINISTIC);
        Function.create(connection, "decimal_total", new DecimalTotal(), 1, 0);
        Function.create(connection, "text_total", new TextTotal(), 1, 0);
        Collation.create(connection, "decimal", new Collation() {
            @Override
            protected int xCompare(String left, String right) {
                try {
                    return new BigDecimal(left).compareTo(new BigDecimal(right));
                } catch (NumberFormatException e) {
                    // As in SQLite's own order, a text follows every number.
                    return isNumber(left) ? -1 : isNumber(right) ? 1 : left.compareTo(right);
                }
            }
        });
    }

    private static boolean isNumber(String text) {
        return text.matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,9})?");
    }

    private static void define(Connection connection, String name, Computation computation) throws SQLException {
        Function.create(connection, name, new Computed(computation), -1, Function.FLAG_DETERMINISTIC);
    }

    /** The shortest decimal that gives the double: what was stored, and not its binary neighbour. */
    private static String exactText(double number) {
        return BigDecimal.valueOf(number).toPlainString();
    }

    /** Gives NULL if any argument is. */
    private abstract static class Scalar extends Function {
        abstract @Nullable Object apply(List<String> arguments) throws SQLException;

        @Override
        protected void xFunc() throws SQLException {
            var arguments = new ArrayList<String>();
            for (int i = 0, count = args(); i < count; i++) {
                arguments.add(value_type(i) == Codes.SQLITE_FLOAT ? exactText(value_double(i)) : value_text(i));
            }
            switch (arguments.contains(null) ? null : apply(arguments)) {
                case null -> result();
                case Long number -> result(number);
                case Double number -> result(number);
                case Object value -> result(Dialect.asText(value));
            }
        }
    }

    /** Runs a computation on its arguments' texts. */
    private static final class Computed extends Scalar {
        private final Computation computation;

        Computed(Computation computation) {
            this.computation = computation;
        }

        @Override
        @Nullable
        Object apply(List<String> arguments) throws SQLException {
            try {
                return computation.apply(arguments);
            } catch (ArithmeticException | DateTimeException | NumberFormatException e) {
                // Its message would hold the value.
                throw new SQLException("a value is out of range, or not of its column's type");
            }
        }
    }

    /** Refuses what the column's type would refuse on another database. */
    private static final class Checked extends Scalar {
        @Override
        String apply(List<String> arguments) throws SQLException {
            var type = new SqlType(
                    SqlType.Kind.valueOf(arguments.get(1)),
                    Integer.parseInt(arguments.get(2)),
                    Integer.parseInt(arguments.get(3)));
            try {
                boolean rounds = type.kind() == SqlType.Kind.DECIMAL || type.isInteger();
                var text = rounds
                        ? new BigDecimal(arguments.getFirst())
                                .setScale(type.scale(), RoundingMode.HALF_UP)
                                .toPlainString()
                        : arguments.getFirst();
                return Dialect.asText(Values.parse(type, text));
            } catch (ValidationException | NumberFormatException e) {
                throw new SQLException("a value does not fit the type " + type, e);
            }
        }
    }

    /** The driver copies it for each group. */
    private static final class DecimalTotal extends Function.Window {
        private BigDecimal sum = BigDecimal.ZERO;

        @Override
        protected void xStep() throws SQLException {
            sum = sum.add(argument());
        }

        @Override
        protected void xInverse() throws SQLException {
            sum = sum.subtract(argument());
        }

        @Override
        protected void xValue() throws SQLException {
            result(sum.toPlainString());
        }

        @Override
        protected void xFinal() throws SQLException {
            xValue();
        }

        private BigDecimal argument() throws SQLException {
            var text = value_type(0) == Codes.SQLITE_FLOAT ? exactText(value_double(0)) : value_text(0);
            try {
                return text == null ? BigDecimal.ZERO : new BigDecimal(text);
            } catch (NumberFormatException e) {
                throw new SQLException("a value is not of its column's type", e);
            }
        }
    }

    private static final class TextTotal extends Function.Aggregate {
        /** Made on first use, or the driver's copies would share it. */
        private @Nullable StringBuilder total;

        @Override
        protected void xStep() throws SQLException {
            var text = value_text(0);
            if (text != null) {
                total = total == null ? new StringBuilder(text) : total.append(text);
            }
        }

        @Override
        protected void xFinal() throws SQLException {
            if (total == null) {
                result();
            } else {
                result(total.toString());
            }
        }
    }
}
