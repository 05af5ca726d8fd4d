package dev.reinhardt.db.internal.sql;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.db.policy.Policy;
import dev.reinhardt.db.policy.Viewer;
import dev.reinhardt.db.policy.Viewers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What limits the rows of a table: its policies, and the mark of soft delete. It is a part of each tree that names the table, and becomes
 * a condition only when the statement is written, for the viewer of that moment.
 *
 * @param deletedAt null where rows are deleted at once
 */
public record RowGuard(
        String model, List<Rule> rules, @Nullable SqlExpression deletedAt, Bin bin) {
    public static final RowGuard NONE = new RowGuard("", List.of(), null, Bin.ALL);

    /** Inside a policy, the mark of the row that it judges. */
    public static final SqlExpression JUDGED_MARK = Marks.deletedAt("#judged");

    /** One policy. */
    public record Rule(
            Policy.Access access, Class<? extends Viewer> viewer, Function<Viewer, SqlExpression> condition) {}

    /** Which rows are wanted, by their mark. */
    public enum Bin {
        LIVE,
        /** Live ones, but any for a policy: a row still belongs to the owner of a deleted parent that it cannot do without. */
        PARENT,
        DELETED,
        ALL
    }

    public RowGuard in(Bin wanted) {
        return deletedAt == null ? this : new RowGuard(model, rules, deletedAt, wanted);
    }

    public boolean has(Policy.Access access) {
        return rules.stream().anyMatch(rule -> rule.access == access);
    }

    /** Whether a read can miss a row that is stored. */
    public boolean hidesRows() {
        return deletedAt != null || (!rules.isEmpty() && has(Policy.Access.READ));
    }

    /** What the marks of the wanted rows meet. */
    public SqlExpression marked() {
        return deletedAt == null || bin == Bin.ALL
                ? Select.ALWAYS
                : SqlExpression.test(bin == Bin.DELETED ? Op.IS_NOT_NULL : Op.IS_NULL, deletedAt);
    }

    /** What a row must meet to be read by a query. */
    public SqlExpression readable() {
        return rules.isEmpty()
                ? marked()
                : SqlExpression.combine(
                        Op.AND, marked(), allowed(Policy.Access.READ, bin == Bin.DELETED || bin == Bin.ALL));
    }

    /** What it must meet to be read by a policy. For a row in the bin, those that went with it still count, so its owner can restore it. */
    public SqlExpression readableByPolicy(boolean judgesDeleted) {
        if (deletedAt == null || bin == Bin.PARENT) {
            return Select.ALWAYS;
        }
        return judgesDeleted && bin == Bin.LIVE
                ? SqlExpression.test(Op.OR, marked(), SqlExpression.test(Op.EQ, deletedAt, JUDGED_MARK))
                : marked();
    }

    /** What the policies ask of a row. It throws if one applies and there is no viewer. */
    public SqlExpression allowed(Policy.Access access) {
        return allowed(access, true);
    }

    private SqlExpression allowed(Policy.Access access, boolean judgesDeleted) {
        var all = Select.ALWAYS;
        for (var rule : rules.isEmpty() || Viewers.isUnrestricted() ? List.<Rule>of() : rules) {
            if (rule.access.compareTo(access) <= 0) {
                all = SqlExpression.combine(Op.AND, all, evaluate(rule));
            }
        }
        if (all.equals(Select.ALWAYS)) {
            return all;
        }
        return judgesDeleted && deletedAt != null
                ? SqlExpression.test(Op.POLICY, all, deletedAt)
                : SqlExpression.test(Op.POLICY, all);
    }

    /** The columns that a result of {@link #allowed} holds to a list of values, by {@code eq} or {@code in}. */
    public static Map<String, List<Object>> pinned(SqlExpression allowed) {
        var pinned = new HashMap<String, List<Object>>();
        allowed.operands().stream().flatMap(SqlExpression::conjuncts).forEach(test -> {
            if ((test.is(Op.EQ) || test.is(Op.IN_LIST))
                    && test.operands().getFirst() instanceof SqlExpression.Col col) {
                var values = test.operands().stream()
                        .<Object>mapMulti((node, found) -> {
                            if (node instanceof SqlExpression.Param param && param.value() != null) {
                                found.accept(Values.normalize(col.type(), param.value()));
                            }
                        })
                        .toList();
                if (values.size() == test.operands().size() - 1) {
                    pinned.merge(
                            col.column().name(),
                            values,
                            (one, other) -> one.stream().filter(other::contains).toList());
                }
            }
        });
        return pinned;
    }

    private SqlExpression evaluate(Rule rule) {
        var viewer = Viewers.require(model);
        if (!rule.viewer.isInstance(viewer)) {
            throw new ConfigurationException(
                    "A policy of %s takes a %s, and the viewer is a %s. Let it take a type that they share."
                            .formatted(
                                    model,
                                    rule.viewer.getSimpleName(),
                                    viewer.getClass().getSimpleName()));
        }
        return Viewers.unrestricted(() -> rule.condition.apply(viewer));
    }
}
