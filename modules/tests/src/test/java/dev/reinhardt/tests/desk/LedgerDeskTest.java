package dev.reinhardt.tests.desk;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reinhardt.auth.Users;
import dev.reinhardt.db.Database;
import dev.reinhardt.tests.media.Ledgers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** A support person's day on the ledger, in a process of its own: with a pointer, on a narrow screen. */
class LedgerDeskTest {
    @TempDir
    Path folder;

    @Test
    void aDaysWork() throws Exception {
        var url = "sqlite://" + folder.resolve("ledger.db");
        var ledgers = Ledgers.seeded(folder, Map.of("REINHARDT_DATABASE_URL", url), "--times", "3");
        try (var db = Database.open(url)) {
            Users.objects(db)
                    .filter(Users.USERNAME.eq("south"))
                    .update(Users.STAFF.set(true), Users.SUPERUSER.set(true));
        }
        try (var server = ledgers.serve("one");
                var clerk = new Clerk(server.url(), "ledger", "dark,390,false")) {
            clerk.logIn("south", Ledgers.PASSWORD);
            assertThat(clerk.texts(".figures dd")).containsExactly("30", "30");
            assertThat(clerk.find(".brand img").getDomProperty("naturalWidth")).isEqualTo("28");
            clerk.audit("home");
            assertThat(clerk.find("img[src*=logo]").getDomProperty("naturalWidth"))
                    .isNotEqualTo("0");
            var link = org.openqa.selenium.support.Color.fromString(
                            clerk.find("main a[href$='/invoice/']").getCssValue("color"))
                    .getColor();
            assertThat(link.getGreen())
                    .as("the ledger's green, and not the default blue")
                    .isGreaterThan(link.getBlue());
            workOnTheList(clerk);
            writeAnInvoice(clerk);
            moveRows(clerk);
            clerk.switchTheme();
        }
    }

    private static void workOnTheList(Clerk clerk) throws Exception {
        clerk.visit("billing/invoice/");
        clerk.use("Columns");
        clerk.tick("Organisation");
        clerk.tick("25");
        clerk.go("Apply");
        clerk.follow(".pager li:last-child a");
        clerk.sees(".pager", "76–90 of 90");
        clerk.openFilter("Status");
        clerk.tick("Issued (30)");
        clerk.tick("Paid (30)");
        clerk.audit("filter");
        clerk.go("Apply");
        clerk.openFilter("Number");
        clerk.type("f.number.to", "2");
        clerk.go("Apply");
        clerk.sees("tfoot", "€691.00");
        clerk.sees("tfoot", "A$691.00");
        clerk.follow(".dates span:last-child a");
        clerk.use("Views");
        clerk.leaveBy(() -> clerk.type("name", "The first ones\n"));
        clerk.audit("list");
        clerk.visit("billing/invoice/?f.status=ISSUED");
        clerk.go("Give more time");
        clerk.leaveBy(() -> clerk.type("days", "7\n"));
        clerk.sees("#job", "done for 1 row.");
        clerk.audit("job");

        clerk.visit("billing/invoice/?f.status=PAID&f.organisation=1&o=2");
        clerk.editCell("customer");
        clerk.suggest("customer", "orchard 2", "Northern Orchard 2");
        clerk.use("Save");
        clerk.sees("dialog .errors", "Only a draft can go to another customer.");
        clerk.audit("cell");
        clerk.use("Cancel");
    }

    private static void writeAnInvoice(Clerk clerk) throws Exception {
        clerk.visit("billing/invoice/add/");
        clerk.choose("organisation", "South");
        assertThat(clerk.suggest("customer", "bakery", "Bakery"))
                .hasSize(3)
                .allMatch(label -> label.startsWith("Southern"));
        clerk.use(clerk.find("[data-adds-to=customer]"));
        clerk.find("dialog[open] select[name=organisation]").sendKeys("South");
        clerk.type("name", "Southern Café");
        assertThat(clerk.find("[name=reference]").getDomProperty("value")).isEqualTo("southern-cafe");
        clerk.type("email", "cafe@example.com");
        clerk.tab("Notes");
        clerk.type("notes", "{\"pays\":\"late\"}");
        clerk.use("Format");
        clerk.audit("json");
        clerk.use("Save");
        clerk.sees("[role=tab][aria-selected=true].invalid", "Address");
        clerk.audit("dialog");
        clerk.press("1 Pier", Keys.TAB, "1000", Keys.TAB, "Port Town\n");
        clerk.sees(".chips", "Southern Café");
        clerk.find("[name=due]").sendKeys("01012030");
        clerk.type("line_invoice-0-text", "Tea" + Keys.TAB + "1" + Keys.TAB + "2.50");
        clerk.use("Add another");
        clerk.press("Cake", Keys.TAB, "2", Keys.TAB, "4");
        clerk.use("Move down");
        assertThat(clerk.wouldWarn()).isTrue();
        clerk.audit("form");
        clerk.go("Save and stay");
        clerk.go("Duplicate");
        clerk.go("Save and stay");
        clerk.follow("[rel=next]");
        clerk.go("View");
        assertThat(clerk.texts(".inline-row dd")).containsSubsequence("Cake", "Tea");
        clerk.audit("view");
    }

    private void moveRows(Clerk clerk) throws Exception {
        clerk.searchEverything("cafe", "Southern Café");
        clerk.sees(".related h2", "Invoices 2");
        clerk.go("Show all");
        clerk.use("Export");
        var before = Files.write(folder.resolve("invoices.xlsx"), clerk.download("a[href*='export.xlsx']"));
        clerk.use("Export");
        clerk.act("Change a field");
        clerk.choose("_field", "Due");
        clerk.go("Next");
        clerk.find("[name=new-due]").sendKeys("02022031");
        clerk.go("Save");
        clerk.sees("tbody", "Feb 2, 2031");
        clerk.go("Import");
        clerk.find("#file").sendKeys(before.toString());
        clerk.go("Upload");
        clerk.audit("preview");
        clerk.go("Import");
        clerk.sees("tbody", "Jan 1, 2030");
    }
}
