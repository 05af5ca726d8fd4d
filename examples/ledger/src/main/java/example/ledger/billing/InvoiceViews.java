package example.ledger.billing;

import dev.reinhardt.auth.Account;
import dev.reinhardt.core.Default;
import dev.reinhardt.core.Html;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.history.RowHistory;
import dev.reinhardt.forms.ModelForm;
import dev.reinhardt.http.Form;
import dev.reinhardt.http.Get;
import dev.reinhardt.http.Post;
import dev.reinhardt.http.Query;
import dev.reinhardt.http.Request;
import dev.reinhardt.http.Response;
import example.ledger.Templates;
import example.ledger.Urls;

/** The pages of invoices. */
record InvoiceViews(Database db, Billing billing) {
    @Get(value = "/invoices/", name = "invoices")
    Html list(@Query @Default("1") long page) {
        return Templates.invoices(
                Invoices.objects(db).with(Invoices.CUSTOMER).page(page, 50),
                Invoices.objects(db)
                        .onlyDeleted()
                        .with(Invoices.CUSTOMER)
                        .orderBy(Invoices.MODEL.deletedAt().desc())
                        .limit(5)
                        .list());
    }

    @Get(value = "/invoices/new/", name = "invoice.create")
    @Post("/invoices/new/")
    Response create(Request request) {
        var form = ModelForm.of(db, Invoices.CUSTOMER, Invoices.DUE).bind(request);
        return form.save()
                .map(saved -> back(saved.id()))
                .orElseGet(() -> Response.html(Templates.form("New invoice", form)));
    }

    /** A post adds a line. */
    @Get(value = "/invoices/{id:int}/", name = "invoice")
    @Post("/invoices/{id:int}/")
    Response detail(long id, Request request) {
        var invoice =
                Invoices.objects(db).with(Invoices.CUSTOMER, Invoices.LINES).get(id);
        var form = ModelForm.of(db, Lines.TEXT, Lines.QUANTITY, Lines.PRICE)
                .set(Lines.INVOICE, id)
                .bind(request);
        return form.save().isPresent()
                ? back(id)
                : Response.html(Templates.invoice(
                        invoice,
                        form,
                        invoice.comments(db).list(),
                        RowHistory.of(db, invoice).list()));
    }

    @Post(value = "/lines/{id:int}/delete/", name = "line.delete")
    Response deleteLine(long id) {
        var line = Lines.objects(db).get(id);
        line.delete(db);
        return back(line.invoiceId());
    }

    @Post(value = "/invoices/{id:int}/issue/", name = "invoice.issue")
    Response issue(long id) {
        return back(billing.issue(id).id());
    }

    @Post(value = "/invoices/{id:int}/pay/", name = "invoice.pay")
    Response pay(long id) {
        return back(billing.pay(id).id());
    }

    @Post(value = "/invoices/{id:int}/delete/", name = "invoice.delete")
    Response delete(long id) {
        Invoices.objects(db).get(id).delete(db);
        return Response.redirect(Urls.invoices());
    }

    @Post(value = "/invoices/{id:int}/restore/", name = "invoice.restore")
    Response restore(long id) {
        Invoices.objects(db).filter(Invoices.ID.eq(id)).restore();
        return back(id);
    }

    @Post(value = "/invoices/{id:int}/comments/", name = "invoice.comment")
    Response comment(long id, @Form String text, Account account) {
        Comments.of(Invoices.objects(db).get(id), account.username(), text).save(db);
        return back(id);
    }

    private static Response back(long invoice) {
        return Response.redirect(Urls.invoice(invoice));
    }
}
