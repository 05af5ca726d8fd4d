package example.ledger.billing;

import dev.reinhardt.db.Condition;
import dev.reinhardt.db.CreatedAt;
import dev.reinhardt.db.ForeignKey;
import dev.reinhardt.db.Id;
import dev.reinhardt.db.Model;
import dev.reinhardt.db.Ref;
import dev.reinhardt.db.policy.Policy;
import dev.reinhardt.db.policy.SoftDelete;
import dev.reinhardt.db.policy.Tenant;
import dev.reinhardt.db.schema.OnDelete;
import example.ledger.organisations.Organisation;
import example.ledger.organisations.Person;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.time.Instant;

/** Every member may write one, an auditor too. */
@Model(app = "billing")
@SoftDelete
public record Comment(
        @Id long id,
        @Tenant @ForeignKey Ref<Organisation> organisation,

        @ForeignKey(relatedName = "comments", onDelete = OnDelete.CASCADE)
        Ref<Subject> subject,

        @Size(max = 200) String author,
        @NotBlank @Size(max = 2000) String text,
        @CreatedAt Instant written)
        implements CommentModel {
    @Policy
    static Condition<Comment> visibleTo(Person viewer) {
        return viewer.worksFor(Comments.ORGANISATION);
    }
}
