package dev.reinhardt.tests.admin;

import dev.reinhardt.admin.Admin;
import dev.reinhardt.admin.AdminPart;
import dev.reinhardt.admin.work.Point;
import dev.reinhardt.auth.Auth;
import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.db.QuerySet;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CopyOnWriteArrayList;

/** Registers some of the store's models again, with the options for daily work. It is no {@link AdminPart}, which every test would get. */
final class Desk {
    record Discount(@Min(1) @Max(90) int percent) {}

    final List<String> saved = new CopyOnWriteArrayList<>();

    void addTo(Admin admin) {
        admin.register(Products.MODEL)
                .totals(Products.PRICE)
                .readOnly(request -> !Auth.of(request).require().superuser(), Products.PRICE)
                .exclude(Products.PHOTO)
                .orderedInline(Variants.PRODUCT, Variants.STOCK)
                .beforeSave(saving -> {
                    if (saving.row().notes().equals("refuse")) {
                        throw new ValidationException("notes", "refused", "Not that.");
                    }
                    return saving.row().withNotes(saving.row().notes().toUpperCase(Locale.ROOT));
                })
                .afterSave(saving ->
                        saved.add(saving.before().map(Store.Product::notes).orElse("new") + ">"
                                + saving.row().notes()))
                .action(
                        "Discount",
                        Discount.class,
                        (chosen, discount) -> chosen.forEach(product -> product.withPrice(product.price()
                                        .subtract(product.price().multiply(BigDecimal.valueOf(discount.percent(), 2)))
                                        .setScale(2, RoundingMode.HALF_UP))
                                .save(chosen.rows().db())))
                .longAction("Retire", chosen -> chosen.rows().update(Products.ACTIVE.set(false)))
                .rowButton("Discount", Store.Product::active)
                .rows((request, rows) ->
                        Auth.of(request).require().superuser() ? rows : rows.filter(Products.REGION.eq("north")));
        admin.register(Variants.MODEL);
        admin.register(Shelves.MODEL)
                .choicesBy(Shelves.PARENT, Shelves.PLACE, Shelves.PLACE)
                .editInList(Shelves.PLACE);
        admin.figure("Products", Products.MODEL, QuerySet::count);
        admin.barChart(
                "By <region>", Products.MODEL, rows -> rows.select(Products.REGION, Products.PRICE.sum(), Point::new));
    }
}
