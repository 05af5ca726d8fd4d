package example.ledger.billing;

import dev.reinhardt.admin.Admin;
import dev.reinhardt.admin.AdminPart;
import dev.reinhardt.admin.work.Point;
import dev.reinhardt.admin.work.Saving;
import dev.reinhardt.admin.work.Selection;
import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.db.QuerySet;
import dev.reinhardt.db.query.CalendarUnit;
import dev.reinhardt.i18n.I18n;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.time.YearMonth;

/** What support staff can do with the books of all organisations. */
final class BillingAdmin implements AdminPart {
    record Extension(@Min(1) @Max(90) int days) {}

    @Override
    public void addTo(Admin admin) {
        admin.register(Customers.MODEL)
                .columns(Customers.NAME, Customers.ORGANISATION, Customers.EMAIL)
                .listing(CustomerViews.LISTING)
                .filter(Customers.ORGANISATION)
                .group("Customer", Customers.ORGANISATION, Customers.NAME, Customers.REFERENCE, Customers.EMAIL)
                .group("Address", Customers.ADDRESS)
                .group("Notes", Customers.NOTES)
                .tabs()
                .slug(Customers.REFERENCE, Customers.NAME);
        admin.register(Invoices.MODEL)
                .columns(Invoices.CUSTOMER, Invoices.NUMBER, Invoices.STATUS, Invoices.TOTAL, Invoices.DUE)
                .listing(InvoiceViews.LISTING)
                .filter(Invoices.ORGANISATION, Invoices.NUMBER)
                .drillDown(Invoices.DUE)
                .readOnly(Invoices.STATUS, Invoices.NUMBER, Invoices.TOTAL)
                .choicesBy(Invoices.CUSTOMER, Invoices.ORGANISATION, Customers.ORGANISATION)
                .beforeSave(BillingAdmin::keepIssuedInPlace)
                .orderedInline(Lines.INVOICE, Lines.POSITION)
                .longAction("Give more time", Extension.class, BillingAdmin::extend)
                .rowButton("Give more time", invoice -> invoice.status() == Invoice.Status.ISSUED);

        admin.figure("Customers", Customers.MODEL, QuerySet::count);
        admin.figure(
                "Open invoices",
                Invoices.MODEL,
                rows -> rows.filter(Invoices.STATUS.eq(Invoice.Status.ISSUED)).count());
        var month = Invoices.DUE.truncate(CalendarUnit.MONTH);
        admin.lineChart(
                "Invoices, by month due",
                Invoices.MODEL,
                rows -> rows.select(
                                month, Invoices.ID.count(), (start, count) -> new Point(YearMonth.from(start), count))
                        .orderBy(month.asc()));
        admin.barChart(
                "Invoices, by status",
                Invoices.MODEL,
                rows -> rows.select(Invoices.STATUS, Invoices.ID.count(), Point::new));
    }

    /** An issued invoice has its number from one organisation, and was sent to one customer. */
    private static Invoice keepIssuedInPlace(Saving<Invoice> saving) {
        var invoice = saving.row();
        if (saving.before()
                .filter(before -> before.status() != Invoice.Status.DRAFT
                        && !before.customer().equals(invoice.customer()))
                .isPresent()) {
            throw new ValidationException("customer", "issued", I18n.text("Only a draft can go to another customer."));
        }
        return invoice;
    }

    private static void extend(Selection<Invoice> invoices, Extension extension) {
        invoices.forEach(invoice -> invoice.withDue(invoice.due().plusDays(extension.days()))
                .save(invoices.rows().db()));
    }
}
