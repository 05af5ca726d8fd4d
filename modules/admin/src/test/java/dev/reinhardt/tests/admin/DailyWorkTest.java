package dev.reinhardt.tests.admin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reinhardt.admin.AdminPart;
import dev.reinhardt.auth.Users;
import dev.reinhardt.core.Escape;
import dev.reinhardt.settings.Engine;
import dev.reinhardt.testkit.TestClient;
import dev.reinhardt.testkit.TestResponse;
import dev.reinhardt.tests.support.EachEngine;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;

/** Lists, forms and tasks, as a superuser and as a clerk who may reach only the north. */
@ParameterizedClass
@EachEngine
@Tag("databases")
class DailyWorkTest extends InTheAdmin {
    private final Desk desk = new Desk();

    @Parameter
    Engine engine;

    private TestClient clerk;
    private Store.Product cup;
    private Store.Product jug;
    private Store.Product hidden;

    @BeforeEach
    void fill() {
        start(engine, project -> project.with(() -> List.of((AdminPart) desk::addTo)));
        clerk = staff("clerk", "shop.add_product", "shop.change_product", "shop.view_maker");
        var maker = Makers.of("g", "Gonçalves & Søn, Straße").save(db);
        cup = Products.of("Crème cup")
                .withPrice(new BigDecimal("10.50"))
                .withMaker(maker.ref())
                .withReleased(LocalDate.of(2024, 3, 5))
                .save(db);
        jug = Products.of("Jug 1")
                .withPrice(new BigDecimal("20"))
                .withActive(false)
                .withReleased(LocalDate.of(2025, 1, 9))
                .save(db);
        hidden = Products.of("Southern cup")
                .withPrice(new BigDecimal("100"))
                .withRegion("south")
                .withMaker(maker.ref())
                .withReleased(LocalDate.of(1999, 1, 1))
                .save(db);
    }

    private void addMany(int count) {
        Products.objects(db)
                .createAll(IntStream.range(0, count)
                        .mapToObj(i -> Products.of("Plate " + i))
                        .toList());
    }

    private String finish(TestClient client, TestResponse started) {
        var url = started.expect(302).header("Location").orElseThrow();
        assertThat(open(client, url).select("#job").attr("data-state")).isEqualTo("waiting");
        app.runTasks();
        return url;
    }

    @Test
    void aListIsSearchedCountedAndAddedUpWithinWhatTheAccountMayReach() {
        Map.of(
                        "CREME",
                        cup,
                        "goncalves son strasse",
                        cup,
                        "10,50",
                        cup,
                        "product " + jug.id(),
                        jug,
                        "#" + jug.id(),
                        jug)
                .forEach((text, found) -> assertThat(names(clerk, PRODUCTS + "?q=" + Escape.url(text)))
                        .as(text)
                        .containsExactly(found.name()));
        assertThat(names(root, PRODUCTS + "?q=" + cup.id()))
                .as("the key comes first")
                .containsExactly("Crème cup", "Jug 1");
        assertThat(names(clerk, PRODUCTS + "?q=" + Escape.url("[.*\\ (^$ %_ 😀 ]-&&")))
                .isEmpty();
        assertThat(names(root, PRODUCTS + "?f.maker=g&f.maker=(none)&f.price.from=11&f.price.to=99"))
                .containsExactly("Jug 1");

        var list = open(clerk, PRODUCTS + "?f.active=true");
        assertThat(list.select("thead th").eachText()).startsWith("Product", "Id", "Price");
        assertThat(list.select("#facet-active label").eachText()).containsExactly("Yes (1)", "No (1)");
        assertThat(list.select("#facet-maker label").eachText())
                .containsExactly("Gonçalves & Søn, Straße #g (1)", "Empty (0)");
        assertThat(list.select("tbody a[href$=/maker/g/view/]")).hasSize(1);
        list = open(clerk, PRODUCTS);
        assertThat(list.select("tfoot").text()).isEqualTo("Total 30.50");
        assertThat(list.select(".dates a").eachText()).containsExactly("2024", "2025");
        list = open(clerk, list.select(".dates a").attr("href"));
        assertThat(open(clerk, list.select(".dates a:contains(March)").attr("href"))
                        .select(".dates span")
                        .eachText())
                .containsExactly("Released", "2024", "March", "5");

        assertThat(open(clerk, "/admin/_search/?q=cup").select(".found li").eachText())
                .containsExactly("Crème cup");
        assertThat(open(clerk, "/admin/shop/maker/g/view/")
                        .select(".related h2, .related li")
                        .eachText())
                .containsExactly("Products 1", "Crème cup");
        var home = open(clerk, "/admin/");
        assertThat(home.select(".figures dd, svg text").eachText()).containsExactly("2", "north", "30.50");
        assertThat(home.select("svg").attr("aria-label")).isEqualTo("By <region>");
        assertThat(open(staff("other", "shop.view_maker"), "/admin/").select(".figures, svg"))
                .isEmpty();
        assertThat(open(clerk, url(jug, "change")).select("#neighbours a").eachAttr("href"))
                .containsExactly(url(cup, "change"));

        Variants.of(hidden, "L").save(db);
        assertThat(names(root, "/admin/shop/variant/?q=southern")).hasSize(1);
        assertThat(names(staff("sizer", "shop.view_variant", "shop.view_product"), "/admin/shop/variant/?q=southern"))
                .isEmpty();
    }

    @Test
    void cellsAndChangesOfManyRowsPassTheChecksAndHooksOfTheForm() {
        var cell = url(cup, "cell/notes");
        var stale = open(clerk, cell);
        edit(clerk, cell, "notes", "fine").expect(302);
        assertThat(submit(clerk, cell, stale, "notes", "other").text()).contains("Conflict", "FINE");
        assertThat(edit(clerk, cell, "notes", "refuse").text()).contains("Not that.");
        assertThat(edit(clerk, url(cup, "cell/region"), "region", "south").text())
                .contains("one of those that you manage");
        Stream.of(url(cup, "cell/price"), url(cup, "cell/photo"), url(hidden, "cell/notes"))
                .forEach(closed -> clerk.get(closed).expect(404));

        BiFunction<String, String, TestResponse> change = (field, value) -> clerk.submit(
                PRODUCTS + "action/",
                Map.of("action", "change", "all", "true", "_field", field, "_answered", "1", "new-" + field, value));
        change.apply("notes", "both").expect(302);
        assertThat(change.apply("name", "Same").text()).contains("Nothing was changed.", "Jug 1");
        assertThat(change.apply("region", "south").text()).contains("one of those that you manage");
        assertThat(change.apply("released", "soon").text()).contains("aria-invalid");
        change.apply("price", "1").expect(200);
        change.apply("shape", "").expect(200);

        assertThat(Products.objects(db).orderBy(Products.ID.asc()).list())
                .map(product -> product.name() + product.notes() + product.price() + product.region())
                .containsExactly("Crème cupBOTH10.50north", "Jug 1BOTH20.00north", "Southern cup100.00south");
        assertThat(desk.saved).startsWith(">FINE", "FINE>BOTH", ">BOTH");
        assertThat(open(clerk, url(jug, "history")).text()).contains("BOTH");
    }

    @Test
    void aRowsButtonAsksForItsInputAndACopyHasTheInlines() {
        assertThat(open(root, PRODUCTS).select("[name=row_action]"))
                .as("the jug is not active")
                .hasSize(2);
        var button = open(root, url(cup, "change")).select("[name=row_action]").val();
        var asking = page(root.submit(PRODUCTS + "action/", Map.of("row_action", button, "_row_page", "1")));
        assertThat(submit(root, PRODUCTS + "action/", asking, "percent", "95").text())
                .contains("aria-invalid");
        assertThat(submit(root, PRODUCTS + "action/", asking, "percent", "10").header("Location"))
                .contains(url(cup, "change"));
        assertThat(cup.refresh(db).price()).isEqualTo("9.45");

        Variants.objects(db)
                .createAll(List.of(
                        Variants.of(cup, "L").withStock(2),
                        Variants.of(cup, "S").withStock(1)));
        var copy = open(root, PRODUCTS + "add/?_copy=" + cup.id());
        assertThat(copy.select("main form.edit [name=name]").val())
                .as("it is unique")
                .isEmpty();
        assertThat(submit(root, PRODUCTS + "add/?_popup=id", copy, "name", "Mug")
                        .text())
                .contains("\"label\":\"Mug\"");
        var mug = Products.objects(db)
                .filter(Products.NAME.eq("Mug"), Products.MAKER.eq("g"))
                .with(Products.VARIANTS)
                .get();
        assertThat(mug.variants())
                .map(variant -> variant.size() + variant.stock())
                .containsExactly("S1", "L2");
        clerk.get(PRODUCTS + "add/?_copy=" + hidden.id()).expect(404);
        assertThat(open(clerk, PRODUCTS + "add/?f.maker=g")
                        .select("[name=maker] [selected]")
                        .val())
                .isEqualTo("g");
    }

    @Test
    void aDependentChoiceIsNarrowedAndHeldOnEverySurface() {
        var shelves = "/admin/shop/shelf/";
        Shelves.objects(db)
                .createAll(List.of(
                        Shelves.of("a").withPlace("Attic"),
                        Shelves.of("b").withPlace("Cellar"),
                        Shelves.of("c").withPlace("Attic")));
        var source =
                open(root, shelves + "c/change/").select("[data-depends=place]").attr("data-autocomplete");
        assertThat(root.get(source + "&on=Cellar").text()).contains("\"b\"").doesNotContain("\"a\"");
        assertThat(edit(root, shelves + "c/change/", "parent", "b").text()).contains("This does not go with Place.");
        edit(root, shelves + "c/change/", "parent", "a").expect(302);
        root.get(shelves + "c/cell/parent/").expect(404);
        assertThat(edit(root, shelves + "c/cell/place/", "place", "Cellar").text())
                .contains("This does not go with Place.");
        assertThat(root.request("POST", shelves + "import/")
                        .file("file", "a.csv", "code,parent\nc,b\n".getBytes(UTF_8))
                        .send()
                        .text())
                .contains("This does not go with Place.");
    }

    @Test
    void longWorkRunsAsATaskOfThatAccountAndChangesNothingIfItsRightIsGone() {
        addMany(1001);
        var url = finish(clerk, clerk.submit(PRODUCTS + "action/", Map.of("action", "run:Retire", "all", "true")));
        assertThat(open(clerk, url).select("#job .success").text()).matches("Retire: done for 1,?003 rows.");
        assertThat(Products.objects(db).filter(Products.ACTIVE.eq(true)).list()).containsExactly(hidden);
        root.get(url).expect(404);

        url = finish(clerk, clerk.submit(PRODUCTS + "export/?format=csv", Map.of()));
        assertThat(clerk.get(url + "file").text()).hasLineCount(1004).doesNotContain("Southern");

        var started = clerk.submit(
                PRODUCTS + "action/",
                Map.of(
                        "action",
                        "change",
                        "all",
                        "true",
                        "background",
                        "1",
                        "_field",
                        "notes",
                        "_answered",
                        "1",
                        "new-notes",
                        "late"));
        Users.objects(db).filter(Users.USERNAME.eq("clerk")).update(Users.PERMISSIONS.set(Set.of()));
        assertThat(open(clerk, finish(clerk, started)).select("#job .error").text())
                .contains("shop.change_product");
        assertThat(Products.objects(db).filter(Products.NOTES.ne("")).count()).isZero();
        clerk.get(url + "file").expect(404);
        assertThat(IntStream.range(0, 6)
                        .map(_ -> root.submit(PRODUCTS + "export/", Map.of()).status()))
                .containsExactly(302, 302, 302, 302, 302, 400);
    }

    @Test
    void columnsSizesAndViewsAreKeptForTheirAccount() {
        addMany(200);
        clerk.submit(PRODUCTS + "views/", Map.of("c", List.of("notes", "photo"), "n", "25"))
                .expect(302);
        var list = open(clerk, PRODUCTS + "?p=5");
        assertThat(list.select("thead th").eachText()).containsExactly("Product", "Notes");
        assertThat(list.select(".pager li").eachText()).containsExactly("1", "…", "3", "4", "5", "6", "7", "…", "9");
        var last = open(clerk, list.select("tbody th a").last().attr("href"));
        assertThat(last.select("[rel=next]").attr("href")).endsWith("?p=6");

        clerk.submit(PRODUCTS + "views/?f.active=false", Map.of("name", "Idle <ones>"))
                .expect(302);
        clerk.submit(PRODUCTS + "views/", Map.of("reset", "1")).expect(302);
        var saved = open(
                clerk, open(clerk, PRODUCTS).select("a:contains(Idle <ones>)").attr("href"));
        assertThat(saved.select("thead th, tbody th").eachText()).containsExactly("Product", "Notes", "Jug 1");
        assertThat(open(root, PRODUCTS).text()).doesNotContain("Idle");
    }
}
