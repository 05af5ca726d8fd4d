package example.ledger.organisations;

import dev.reinhardt.db.Condition;
import dev.reinhardt.db.Expr;
import dev.reinhardt.db.policy.Viewer;

/** Whoever looks at the books. Every policy of the ledger takes one. */
public sealed interface Person extends Viewer permits Member, Support {
    /** The rows whose organisation this person works for. */
    <M> Condition<M> worksFor(Expr<M, Long> organisation);

    /** Every row if this person has one of the roles, and otherwise none. */
    <M> Condition<M> isOneOf(Role... roles);

    default <M> Condition<M> keepsTheBooks() {
        return isOneOf(Role.OWNER, Role.ACCOUNTANT);
    }
}
