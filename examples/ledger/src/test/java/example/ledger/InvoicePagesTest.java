package example.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reinhardt.auth.Accounts;
import dev.reinhardt.db.policy.Viewers;
import dev.reinhardt.testkit.TestApp;
import example.ledger.billing.Customers;
import example.ledger.billing.Invoice;
import example.ledger.billing.Invoices;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The invoice form and the lists, in Chromium. */
class InvoicePagesTest {
    private static final String PASSWORD = "a long passphrase";

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anOwnerWritesAnInvoiceAndFindsIt(boolean scripts) throws IOException {
        try (var app = TestApp.of(new LedgerApp()).set("security.csp", true).start();
                var visitor = new Visitor(scripts)) {
            assertThat(app.manage("seed", "--times", "5").err()).isEmpty();
            var accounts = app.get(Accounts.class);
            accounts.setPassword(accounts.byUsername("north").orElseThrow(), PASSWORD);
            visitor.open(Visitor.site(app))
                    .logIn("north", PASSWORD)
                    .on("North")
                    .click("Customers")
                    .on("Customers")
                    .click("Invoices")
                    .on("Invoices")
                    .click("New invoice")
                    .on("New invoice");

            if (scripts) {
                visitor.find("[role=combobox]").sendKeys("studio 5");
                visitor.find("[role=option]").click();
            } else {
                visitor.type("customer-search", "studio 5")
                        .click("Search")
                        .find("[name=customer-search][value='studio 5']");
                visitor.find("[name=customer] option:last-child").click();
            }
            visitor.type("due", "01012030")
                    .type("lines-0-text", "Frame")
                    .type("lines-0-quantity", "1")
                    .type("lines-0-price", "5");
            visitor.click("Add another").type("lines-1-text", "Portrait").type("lines-1-price", "10.25");
            visitor.click("Add another")
                    .type("lines-2-text", "A mistake")
                    .click("Add another")
                    .find("[name=lines-3-text]");
            if (scripts) {
                visitor.find("[aria-label='Lines 1'] .row-tools button:nth-child(2)")
                        .click();
                visitor.find(".inline-row:has([name=lines-2-text]) .row-tools button:last-child")
                        .click();
            } else {
                visitor.type("lines-1-_order", "0")
                        .find("[name=lines-2-_delete]")
                        .click();
            }
            visitor.click("Save")
                    .sees("This field is required.")
                    .audit("Invoice form with an error")
                    .type("lines-1-quantity", "2\n")
                    .on("Draft invoice");
            assertThat(visitor.text("tbody"))
                    .containsSubsequence("Portrait", "20.50", "Frame")
                    .doesNotContain("mistake");

            visitor.type("text", "Ready\nto go")
                    .click("Add the comment")
                    .sees("just now")
                    .click("Issue")
                    .on("Invoice 51");
            assertThat(visitor.text("main")).contains("Northern Studio 5", "€25.50", "Jan 1, 2030", "Ready\nto go");

            visitor.click("Invoices")
                    .sees("1–25 of 76")
                    .click("Next")
                    .sees("26–50 of 76")
                    .type("search", "studio 5\n")
                    .sees("1–4 of 4")
                    .click("Total")
                    .find("[aria-sort=ascending]");
            visitor.type("due__gte", "01012029")
                    .click("Apply")
                    .sees("1–1 of 1")
                    .audit("Filtered invoices")
                    .click("Invoice 51")
                    .on("Invoice 51");
        }
    }

    @Test
    void itSpeaksGerman() {
        try (var app = TestApp.of(new LedgerApp()).start()) {
            assertThat(app.manage("seed").err()).isEmpty();
            var north = app.client()
                    .header("Accept-Language", "de")
                    .login(app.get(Accounts.class).byUsername("north").orElseThrow());
            var invoice = north.submit(
                            Urls.invoiceCreate(),
                            Map.of(
                                    "customer",
                                    1,
                                    "due",
                                    "2030-01-02",
                                    "lines-count",
                                    1,
                                    "lines-0-text",
                                    "Tee",
                                    "lines-0-quantity",
                                    1,
                                    "lines-0-price",
                                    "1234,5"))
                    .expect(302)
                    .header("Location")
                    .orElseThrow();
            assertThat(north.get(invoice).text()).contains("Rechnungsentwurf", "02.01.2030", "1.234,50");
        }
    }

    @Test
    void theDashboardFollowsItsOwnOrganisationOverOneConnectionUntilTheLogout() throws Exception {
        try (var app = TestApp.of(new LedgerApp()).set("security.csp", true).start();
                var visitor = new Visitor()) {
            assertThat(app.manage("seed").err()).isEmpty();
            var accounts = app.get(Accounts.class);
            accounts.setPassword(accounts.byUsername("north").orElseThrow(), "a long passphrase");
            visitor.open(Visitor.site(app) + "/")
                    .logIn("north", "a long passphrase")
                    .on("North");
            visitor.find("#overdue[data-live-state=open]");
            visitor.browser.executeScript("window.same = true");

            Viewers.unrestricted(
                    () -> Customers.objects(app.db()).update(Customers.NAME.set(Customers.NAME.concat(" & Sons"))));
            visitor.sees("Northern Bakery & Sons");
            Viewers.unrestricted(() -> Invoices.objects(app.db())
                    .filter(Invoices.STATUS.eq(Invoice.Status.PAID))
                    .update(Invoices.STATUS.set(Invoice.Status.ISSUED)));
            visitor.sees("Nothing has been paid yet.");
            assertThat(visitor.text("main")).doesNotContain("Southern");
            // A request is listed once it has ended.
            assertThat(
                            visitor.browser.executeScript(
                                    "return [window.same, performance.getEntriesByType('resource').filter(entry => entry.name.includes('_live')).length]"))
                    .isEqualTo(List.of(true, 0L));
            assertThat(visitor.browser.manage().logs().get("browser").getAll())
                    .allMatch(entry -> entry.getMessage().contains("favicon"));

            visitor.browser.executeScript(
                    "const form = document.querySelector('form[action$=\"/logout/\"]'); fetch(form.action, {method: 'POST', body: new URLSearchParams(new FormData(form)), redirect: 'manual'})");
            assertThat(visitor.find("#overdue[data-live-state=ended]").getText())
                    .isEmpty();
        }
    }
}
