package dev.reinhardt.tests.admin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reinhardt.admin.AdminPart;
import dev.reinhardt.settings.Engine;
import dev.reinhardt.testkit.Queries;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Over a large table, what is costly comes later and has a time limit. */
class LargeListTest extends InTheAdmin {
    private void start(String limit) {
        AdminPart slow = admin -> admin.figure(
                "Slow",
                Makers.MODEL,
                rows -> rows.db()
                        .sql("WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT COUNT(*) FROM n")
                        .first(Long.class));
        start(
                Engine.SQLITE,
                project -> project.with(() -> List.of((AdminPart) new Desk()::addTo, slow))
                        .set("admin.time_limit", limit));
    }

    @Test
    void theFirstPageHasNoCountsOrTotalsAndSaysWhereTheyAre() {
        start("5m");
        Products.objects(db)
                .createAll(IntStream.range(0, 10_100)
                        .mapToObj(i -> Products.of("Plate " + i).withPrice(BigDecimal.ONE))
                        .toList());
        assertThat(Queries.of(() -> root.get(PRODUCTS)))
                .map(Object::toString)
                .noneMatch(sql -> sql.matches("(?s).*(GROUP BY|DISTINCT|decimal_total).*"));
        var first = open(root, PRODUCTS);
        assertThat(first.select(".pager").text()).contains("more than 10,000");
        assertThat(first.select("a[href*=export]").eachAttr("href"))
                .hasSize(3)
                .allMatch(url -> url.contains("/export/?format="));

        var whole = open(root, first.select("#later").attr("data-url"));
        assertThat(whole.select("#facet-active, tfoot, .pager").text())
                .contains("Yes (10,100)", "10,100.00", "of 10,100", "202");
        assertThat(whole.select("a[href*=_facts]")).isEmpty();
    }

    @Test
    void aFigureThatNeverEndsIsLeftOut() {
        start("3s");
        assertThat(open(root, "/admin/").select(".figures dd, #later").eachText())
                .hasSize(3)
                .contains("…")
                .last()
                .asString()
                .contains("took too long");
    }
}
