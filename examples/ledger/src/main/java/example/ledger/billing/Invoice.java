package example.ledger.billing;

import dev.reinhardt.core.Default;
import dev.reinhardt.db.Condition;
import dev.reinhardt.db.ForeignKey;
import dev.reinhardt.db.Id;
import dev.reinhardt.db.Index;
import dev.reinhardt.db.Many;
import dev.reinhardt.db.Model;
import dev.reinhardt.db.Ref;
import dev.reinhardt.db.history.Tracked;
import dev.reinhardt.db.live.Live;
import dev.reinhardt.db.model.Money;
import dev.reinhardt.db.policy.Policy;
import dev.reinhardt.db.policy.SoftDelete;
import dev.reinhardt.db.policy.Tenant;
import dev.reinhardt.i18n.I18n;
import example.ledger.organisations.Organisation;
import example.ledger.organisations.Person;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A draft has neither a number nor a total. It gets both when it is issued, and can then no longer be deleted. */
@Live
@Model(app = "billing", orderBy = "-id")
@SoftDelete
@Tracked
@Index(
        value = {"organisation", "number"},
        unique = true)
public record Invoice(
        @Id long id,
        @Tenant @ForeignKey Ref<Organisation> organisation,
        @ForeignKey(relatedName = "invoices") Ref<Customer> customer,
        LocalDate due,
        @Default("DRAFT") Status status,
        @Nullable Integer number,
        @Nullable Money total,
        @Nullable Instant paidAt,
        Many<Line> lines)
        implements InvoiceModel, Subject {
    public enum Status {
        DRAFT,
        ISSUED,
        PAID
    }

    @Policy
    static Condition<Invoice> visibleTo(Person viewer) {
        return viewer.worksFor(Invoices.ORGANISATION);
    }

    @Policy(Policy.Access.WRITE)
    static Condition<Invoice> editableBy(Person viewer) {
        return viewer.keepsTheBooks();
    }

    @Policy(Policy.Access.DELETE)
    static Condition<Invoice> deletableBy(Person viewer) {
        return Invoices.STATUS.eq(Status.DRAFT);
    }

    public String title() {
        return number == null ? I18n.text("Draft invoice") : I18n.text("Invoice {number}", Map.of("number", number));
    }
}
