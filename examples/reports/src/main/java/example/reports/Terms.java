package example.reports;

import static dev.reinhardt.db.query.Expressions.value;
import static java.util.stream.Collectors.joining;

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

    static BigDecimal decimal(String digits) {
        return new BigDecimal(digits);
    }

    /** Each result as a line of text. */
    @SafeVarargs
    static <M> Projection<M, String> line(Selecting<M> rows, Expr<M, ?>... values) {
        var shown = List.of(values);
        return rows.select(
                shown,
                row -> shown.stream()
                        .map(value -> row.find(value).map(Terms::text).orElse("null"))
                        .collect(joining("|")));
    }

    private static String text(Object value) {
        return value instanceof BigDecimal number ? number.toPlainString() : value.toString();
    }
}
