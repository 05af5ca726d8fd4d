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

    /** One policy. */
    public record Rule(
            Policy.Access access, Class<? extends Viewer> viewer, Function<Viewer, SqlExpression> condition) {}

    /** Which rows are wanted, by their mark. */
    public enum Bin {
        LIVE,
        /** Live ones, but any for a policy: a row in the bin still belongs to the owner of its deleted parent. */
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

    /** What a row must meet to be read by a query, or by a policy. */
    public SqlExpression readable(boolean byPolicy) {
        if (byPolicy) {
            return bin == Bin.PARENT ? Select.ALWAYS : marked();
        }
        return rules.isEmpty() ? marked() : SqlExpression.combine(Op.AND, marked(), allowed(Policy.Access.READ));
    }

    /** What the policies ask of a row. It throws if one applies and there is no viewer. */
    public SqlExpression allowed(Policy.Access access) {
        var all = Select.ALWAYS;
        for (var rule : rules.isEmpty() || Viewers.isUnrestricted() ? List.<Rule>of() : rules) {
            if (rule.access.compareTo(access) <= 0) {
                all = SqlExpression.combine(Op.AND, all, evaluate(rule));
            }
        }
        return all.equals(Select.ALWAYS) ? all : SqlExpression.test(Op.POLICY, all);
    }

    /** The columns to which a result of {@link #allowed} leaves just one value. */
    public static Map<String, Object> pinned(SqlExpression allowed) {
        var pinned = new HashMap<String, Object>();
        allowed.operands().stream().flatMap(SqlExpression::conjuncts).forEach(test -> {
            if (test.is(Op.EQ)
                    && test.operands().getFirst() instanceof SqlExpression.Col col
                    && test.operands().getLast() instanceof SqlExpression.Param param
                    && param.value() != null) {
                pinned.put(col.column().name(), param.value());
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
