package dev.reinhardt.tests.models;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reinhardt.auth.Users;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.model.Money;
import dev.reinhardt.settings.Engine;
import dev.reinhardt.testkit.TestClient;
import dev.reinhardt.tests.office.AddressFields;
import dev.reinhardt.tests.office.Bills;
import dev.reinhardt.tests.office.Clerks;
import dev.reinhardt.tests.office.Clients;
import dev.reinhardt.tests.office.Duties;
import dev.reinhardt.tests.office.DutyKeyFields;
import dev.reinhardt.tests.office.InOffice;
import dev.reinhardt.tests.office.Lines;
import dev.reinhardt.tests.office.Office;
import dev.reinhardt.tests.office.Parcels;
import dev.reinhardt.tests.office.Remarks;
import dev.reinhardt.tests.writes.Pages;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelsInTheAdminTest extends InOffice {
    private TestClient root;

    @BeforeEach
    void logIn() {
        Users.objects(db).delete();
        root = app.client()
                .login(Users.of("root", "!").withStaff(true).withSuperuser(true).save(db));
    }

    private static <M, K> String url(Field<M, K> key, M row, String page) {
        return "/admin/office/%s/%s/%s/"
                .formatted(
                        key.model().name().toLowerCase(Locale.ROOT),
                        URLEncoder.encode(key.format(key.get(row)), StandardCharsets.UTF_8),
                        page);
    }

    /** Gives each error after the name of its control. */
    private List<String> submit(String url, Map<String, ?> changes) {
        var controls = new LinkedHashMap<String, Object>(Pages.controls(Pages.open(root, url)));
        controls.putAll(changes);
        var answer = root.submit(url, controls);
        if (answer.status() == 302) {
            return List.of();
        }
        var page = Jsoup.parse(answer.expect(200).text());
        var errors = page.select("[id$=_errors] li").stream()
                .map(item -> item.parent().id().replaceAll("^id_|_errors$", "") + ": " + item.text())
                .toList();
        return errors.isEmpty() ? page.select("[role=alert]").eachText() : errors;
    }

    private List<String> cells(String list) {
        return Pages.open(root, "/admin/office/" + list)
                .select("tbody td:not(:has(input)), tbody th")
                .eachText();
    }

    @Test
    void everyPageOpensAndAnUntouchedSaveChangesNothing() {
        var clerk = Clerks.of("Eve").save(db);
        client = client.withAddress(AddressFields.of("Lane", "", true))
                .withTags(List.of("", " a", "b\nc"))
                .withStages(List.of(Office.Stage.PAID, Office.Stage.DRAFT, Office.Stage.PAID))
                .withIban("secret-iban")
                .save(db);
        var pages = List.of(
                url(Clients.ID, client, "change"),
                url(Bills.ID, bill, "change"),
                url(Lines.ID, second.withMain(first).save(db), "change"),
                url(Duties.ID, Duties.of(DutyKeyFields.of(second, clerk)).save(db), "change"),
                url(Parcels.ID, Parcels.of(second, 1).save(db), "change"),
                url(Remarks.ID, Remarks.of(client, "hm").save(db), "change"));
        var before = app.manage("dumpdata", "office").out();
        for (var page : pages) {
            assertThat(submit(page, Map.of())).as(page).isEmpty();
            Stream.of(
                            page,
                            page.replace("change", "history"),
                            page.replace("change", "delete"),
                            page.replaceFirst("[^/]+/change/", ""),
                            page.replaceFirst("[^/]+/change/", "add/"),
                            page.replaceFirst("[^/]+/change/", "export.json"))
                    .forEach(other ->
                            assertThat(root.get(other).expect(200).text()).doesNotContain("secret-iban"));
        }
        assertThat(app.manage("dumpdata", "office").out()).isEqualTo(before).doesNotContain("secret-iban");
    }

    @Test
    void anOptionalRecordIsFilledInPartByPartAndEmptiedAgain() {
        var url = url(Clients.ID, client, "change");
        assertThat(Pages.open(root, url).select("label").eachText())
                .contains("Address / Point / North", "Sent to the client");
        assertThat(Pages.open(root, url).select("[name^=address][required]")).isEmpty();
        assertThat(submit(url, Map.of("address.zip", "70173", "address.point.north", "1")))
                .containsExactly(
                        "address.street: This field is required.",
                        "address.lift: This field is required.",
                        "address.point.east: This field is required.");
        assertThat(submit(url, Map.of("address.street", "Lane", "address.lift", "false", "address.zip", "1")))
                .containsExactly("address.zip: A German code has five digits.");
        assertThat(submit(
                        url,
                        Map.of(
                                "address.street",
                                "Lane",
                                "address.lift",
                                "false",
                                "tags",
                                "x\r\n\r\ny",
                                "stages",
                                List.of("SENT", "PAID"))))
                .isEmpty();
        assertThat(client.refresh(db).address()).isEqualTo(new Office.Address("Lane", "", "DE", false, null));
        assertThat(cells("client/?f.tags=y&f.stages=SENT&o=2"))
                .containsExactly("Ann", "Lane, DE, No", "Sent to the client, Paid");
        assertThat(submit(url, Map.of("accounts", "1\nx"))).containsExactly("accounts: This must be an integer.");
        assertThat(submit(
                        url,
                        Map.of("address.street", "", "address.lift", "", "address.country", "", "stages", List.of())))
                .isEmpty();
        assertThat(client.refresh(db))
                .extracting(Office.Client::address, Office.Client::tags, Office.Client::stages)
                .containsExactly(null, List.of("x", "y"), List.of());
    }

    @Test
    void inlinesGetTheirParentByItsCodeInTheirKeyOrAsOneOfSeveral() {
        assertThat(submit(
                        "/admin/office/client/add/",
                        Map.of(
                                "code",
                                "bob",
                                "name",
                                "Bob",
                                "bill_client-0-number",
                                "7",
                                "bill_client-0-total.amount",
                                "2",
                                "bill_client-0-total.currency",
                                "eur",
                                "remark_subject_client-0-text",
                                "new")))
                .isEmpty();
        var bob = Clients.objects(db).filter(Clients.CODE.eq("bob")).get();
        assertThat(bob.remarks(db).get().text()).isEqualTo("new");
        var made = bob.bills(db).get();
        assertThat(submit(
                        url(Bills.ID, made, "change"),
                        Map.of(
                                "line_id_bill-0-id.place",
                                "z",
                                "line_id_bill-0-count",
                                "2",
                                "line_id_bill-0-price",
                                "4")))
                .isEmpty();
        assertThat(made.lines(db).get().sum()).hasToString("8.00");
        assertThat(cells("bill/?f.client=bob")).containsExactly("Bob", "€2.00", "Draft");
        assertThat(cells("remark/")).containsExactly("new", "Bob");
    }

    @Test
    void choicesHoldWhatTheReferenceHolds() {
        client.withEmail("a@b.c").save(db);
        var source = Pages.open(root, url(Bills.ID, bill, "change"))
                .select("[name=client]")
                .attr("data-autocomplete");
        assertThat(root.get(source + "&q=an").json().at("/0/value").asString()).isEqualTo("ann");
        assertThat(root.get(source.replace("code", "email"))
                        .json()
                        .at("/0/value")
                        .asString())
                .isEqualTo(Long.toString(client.id()));
        assertThat(submit(
                        "/admin/office/parcel/add/",
                        Map.of(
                                "line",
                                Lines.ID.format(second.id()),
                                "grams",
                                "1",
                                "alsoFor",
                                Lines.ID.format(first.id()))))
                .isEmpty();
        assertThat(second.parcels(db).get().alsoFor(db).list()).containsExactly(first);
        assertThat(submit("/admin/office/remark/add/", Map.of("text", "a")))
                .containsExactly("subject.client: Choose exactly one of these.");
        assertThat(submit(
                        "/admin/office/bill/add/",
                        Map.of("client", "ann", "number", "2", "total.amount", "1", "total.currency", "EUR")))
                .isEmpty();
        assertThat(Pages.open(root, url(Clients.ID, client, "delete")).text())
                .contains("This cannot be deleted", "Bills");
        assertThat(submit(url(Bills.ID, bill, "delete"), Map.of())).isEmpty();
        assertThat(Parcels.objects(db).count()).isZero();
    }

    @Test
    void anImportFindsRowsByTheirCompositeKeysAndReadsLabels() {
        var exported = root.get("/admin/office/line/export.csv").text().replace("\uFEFF", "");
        assertThat(Pages.importCsv(
                        root,
                        "/admin/office/line/",
                        exported.replace(",a,3,", ",a,5,") + bill.id() + ",c,1,2,,,{}\r\n"))
                .isEmpty();
        assertThat(Lines.objects(db).list()).map(line -> line.sum().toString()).containsExactly("0.50", "0.10", "2.00");
        assertThat(Pages.importCsv(
                        root,
                        "/admin/office/bill/",
                        "Client,Number,Total / Amount,total_currency,Stage\nann,2,3.5,CHF,sent to the client\n"))
                .isEmpty();
        assertThat(Bills.objects(db)
                        .filter(Bills.TOTAL.eq(Money.of("3.50", "CHF")))
                        .get()
                        .stage())
                .isEqualTo(Office.Stage.SENT);
    }

    @Test
    void aViewCanOnlyBeLookedAt() {
        assertThat(cells("turnover/")).contains("ann");
        root.get("/admin/office/turnover/ann/change/").expect(200);
        root.get("/admin/office/turnover/add/").expect(403);
        root.submit("/admin/office/turnover/ann/change/", Map.of("bills", "3")).expect(403);
    }

    @Test
    void aDumpLoadsOnAnotherEngineWithItsSecretsStillEncrypted(@TempDir Path folder) throws IOException {
        var clerk = Clerks.of("Eve").save(db);
        client = client.withIban("secret-iban")
                .withTags(List.of("é\""))
                .withAddress(AddressFields.of("Lane", "", true))
                .save(db);
        first.withMain(second).save(db);
        Duties.of(DutyKeyFields.of(second, clerk)).save(db);
        Remarks.of(first, "hm").save(db);
        Parcels.ALSO_FOR.add(db, Parcels.of(second, 1).save(db), List.of(first));
        var dump = app.manage("dumpdata", "office").out();
        var file = folder.resolve("dump.json");
        try (var other = Office.start(engine == Engine.SQLITE ? Engine.POSTGRESQL : Engine.SQLITE)) {
            assertThat(other.manage("loaddata", Files.writeString(file, dump).toString())
                            .err())
                    .isEmpty();
            assertThat(other.manage("dumpdata", "office").out()).isEqualTo(dump);
            assertThat(Clients.objects(other.db()).get()).isEqualTo(client);
            assertThat(Lines.objects(other.db()).list())
                    .isEqualTo(Lines.objects(db).list());
            other.manage(
                    "loaddata",
                    Files.writeString(file, dump.replaceFirst("\"iban\":\\{.*?}", "\"iban\":\"typed\""))
                            .toString());
            assertThat(Clients.objects(other.db()).get().iban()).isEqualTo("typed");
            assertThat(other.manage(
                                    "loaddata",
                                    Files.writeString(file, dump.replace("\"stage\":\"d\"", "\"stage\":\"DRAFT\""))
                                            .toString())
                            .err())
                    .contains("stage: \"DRAFT\" must be one of d, PAID, s.");
        }
    }
}
