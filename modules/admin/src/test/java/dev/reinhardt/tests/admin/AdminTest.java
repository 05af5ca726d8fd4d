package dev.reinhardt.tests.admin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.reinhardt.auth.Passwords;
import dev.reinhardt.auth.Users;
import dev.reinhardt.db.files.Storage;
import dev.reinhardt.settings.Engine;
import dev.reinhardt.testkit.Queries;
import dev.reinhardt.testkit.TestResponse;
import dev.reinhardt.tests.support.EachEngine;
import dev.reinhardt.tests.support.Parallel;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;

/** Lists, forms, deleting and history, on each database. */
@ParameterizedClass
@EachEngine
@Tag("databases")
class AdminTest extends InTheAdmin {
    @Parameter
    Engine engine;

    @BeforeEach
    void start() {
        start(engine);
    }

    @Test
    void aListIsSearchedFilteredSortedAndPaged() {
        var maker = Makers.of("a/b", "Acme").save(db);
        var badge = Badges.of("New").save(db);
        var cup = Products.of("Cup <b>")
                .withMaker(maker.ref())
                .withReleased(LocalDate.parse("2025-03-01"))
                .withShape(Store.Shape.SQUARE_ISH)
                .save(db);
        Products.BADGES.add(db, cup, List.of(badge));
        Stream.of("large red", "large blue")
                .forEach(size -> Variants.of(cup, size).save(db));
        IntStream.range(10, 40)
                .forEach(i -> Products.of("Plate " + i)
                        .withActive(false)
                        .withRegion("south")
                        .save(db));
        for (var query : List.of(
                "q=LARGE",
                "q=cup+red",
                "f.active=true",
                "f.shape=SQUARE_ISH",
                "f.region=north",
                "f.maker=a%2Fb",
                "f.badges=" + badge.id(),
                "f.released.from=2025-03-01&f.released.to=2025-03-01")) {
            var page = open(root, PRODUCTS + "?" + query);
            assertThat(page.select("tbody tr").eachText())
                    .as(query)
                    .containsExactly("Cup <b> 0.00 Yes Acme Mar 1, 2025 2 C");
            assertThat(page.select(".pager").text()).isEqualTo("1–1 of 1");
        }
        for (var query : List.of(
                "q=%25", "f.shape=x", "f.badges=x", "f.released.to=2025-02-28", "f.released.from=x", "f.region=%00")) {
            assertThat(names(root, PRODUCTS + "?" + query)).as(query).isEmpty();
        }
        assertThat(names(root, PRODUCTS + "?f.maker=(none)&o=1&p=2"))
                .hasSize(10)
                .startsWith("Plate 30");
        assertThat(names(root, PRODUCTS + "?o=-6")).startsWith("Cup <b>");
        assertThat(names(root, PRODUCTS + "?p=99&o=7")).hasSize(11).endsWith("Cup <b>");
        assertThat(Queries.of(() -> root.get(PRODUCTS))).hasSameSizeAs(Queries.of(() -> root.get(PRODUCTS + "?q=cup")));
        assertThat(open(root, "/admin/shop/maker/a%2Fb/change/").select("h1").text())
                .isEqualTo("Acme #a/b");
    }

    @Test
    void aRowIsAddedWithItsInlinesOrNotAtAll() {
        var badge = Badges.of("New").save(db);
        var refused = page(edit(
                        root,
                        PRODUCTS + "add/",
                        "name",
                        "Cup",
                        "badges",
                        badge.id(),
                        "variant_product-count",
                        2,
                        "variant_product-0-size",
                        "S",
                        "variant_product-1-size",
                        "L",
                        "variant_product-1-stock",
                        "-1")
                .expect(200));
        assertThat(refused.select(".invalid input").eachAttr("name")).containsExactly("variant_product-1-stock");
        assertThat(Products.objects(db).count()).isZero();
        submit(root, PRODUCTS + "add/", refused, "variant_product-1-stock", "4").expect(302);
        var cup = Products.objects(db).with(Products.BADGES, Products.VARIANTS).get();
        assertThat(cup.badges()).containsExactly(badge);
        assertThat(cup.variants()).extracting("size", "stock").containsExactly(tuple("S", 0), tuple("L", 4));
        assertThat(page(edit(root, PRODUCTS + "add/", "name", "Cup"))
                        .select(".invalid input")
                        .eachAttr("name"))
                .containsExactly("name");
    }

    @Test
    void theSecondOfTwoEditorsKeepsWhatTheyTypedAndMayThenSaveIt() {
        var cup = product("Cup");
        var second = open(root, url(cup, "change"));
        edit(root, url(cup, "change"), "name", "Mug").expect(302);
        var conflict = page(submit(root, url(cup, "change"), second, "name", "Beaker", "notes", "one\r\ntwo")
                .expect(200));
        assertThat(conflict.select("[role=alert]").text()).startsWith("Conflict");
        assertThat(conflict.select(".theirs").eachText()).contains("Saved meanwhile: Mug");
        assertThat(cup.refresh(db).name()).isEqualTo("Mug");
        submit(root, url(cup, "change"), conflict).expect(302);
        assertThat(cup.refresh(db)).extracting("name", "notes").containsExactly("Beaker", "one\ntwo");
    }

    @Test
    void ofManyWhoSaveAtOnceOneWins() {
        var maker = Makers.of("m", "Acme").save(db);
        var url = "/admin/shop/maker/m/change/";
        var clients = IntStream.range(0, 6)
                .mapToObj(i -> staff("s" + i, "shop.change_maker"))
                .toList();
        var pages = clients.stream().map(client -> open(client, url)).toList();
        var statuses = Parallel.run(
                6,
                i -> submit(clients.get(i), url, pages.get(i), "name", "By " + i)
                        .status());
        assertThat(statuses).containsExactlyInAnyOrder(302, 200, 200, 200, 200, 200);
        assertThat(maker.refresh(db).name()).isEqualTo("By " + statuses.indexOf(302));
    }

    @Test
    void anInlineThatWasNotTouchedIsNeitherWrittenNorAConflict() {
        var cup = product("Cup");
        var variant = Variants.of(cup, "S").save(db);
        var first = open(root, url(cup, "change"));
        var second = open(root, url(cup, "change"));
        variant.withStock(9).save(db);
        submit(root, url(cup, "change"), first, "name", "Mug").expect(302);
        assertThat(variant.refresh(db).stock()).isEqualTo(9);
        assertThat(page(submit(root, url(cup, "change"), second, "variant_product-0-size", "M"))
                        .select(".theirs")
                        .eachText())
                .containsExactly("Saved meanwhile: S", "Saved meanwhile: 9");
    }

    @Test
    void whatWasTypedOutlivesItsRow() {
        var cup = product("Cup");
        var page = open(root, url(cup, "change"));
        cup.delete(db);
        submit(
                        root,
                        PRODUCTS + "add/",
                        page(submit(root, url(cup, "change"), page, "notes", "An essay")
                                .expect(404)))
                .expect(302);
        assertThat(Products.objects(db).get().notes()).isEqualTo("An essay");
    }

    @Test
    void everyTypeOfColumnSurvivesTheFormAndAnExport() {
        var sample = new Store.Sample(
                        new UUID(0, 0),
                        "a\n\"b\";c",
                        (short) -3,
                        Long.MIN_VALUE,
                        1.234,
                        null,
                        LocalTime.parse("01:02:03.000004"),
                        LocalDateTime.parse("2025-03-30T02:30"),
                        Instant.parse("2025-01-02T03:04:05.000006Z"),
                        new byte[] {-8, 0},
                        Map.of("a", 1),
                        "hunter2")
                .save(db);
        var url = "/admin/shop/sample/" + sample.id() + "/change/";
        edit(root, url, "maybe", "false").expect(302);
        assertThat(sample.refresh(db)).usingRecursiveComparison().isEqualTo(sample.withMaybe(false));
        edit(root, url, "instant", "2025-01-02T09:00", "apiPassword", "other").expect(302);
        var changed = sample.refresh(db);
        assertThat(changed.instant()).isEqualTo("2025-01-02T00:00:00Z");
        var csv = root.get("/admin/shop/sample/export.csv").bytes();
        var json = root.get("/admin/shop/sample/export.json");
        assertThat(json.json().get(0).get("json").get("a").asInt()).isEqualTo(1);
        assertThat(new String(csv, UTF_8)
                        + json.text()
                        + root.get(url).text()
                        + root.get(url.replace("change", "history")).text()
                        + root.get("/admin/shop/sample/").text())
                .doesNotContain("hunter2", "other\"", ">other<");
        sample.delete(db);
        ImportTest.confirm(
                        root, "/admin/shop/sample/import/", ImportTest.upload(root, "/admin/shop/sample/import/", csv))
                .expect(302);
        assertThat(Samples.objects(db).get())
                .usingRecursiveComparison()
                .ignoringFields("id", "apiPassword")
                .isEqualTo(changed);
    }

    @Test
    void aFileIsUploadedCheckedAndRemoved() throws IOException {
        var cup = product("Cup");
        Function<String, TestResponse> send = name -> {
            var request = root.request("POST", url(cup, "change")).file("photo", name, "x".getBytes(UTF_8));
            fields(open(root, url(cup, "change")))
                    .forEach((field, value) -> request.field(
                            field,
                            value instanceof List<?> values ? values.getFirst().toString() : value.toString()));
            return request.send();
        };
        assertThat(send.apply("a.exe").text()).contains("ends in .txt", "Choose your files again");
        send.apply("a.txt").expect(302);
        assertThat(app.get(Storage.class).size(cup.refresh(db).photo())).isEqualTo(1);
        edit(root, url(cup, "change"), "photo-clear", "on").expect(302);
        assertThat(cup.refresh(db).photo()).isNull();
    }

    @Test
    void theHistorySaysWhoChangedWhatFromWhatToWhat() {
        var cup = product("Cup");
        Makers.of("m", "Acme").save(db);
        Variants.of(cup, "S").save(db);
        edit(
                        root,
                        url(cup, "change"),
                        "price",
                        "2.50",
                        "maker",
                        "m",
                        "badges",
                        Badges.of("New").save(db).id(),
                        "variant_product-0-stock",
                        "3")
                .expect(302);
        root.submit(PRODUCTS + "action/", Map.of("action", "run:Retire", "selected", cup.id()))
                .expect(302);
        var history = open(root, url(cup, "history"));
        assertThat(history.select("section h2").eachText())
                .containsExactly("Retire: Cup", "Changed: S #1", "Changed: Cup");
        assertThat(history.select("tbody tr").eachText())
                .containsExactly(
                        "Active true false", "Stock 0 3", "Price 0.00 2.50", "Maker — Acme (m)", "Badges — New");
        assertThat(history.select("section .help").text()).contains("root");
        assertThat(open(root, "/admin/").select(".home > section li")).hasSize(3);
    }

    @Test
    void deletingShowsWhatGoesWithItAndAsksAgainIfThatChanges() {
        var cup = product("Cup");
        var variant = Variants.of(cup, "S").save(db);
        var review = Reviews.of(variant, "Good").save(db);
        review.withReplyTo(Reviews.of(variant, "Yes")
                        .withReplyTo(review.ref())
                        .save(db)
                        .ref())
                .save(db);
        var page = open(root, url(cup, "delete"));
        assertThat(page.select("h3").eachText()).containsExactly("Products 1", "Variants 1", "Reviews 2");
        assertThat(page(edit(root, url(cup, "change"), "variant_product-0-_delete", "true"))
                        .text())
                .contains("Variants (1), Reviews (2)");
        Reviews.objects(db).update(Reviews.REPLY_TO.setNull());
        Variants.of(cup, "M").save(db);
        var again = page(submit(root, url(cup, "delete"), page).expect(200));
        assertThat(again.text()).contains("have changed since");
        submit(root, url(cup, "delete"), again).expect(302);
        assertThat(Variants.objects(db).count()).isZero();
    }

    @Test
    void deletingAllResultsKeepsToTheSearch() {
        IntStream.range(0, 10).forEach(i -> product((i < 3 ? "Cup " : "Plate ") + i));
        var url = PRODUCTS + "action/?q=cup";
        var page =
                page(root.submit(url, Map.of("action", "delete", "all", "true")).expect(200));
        assertThat(Products.objects(db).count()).isEqualTo(10);
        submit(root, url, page).expect(302);
        assertThat(names(root, PRODUCTS)).hasSize(7).allMatch(name -> name.startsWith("Plate"));
        root.submit(PRODUCTS + "action/", Map.of("action", "run:Retire")).expect(302);
        assertThat(Products.objects(db).filter(Products.ACTIVE.eq(false)).count())
                .isZero();
    }

    @Test
    void theLimitOnRowsHoldsOnEveryRoute() {
        var clerk = staff(
                "clerk",
                "shop.change_product",
                "shop.add_product",
                "shop.delete_product",
                "shop.change_variant",
                "shop.delete_variant");
        var mine = product("Mine");
        var hidden = Products.of("Hidden").withRegion("south").save(db);
        var variant = Variants.of(hidden, "Hidden size").save(db);
        for (var url : List.of("", "?q=hidden", "export.csv", "export.json", "autocomplete/")) {
            assertThat(clerk.get(PRODUCTS + url).expect(200).text()).as(url).doesNotContain("Hidden", "south");
        }
        Stream.of("change", "delete", "history")
                .forEach(page -> clerk.get(url(hidden, page)).expect(404));
        clerk.submit(url(hidden, "change"), Map.of("name", "Taken")).expect(404);
        clerk.submit(url(hidden, "delete"), Map.of("confirm", 2)).expect(404);
        clerk.submit(PRODUCTS + "action/", Map.of("action", "run:Retire", "selected", hidden.id()));
        clerk.submit(PRODUCTS + "action/", Map.of("action", "delete", "selected", hidden.id(), "confirm", 2));
        edit(
                clerk,
                url(mine, "change"),
                "variant_product-count",
                1,
                "variant_product-0-_key",
                variant.id(),
                "variant_product-0-size",
                "Taken");
        edit(
                clerk,
                url(mine, "change"),
                "variant_product-count",
                1,
                "variant_product-0-_key",
                variant.id(),
                "variant_product-0-_delete",
                "true");
        assertThat(edit(clerk, url(mine, "change"), "region", "south").text())
                .contains("not be one of those that you manage");
        assertThat(ImportTest.confirm(
                                clerk,
                                PRODUCTS + "import/",
                                ImportTest.upload(
                                        clerk, PRODUCTS + "import/", "name,region\nTaken,south".getBytes(UTF_8)))
                        .text())
                .contains("Nothing was imported");
        assertThat(ImportTest.upload(
                                clerk,
                                PRODUCTS + "import/",
                                "id,name\n%d,Taken".formatted(hidden.id()).getBytes(UTF_8))
                        .text())
                .contains("You may not change the row");
        edit(clerk, url(mine, "change"), "price", "5", "notes", "Saved").expect(302);
        assertThat(Products.objects(db).list())
                .extracting("name", "region", "active", "price", "notes")
                .containsExactly(
                        tuple("Mine", "north", true, new BigDecimal("0.00"), "Saved"),
                        tuple("Hidden", "south", true, new BigDecimal("0.00"), ""));
        assertThat(variant.refresh(db)).isEqualTo(variant);
    }

    @Test
    void onlyASuperuserGivesRightsAndAPasswordIsHashed() {
        var helpdesk = staff("helpdesk", "auth.add_user", "auth.change_user", "auth.change_group");
        assertThat(edit(helpdesk, "/admin/auth/user/add/", "username", "new", "passwordHash", "short")
                        .expect(200)
                        .text())
                .contains("invalid");
        edit(
                        helpdesk,
                        "/admin/auth/user/add/",
                        "username",
                        "new",
                        "passwordHash",
                        "a long passphrase",
                        "superuser",
                        "true",
                        "permissions",
                        "auth.add_user")
                .expect(302);
        var user = Users.objects(db).filter(Users.USERNAME.eq("new")).get();
        assertThat(user).extracting("superuser", "permissions").containsExactly(false, Set.of());
        assertThat(names(helpdesk, "/admin/auth/user/")).containsExactly("new");
        edit(
                        root,
                        "/admin/auth/user/" + user.id() + "/change/",
                        "permissions",
                        List.of("shop.view_product", "shop.view_reports"))
                .expect(302);
        assertThat(user.refresh(db).permissions()).hasSize(2);
        assertThat(app.get(Passwords.class)
                        .verify("a long passphrase", user.refresh(db).passwordHash()))
                .isTrue();
        assertThat(names(helpdesk, "/admin/auth/user/")).isEmpty();
        edit(root, "/admin/auth/user/1/change/", "passwordHash", "another passphrase")
                .expect(302);
        assertThat(root.get("/admin/auth/user/1/history/").expect(200).text()
                        + root.get("/admin/auth/user/export.json").text())
                .doesNotContain("argon2", "passphrase");
    }

    @Test
    void aTreeIsImportedAndDeletedInAnyOrder() {
        var url = "/admin/shop/shelf/";
        ImportTest.confirm(
                        root,
                        url + "import/",
                        ImportTest.upload(root, url + "import/", "code,parent\nm,z\nz,a\na,\n".getBytes(UTF_8)))
                .expect(302);
        assertThat(Shelves.objects(db).get("m").parent().key()).isEqualTo("z");
        submit(root, url + "action/", page(root.submit(url + "action/", Map.of("action", "delete", "all", "true"))))
                .expect(302);
        assertThat(Shelves.objects(db).count()).isZero();
    }

    @Test
    void oddRowsAreKeptWholeOrRefusedWithAReason() {
        var url = "/admin/shop/shelf/";
        Shelves.of("a").withPin("4711").withPlace("two\nlines").save(db);
        assertThat(open(root, url + "a/change/").select("textarea[name=place]")).hasSize(1);
        assertThat(Stream.of("", "a/change/", "add/", "autocomplete/", "export.csv")
                        .map(page -> root.get(url + page).text()))
                .noneMatch(text -> text.contains("4711"));
        assertThat(edit(root, url + "add/", "code", "..").expect(200).text()).contains("only dots");
        assertThat(edit(root, url + "add/", "code", "b", "place", "nowhere")
                        .expect(200)
                        .text())
                .contains("A shelf must be somewhere.");
    }

    @Test
    void manyChildrenComeInPagesAndALostOneIsReported() {
        var cup = product("Cup");
        var variants = Variants.objects(db)
                .createAll(IntStream.range(0, 90)
                        .mapToObj(i -> Variants.of(cup, "No. " + i))
                        .toList());
        var clerk = staff("clerk", "shop.change_product", "shop.change_variant");
        var url = url(cup, "change")
                + open(clerk, url(cup, "change")).select("[rel=next]").attr("href");
        var page = open(clerk, url);
        assertThat(page.select(".inline-row")).hasSize(10);
        variants.get(80).delete(db);
        var refused = page(submit(clerk, url, page, "variant_product-0-size", "Lost", "variant_product-9-size", "Last")
                .expect(200));
        assertThat(refused.text()).contains("Somebody has deleted this row");
        submit(clerk, url, refused).expect(302);
        assertThat(variants.getLast().refresh(db).size()).isEqualTo("Last");
    }
}
