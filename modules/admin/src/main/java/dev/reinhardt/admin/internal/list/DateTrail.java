package dev.reinhardt.admin.internal.list;

import dev.reinhardt.admin.internal.site.Display;
import dev.reinhardt.admin.internal.site.Guesses;
import dev.reinhardt.admin.view.Link;
import dev.reinhardt.core.internal.Conversions;
import dev.reinhardt.db.ModelComponent;
import dev.reinhardt.db.NumberExpr;
import dev.reinhardt.db.TimeField;
import dev.reinhardt.i18n.Localization;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Year;
import java.time.YearMonth;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The years, months or days that have rows. Each is a link that sets the filter of one date. */
record DateTrail<M>(ListQuery<M> query, TimeField<M, ?> field) {
    private static final int MAX_YEARS = 100;

    static <M> Optional<DateTrail<M>> of(ListQuery<M> query) {
        return Optional.<ModelComponent<M>>ofNullable(query.options().drillDown)
                .or(() -> query.offered().stream().filter(Guesses::isDate).findFirst())
                .map(date -> new DateTrail<>(query, (TimeField<M, ?>) date));
    }

    List<Link> links() {
        var from = day(ListQuery.NAMING.from());
        var to = day(ListQuery.NAMING.to());
        var time =
                field.type() == Instant.class ? field.in(Localization.current().zone()) : field;
        var links = new ArrayList<Link>(
                List.of(new Link(Display.label(field), from.isEmpty() && to.isEmpty() ? "" : url("", ""))));
        if (from.isEmpty() || to.isEmpty() || from.get().getYear() != to.get().getYear()) {
            parts(time.year(), MAX_YEARS).forEach(year -> links.add(year(Year.of(year))));
            return links.size() > 1 ? links : List.of();
        }
        var month = YearMonth.from(from.get());
        var year = Year.from(month);
        if (!YearMonth.from(to.get()).equals(month)) {
            links.add(new Link(year.toString(), ""));
            parts(time.month(), 12).forEach(number -> links.add(month(year.atMonth(number))));
        } else if (from.equals(to)) {
            links.addAll(List.of(
                    year(year),
                    month(month),
                    new Link(Integer.toString(from.get().getDayOfMonth()), "")));
        } else {
            links.addAll(List.of(year(year), new Link(month(month).text(), "")));
            parts(time.day(), 31).stream()
                    .filter(month::isValidDay)
                    .forEach(number ->
                            links.add(new Link(number.toString(), url(month.atDay(number), month.atDay(number)))));
        }
        return links;
    }

    private List<Integer> parts(NumberExpr<M, Integer> part, int most) {
        return query.rows()
                .unordered()
                .filter(field.isNotNull())
                .select(part)
                .distinct()
                .orderBy(part.desc())
                .limit(most)
                .list()
                .reversed();
    }

    private Link year(Year year) {
        return new Link(year.toString(), url(year.atDay(1), year.atMonth(12).atEndOfMonth()));
    }

    private Link month(YearMonth month) {
        return new Link(
                month.getMonth()
                        .getDisplayName(
                                TextStyle.FULL_STANDALONE,
                                Localization.current().language()),
                url(month.atDay(1), month.atEndOfMonth()));
    }

    private Optional<LocalDate> day(String suffix) {
        return query.filter(field, query).given(suffix).stream()
                .findFirst()
                .flatMap(Conversions.require(LocalDate.class)::parse);
    }

    private String url(Object from, Object to) {
        var name = query.filter(field, query).name();
        var context = query.context();
        return context.url(
                query.options().model,
                context.query(
                        "p",
                        "",
                        name + ListQuery.NAMING.from(),
                        from.toString(),
                        name + ListQuery.NAMING.to(),
                        to.toString()));
    }
}
