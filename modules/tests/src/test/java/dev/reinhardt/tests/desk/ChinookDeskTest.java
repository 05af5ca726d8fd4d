package dev.reinhardt.tests.desk;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reinhardt.auth.Accounts;
import dev.reinhardt.db.Database;
import dev.reinhardt.tasks.TaskQueue;
import dev.reinhardt.tests.support.Sources;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** A support person's day on the Chinook database, by keyboard. The list of invoices has no options at all. */
class ChinookDeskTest {
    private static final String OPTIONS = """
            package shop.support;
            import dev.reinhardt.admin.*;
            import dev.reinhardt.admin.work.*;
            import dev.reinhardt.db.query.CalendarUnit;
            import shop.legacy.*;
            public class Support implements AdminPart {
                record Move(@jakarta.validation.constraints.NotBlank @jakarta.validation.constraints.Size(max = 80) String company) {}
                public void addTo(Admin admin) {
                    admin.register(Invoices.MODEL).tabs().orderedInline(InvoiceLines.INVOICE, InvoiceLines.POSITION);
                    admin.register(Customers.MODEL)
                        .choicesBy(Customers.SUPPORT_REP, Customers.COUNTRY, Employees.COUNTRY)
                        .beforeSave(saving -> saving.row().withEmail(saving.row().email().toLowerCase(java.util.Locale.ROOT)))
                        .action("Move", Move.class, (chosen, move) -> chosen.rows().update(Customers.COMPANY.set(move.company())))
                        .rowButton("Move");
                    admin.register(Playlists.MODEL).slug(Playlists.SLUG, Playlists.NAME);
                    var sum = Invoices.TOTAL.sum();
                    var month = Invoices.INVOICE_DATE.truncate(CalendarUnit.MONTH);
                    admin.figure("Sales", Invoices.MODEL, rows -> rows.aggregate(sum));
                    admin.figure("Tracks", Tracks.MODEL, rows -> rows.count());
                    admin.lineChart("Sales by month", Invoices.MODEL,
                        rows -> rows.select(month, sum, (start, total) -> new Point(java.time.YearMonth.from(start), total)).orderBy(month.asc()));
                    admin.barChart("Best countries", Invoices.MODEL, rows -> rows.select(Invoices.BILLING_COUNTRY, sum, Point::new).orderBy(sum.desc()).limit(5));
                }
            }""";

    @TempDir
    Path folder;

    @TestFactory
    Stream<DynamicTest> withTheSampleIfThereIsOne() {
        return Stream.ofNullable(System.getenv("SAMPLE_DATABASES"))
                .map(samples -> Path.of(samples, "chinook.sqlite3"))
                .filter(Files::exists)
                .map(file -> DynamicTest.dynamicTest("a day's work", () -> work(file)));
    }

    private void work(Path sample) throws Exception {
        var url = "sqlite://" + Files.write(folder.resolve("chinook.db"), Files.readAllBytes(sample));
        try (var db = Database.open(url)) {
            Stream.of(
                            "Playlist ADD Slug varchar(120)",
                            "Playlist ADD Details json",
                            "InvoiceLine ADD Position integer NOT NULL DEFAULT 0")
                    .forEach(change -> db.sql("ALTER TABLE " + change).execute());
        }
        var project = new Sources(folder).java("Shop", "@Project(apps = AdminApp.class) class Shop {}");
        assertThat(project.manage(url, "inspectdb", "--package", "shop.legacy").status())
                .isZero();
        project.write("src/main/java/shop/support/Support.java", OPTIONS);
        try (var app = project.start(url);
                var clerk = new Clerk(app.url(), "chinook", "light,1280,true")) {
            assertThat(app.manage("migrate").status()).isZero();
            app.get(Accounts.class).createSuperuser("support", "", "a long passphrase");
            clerk.logIn("support", "a long passphrase");
            clerk.sees(".figures", "2,328.60");
            clerk.audit("home");
            findInvoices(clerk);
            editAnInvoice(clerk);
            editCustomers(clerk);
            addAPlaylist(clerk);
            try (var _ = app.get(TaskQueue.class).startWorker()) {
                changeManyTracks(clerk);
            }
            clerk.switchTheme();
        }
    }

    private static void findInvoices(Clerk clerk) throws Exception {
        clerk.visit("legacy/invoice/");
        assertThat(clerk.texts("thead th"))
                .startsWith("Invoice", "Id", "Customer", "Invoice date")
                .endsWith("Total");
        clerk.audit("list");
        clerk.follow(".pager li:last-child a");
        clerk.sees(".pager", "401–412 of 412");
        clerk.openFilter("Billing country");
        clerk.tick("Brazil (35)");
        clerk.tick("Canada (56)");
        clerk.audit("filter");
        clerk.go("Apply");
        clerk.openFilter("Total");
        clerk.type("f.total.from", "13");
        clerk.go("Apply");
        clerk.sees("tfoot", "180.18");
        clerk.follow(".dates span:last-child a");
        clerk.use("Columns");
        clerk.tick("Billing postal code");
        clerk.tick("25");
        clerk.audit("columns");
        clerk.go("Apply");
        clerk.use("Views");
        clerk.leaveBy(() -> clerk.type("name", "Large, lately\n"));
        var large = clerk.texts("tbody th");
        clerk.go("Clear");
        clerk.leaveBy(() -> clerk.type("q", "411\n"));
        assertThat(clerk.texts("tbody th")).startsWith("Invoice 411");
        clerk.use("Views");
        clerk.go("Large, lately");
        assertThat(clerk.texts("tbody th")).isNotEmpty().isEqualTo(large);
        clerk.editCell("billingPostalCode");
        clerk.audit("cell");
        clerk.press("12345\n");
        clerk.sees("tbody tr:first-child", "12345");
    }

    private static void editAnInvoice(Clerk clerk) throws Exception {
        clerk.searchEverything("invoice 411", "Invoice 411");
        assertThat(clerk.suggest("customer", "frank", "Harris")).contains("Frank Harris #16", "Frank Ralston #24");
        assertThat(clerk.wouldWarn()).isTrue();
        clerk.audit("form");
        clerk.tab("Invoice lines");
        var tracks = clerk.texts(".inline-row .chips");
        clerk.use("Move down");
        clerk.audit("inline");
        clerk.go("Save and stay");
        assertThat(clerk.texts(".inline-row .chips")).startsWith(tracks.get(1), tracks.get(0));
        assertThat(clerk.wouldWarn()).isFalse();
        clerk.follow("[rel=next]");
        clerk.sees("h1", "Invoice 410");
        clerk.go("Duplicate");
        clerk.go("Save and stay");
        clerk.sees("h1", "Invoice 413");
        clerk.sees(".related h2", "Invoice lines 9");
        clerk.go("View");
        clerk.audit("view");
        clerk.follow("dd a");
        clerk.sees(".related h2", "Invoices 8");
    }

    private static void editCustomers(Clerk clerk) throws Exception {
        clerk.visit("legacy/customer/");
        clerk.leaveBy(() -> clerk.type("q", "goncalves\n"));
        assertThat(clerk.texts("tbody th")).containsExactly("Luís Gonçalves");
        clerk.go("Move");
        clerk.audit("ask");
        clerk.leaveBy(() -> clerk.type("company", "Acme\n"));
        clerk.follow("tbody th a");
        assertThat(clerk.find("[name=company]").getDomProperty("value")).isEqualTo("Acme");
        clerk.find("#id_supportRep").sendKeys("jane");
        clerk.sees(".autocomplete", "Nothing matches");
        clerk.type("email", "LUIS@example.com");
        clerk.use(clerk.find("[data-adds-to=supportRep]"));
        clerk.find("dialog[open] [name=lastName]");
        clerk.press("Silva", Keys.TAB, "Ana");
        clerk.audit("dialog");
        clerk.type("country", "Brazil\n");
        clerk.sees(".chips", "Ana Silva #9");
        clerk.go("Save");
        clerk.sees("tbody", "Ana Silva");
        clerk.sees("tbody", "luis@example.com");
    }

    private static void addAPlaylist(Clerk clerk) throws Exception {
        clerk.visit("legacy/playlist/add/");
        clerk.type("name", "Música für die Straße!");
        clerk.type("details", "{\n\"plays\": 12345678901234567890,\n\"tags\": [\"a\" true]}");
        clerk.sees(".json-tools", "at line 3");
        clerk.type("details", "{\"plays\":12345678901234567890,\"tags\":[\"a\",true]}");
        clerk.use("Format");
        clerk.audit("json");
        clerk.go("Save and stay");
        assertThat(clerk.find("[name=slug]").getDomProperty("value")).isEqualTo("musica-fur-die-strasse");
        assertThat(clerk.find("[name=details]").getDomProperty("value"))
                .contains("\n  \"plays\": 12345678901234567890,\n");
        assertThat(clerk.wouldWarn()).isFalse();
    }

    private void changeManyTracks(Clerk clerk) throws Exception {
        clerk.visit("legacy/track/?f.genre=1");
        clerk.use("Export");
        var before = Files.write(folder.resolve("rock.xlsx"), clerk.download("a[href*='export.xlsx']"));
        clerk.act("Change a field");
        clerk.choose("_field", "Unit price");
        clerk.go("Next");
        clerk.leaveBy(() -> clerk.type("new-unitPrice", "1.49\n"));
        clerk.sees("#job", "297 rows");
        clerk.audit("job");
        clerk.go("Back to the list");
        clerk.sees("tbody", "1.49");
        clerk.go("Import");
        clerk.find("#file").sendKeys(before.toString());
        clerk.go("Upload");
        clerk.go("Import");
        clerk.sees("#job", "Changed: 1,297");
    }
}
