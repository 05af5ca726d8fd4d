package example.ledger.organisations;

import dev.reinhardt.auth.User;
import dev.reinhardt.db.Condition;
import dev.reinhardt.db.Expr;
import java.util.List;

/** One of our own staff, who helps every organisation from the admin. */
public record Support(User user) implements Person {
    @Override
    public <M> Condition<M> worksFor(Expr<M, Long> organisation) {
        return Condition.all(List.of());
    }

    @Override
    public <M> Condition<M> isOneOf(Role... roles) {
        return Condition.all(List.of());
    }

    @Override
    public String viewerKey() {
        return Long.toString(user.id());
    }

    @Override
    public String viewerName() {
        return user.username() + " (support)";
    }
}
