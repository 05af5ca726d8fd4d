package example.ledger.billing;

import dev.reinhardt.db.Database;
import dev.reinhardt.db.model.Money;
import dev.reinhardt.db.policy.Viewers;
import dev.reinhardt.db.query.CalendarUnit;
import dev.reinhardt.http.Get;
import dev.reinhardt.http.Response;
import example.ledger.Templates;
import example.ledger.organisations.Support;
import java.time.YearMonth;

/** The first page. */
public record Dashboard(Database db, Billing billing) {
    /** What was paid in one month of the organisation's own time zone. */
    public record Revenue(YearMonth month, Money paid) {}

    @Get(value = "/", name = "dashboard")
    Response show() {
        if (Viewers.find(Support.class).isPresent()) {
            return Response.redirect("/admin/");
        }
        var organisation = billing.organisation();
        var month = Invoices.PAID_AT.in(organisation.zone()).truncate(CalendarUnit.MONTH);
        var revenue = Invoices.objects(db)
                .filter(Invoices.STATUS.eq(Invoice.Status.PAID))
                .select(
                        month,
                        Invoices.TOTAL.AMOUNT.sum(),
                        Invoices.TOTAL.CURRENCY,
                        (start, sum, currency) -> new Revenue(YearMonth.from(start), new Money(sum, currency)))
                .orderBy(month.desc())
                .limit(12)
                .list();
        return Response.html(Templates.dashboard(
                organisation, revenue, billing.overdue().limit(20).list()));
    }
}
