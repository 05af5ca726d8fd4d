package dev.reinhardt.admin.internal.list;

import static java.util.stream.Collectors.joining;

import dev.reinhardt.admin.internal.site.Display;
import dev.reinhardt.admin.internal.site.Facts;
import dev.reinhardt.admin.internal.site.Guesses;
import dev.reinhardt.admin.internal.site.ModelOptions;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.NumberExpr;
import dev.reinhardt.db.NumberField;
import dev.reinhardt.db.model.Money;
import dev.reinhardt.i18n.I18n;
import java.math.BigDecimal;
import java.util.Currency;
import java.util.List;
import java.util.Optional;

/** The sums below a list's columns, over all its results. */
record Totals<M>(ListQuery<M> query, Facts facts) {
    private static final int MAX_CURRENCIES = 10;

    /** One for each column, or none if no column is added up. */
    List<String> of(List<ModelOptions.ListColumn<M>> columns) {
        var fields = columns.stream()
                .map(column -> Optional.<Field<M, ?>>ofNullable(column.field()).filter(this::isAddedUp))
                .toList();
        return fields.stream().allMatch(Optional::isEmpty)
                ? List.of()
                : fields.stream()
                        .map(field -> field.map(found -> facts.about(found.model(), () -> sum(found))
                                        .orElse("…"))
                                .orElse(""))
                        .toList();
    }

    private boolean isAddedUp(Field<M, ?> field) {
        var named = query.options().totals;
        return named == null ? Guesses.isAddedUp(field) : named.contains(field);
    }

    /** Money is added up for each currency. A sum of whole numbers may not fit their own type. */
    private String sum(Field<M, ?> field) {
        var rows = query.rows().unordered();
        if (field instanceof NumberField<M, ?> number) {
            NumberExpr<M, ?> wide = number.column().type().isInteger() ? number.asDecimal(0) : number;
            return rows.aggregate(wide.sum()).map(Display::amount).orElse(Display.NOTHING);
        }
        var amount = (NumberField<M, ?>) field.parts().getFirst();
        var currency = field.parts().getLast().expr();
        return rows
                .filter(amount.isNotNull())
                .select(
                        amount.sum(),
                        currency,
                        (sum, unit) -> I18n.format(new Money((BigDecimal) sum, (Currency) unit)))
                .limit(MAX_CURRENCIES)
                .list()
                .stream()
                .collect(joining("\n"));
    }
}
