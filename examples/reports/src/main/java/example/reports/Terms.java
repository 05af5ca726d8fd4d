package example.reports;

import static dev.reinhardt.db.query.Expressions.value;

import dev.reinhardt.db.Condition;
import dev.reinhardt.db.Expr;
import dev.reinhardt.db.NumberExpr;
import dev.reinhardt.db.Projection;
import dev.reinhardt.db.Selecting;
import dev.reinhardt.db.TimeExpr;
import dev.reinhardt.db.query.Expressions;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.StringJoiner;

/** What several reports say. */
final class Terms {
    /** What a line earns. */
    static final NumberExpr<Item, BigDecimal> REVENUE = Items.PRICE.times(
            Expressions.<Item, BigDecimal>value(BigDecimal.ONE).minus(Items.DISCOUNT));

    private Terms() {}

    /** In so many months from a day on. */
    static <M> Condition<M> during(TimeExpr<M, LocalDate> date, String first, int months) {
        var start = LocalDate.parse(first);
        return date.gte(start).and(date.lt(start.plusMonths(months)));
    }

    /** An aggregate that is exact, where {@code average} gives a double. */
    static <M> NumberExpr<M, BigDecimal> mean(NumberExpr<M, BigDecimal> value, int places) {
        return value.sum().dividedBy(Expressions.<M>countRows().asDecimal(), places);
    }

    static BigDecimal decimal(String digits) {
        return new BigDecimal(digits);
    }

    /** Each result as a line of text. */
    @SafeVarargs
    static <M> Projection<M, String> line(Selecting<M> rows, Expr<M, ?>... values) {
        return rows.select(List.of(values), row -> {
            var line = new StringJoiner("|");
            for (var value : values) {
                line.add(row.find(value).map(Terms::text).orElse("null"));
            }
            return line.toString();
        });
    }

    private static String text(Object value) {
        return value instanceof BigDecimal number ? number.toPlainString() : value.toString();
    }
}
