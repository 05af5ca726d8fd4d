package example.ledger.organisations;

import dev.reinhardt.auth.User;
import dev.reinhardt.db.Condition;
import dev.reinhardt.db.ForeignKey;
import dev.reinhardt.db.Id;
import dev.reinhardt.db.Model;
import dev.reinhardt.db.OneToOne;
import dev.reinhardt.db.Ref;
import dev.reinhardt.db.history.Tracked;
import dev.reinhardt.db.live.Live;
import dev.reinhardt.db.policy.Policy;
import dev.reinhardt.db.policy.Tenant;
import dev.reinhardt.db.schema.OnDelete;

@Live
@Model(app = "organisations")
@Tracked
public record Membership(
        @Id long id,
        @Tenant @ForeignKey(onDelete = OnDelete.CASCADE) Ref<Organisation> organisation,
        @OneToOne(onDelete = OnDelete.CASCADE) Ref<User> user,
        Role role)
        implements MembershipModel {
    @Policy
    static Condition<Membership> visibleTo(Person viewer) {
        return viewer.worksFor(Memberships.ORGANISATION);
    }

    @Policy(Policy.Access.WRITE)
    static Condition<Membership> editableBy(Person viewer) {
        return viewer.isOneOf(Role.OWNER);
    }

    /** It needs its user loaded. */
    public Member member() {
        return new Member(user.get(), organisationId(), role);
    }
}
