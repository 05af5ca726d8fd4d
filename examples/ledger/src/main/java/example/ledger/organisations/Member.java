package example.ledger.organisations;

import dev.reinhardt.auth.User;
import dev.reinhardt.db.Condition;
import dev.reinhardt.db.Expr;
import java.util.List;

/** Somebody who works for one organisation. */
public record Member(User user, long organisation, Role role) implements Person {
    @Override
    public <M> Condition<M> worksFor(Expr<M, Long> column) {
        return column.eq(organisation);
    }

    @Override
    public <M> Condition<M> isOneOf(Role... roles) {
        return List.of(roles).contains(role) ? Condition.all(List.of()) : Condition.any(List.of());
    }

    @Override
    public String viewerKey() {
        return Long.toString(user.id());
    }

    @Override
    public String viewerName() {
        return user.username();
    }
}
