package dev.reinhardt.db.internal.dialect;

import dev.reinhardt.db.internal.changes.Observation;
import dev.reinhardt.db.internal.changes.Pins;
import dev.reinhardt.db.internal.sql.Op;
import dev.reinhardt.db.internal.sql.Source;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.schema.SqlType;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** While a live query runs, finds the rows that one of its statements can read. At other times it does nothing. Not thread-safe. */
final class TableReads {
    /** One use of a stored table. {@code origin} and {@code join} say how a relation led to it. */
    private record Use(String table, Pins pins, @Nullable Use origin, SqlExpression.@Nullable Join join) {}

    private final @Nullable Observation observation = Observation.current();

    /** By alias. A row that was followed comes after its origin. */
    private final Map<String, Use> uses = observation == null ? Map.of() : new LinkedHashMap<>();

    /** The scopes that policies were written in, by the alias of the row that each judges. They have joins of their own. */
    private final Map<List<Object>, Scope> policies = observation == null ? Map.of() : new HashMap<>();

    void from(Scope scope, Source source) {
        if (observation != null && source instanceof Source.Stored) {
            uses.put(scope.alias, new Use(scope.table, new Pins(), null, null));
        }
    }

    void followed(Scope scope, SqlExpression.Join join, Scope origin) {
        if (observation != null) {
            uses.put(scope.alias, new Use(scope.table, new Pins(), uses.get(origin.alias), join));
        }
    }

    void policy(SqlExpression.Call policy, Scope scope) {
        if (observation != null) {
            policies.put(List.of(scope.alias, policy), scope);
        }
    }

    void fragment(String sql) {
        if (observation != null) {
            observation.readSql(sql);
        }
    }

    /** Notes that a row has no part in the result unless it meets a condition, which has just been written in this scope. */
    void require(Scope scope, SqlExpression condition) {
        if (observation == null) {
            return;
        }
        condition.conjuncts().forEach(test -> {
            if (test.is(Op.POLICY)) {
                Optional.ofNullable(policies.get(List.of(scope.alias, test)))
                        .ifPresent(own -> require(own, test.operands().getFirst()));
            } else if (test instanceof SqlExpression.Via via) {
                Optional.ofNullable(scope.joined.get(via.hop())).ifPresent(far -> require(far, via.inner()));
            } else {
                pin(scope, Pins.subject(test), test);
            }
        });
    }

    private void pin(@Nullable Scope scope, @Nullable SqlExpression subject, SqlExpression test) {
        if (scope != null && subject instanceof SqlExpression.Via via) {
            pin(scope.joined.get(via.hop()), via.inner(), test);
        } else if (scope != null && subject instanceof SqlExpression.Col col && uses.containsKey(scope.alias)) {
            uses.get(scope.alias).pins.narrow(col.column(), test);
        }
    }

    void finish() {
        if (observation == null) {
            return;
        }
        for (var use : uses.values()) {
            for (int i = 0;
                    use.origin != null
                            && use.join != null
                            && i < use.join.from().size();
                    i++) {
                var keys = use.origin.pins.columns().get(use.join.from().get(i).name());
                var column = use.join.to().get(i);
                if (keys != null && Pins.suits(column) && column.type().kind() != SqlType.Kind.TEXT) {
                    use.pins.narrow(column.name(), keys);
                }
            }
            observation.read(use.table, use.pins);
        }
    }
}
