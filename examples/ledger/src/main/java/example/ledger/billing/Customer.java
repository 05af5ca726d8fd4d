package example.ledger.billing;

import dev.reinhardt.core.Default;
import dev.reinhardt.db.Condition;
import dev.reinhardt.db.ForeignKey;
import dev.reinhardt.db.Id;
import dev.reinhardt.db.Index;
import dev.reinhardt.db.JsonColumn;
import dev.reinhardt.db.Model;
import dev.reinhardt.db.Ref;
import dev.reinhardt.db.history.Tracked;
import dev.reinhardt.db.live.Live;
import dev.reinhardt.db.policy.Policy;
import dev.reinhardt.db.policy.SoftDelete;
import dev.reinhardt.db.policy.Tenant;
import example.ledger.organisations.Organisation;
import example.ledger.organisations.Person;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.util.Map;

/** The reference is what they quote on a bank transfer. It and the notes are kept by support, in the admin. */
@Live
@Model(app = "billing", orderBy = "name")
@SoftDelete
@Tracked
@Index(
        value = {"organisation", "name"},
        unique = true,
        message = "You have a customer with this name already.")
public record Customer(
        @Id long id,
        @Tenant @ForeignKey Ref<Organisation> organisation,
        @NotBlank @Size(max = 100) String name,
        @NotBlank @Email @Size(max = 320) String email,
        Address address,
        @Size(max = 40) @Default("") String reference,
        @JsonColumn @Default("{}") Map<String, String> notes)
        implements CustomerModel, Subject {
    @Policy
    static Condition<Customer> visibleTo(Person viewer) {
        return viewer.worksFor(Customers.ORGANISATION);
    }

    @Policy(Policy.Access.WRITE)
    static Condition<Customer> editableBy(Person viewer) {
        return viewer.keepsTheBooks();
    }
}
