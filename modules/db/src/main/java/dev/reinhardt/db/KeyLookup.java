package dev.reinhardt.db;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.db.internal.Lists;
import dev.reinhardt.db.internal.changes.Observation;
import dev.reinhardt.db.internal.changes.Pins;
import dev.reinhardt.db.internal.execution.Executor;
import dev.reinhardt.db.internal.sql.Op;
import dev.reinhardt.db.internal.sql.Select;
import dev.reinhardt.db.internal.sql.Sql;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.schema.SqlType;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** Reads one model's rows by key, on one database. Its statements are written once, and look-ups that wait together leave as one. */
final class KeyLookup<M> {
    private final Database db;
    private final ModelType<M> model;
    private final Loads<M> plan;

    /** For 1, 2, 4 … keys. A list is padded to one of these, so that the server prepares only a few. */
    private final AtomicReferenceArray<@Nullable String> texts = new AtomicReferenceArray<>(Integer.SIZE);

    KeyLookup(Database db, ModelType<M> model) {
        this.db = db;
        this.model = model;
        this.plan = model.plainLoads();
    }

    /** Other keys have equal values that differ in Java, such as 1.0 and 1.00. And a policy makes the statement differ by viewer. */
    static boolean suits(ModelType<?> model) {
        var type = model.key().type();
        return (type == Long.class || type == Integer.class || type == String.class || type == UUID.class)
                && model.type() != Row.class
                && model.key().column().nativeForm() == null
                && !model.isKeyless()
                && !model.safeguards().guard().hidesRows()
                && model.key().column().type().kind().javaType() == type;
    }

    Optional<M> find(SqlExpression.Param key) {
        var executor = db.executor();
        var value = requireNonNull(key.value());
        var shared = executor.sharedReads();
        var observation = Observation.current();
        if (observation != null) {
            var pins = new Pins();
            pins.narrow(model.key().column(), List.of(value));
            observation.read(model.tableName(), pins);
        }
        var row = shared == null ? read(key) : shared.get(List.of(this, value), () -> read(key));
        return row.map(cells -> model.read(requireNonNull(plan.decode(Executor.unshared(cells), 0)).values));
    }

    private Optional<@Nullable Object[]> read(SqlExpression.Param key) {
        var executor = db.executor();
        var value = requireNonNull(key.value());
        var alone = statement(List.of(key));
        var found = executor.combining(this, alone, key, this::fetch);
        var row = found.isEmpty() ? null : found.get().byKey.get(value);
        // The collation of an adopted table may find text under another spelling, which only a statement of its own
        // tells.
        if (found.isEmpty()
                || (row == null && value instanceof String && !found.get().byKey.isEmpty())) {
            row = executor.query(alone, rows -> plan.raw(db.dialect(), rows, 1)).stream()
                    .findFirst()
                    .orElse(null);
        }
        return Optional.ofNullable(row);
    }

    private record Fetched(Map<Object, @Nullable Object[]> byKey) {}

    private Fetched fetch(List<SqlExpression.Param> keys) {
        var byKey = new HashMap<Object, @Nullable Object[]>();
        int at = model.infos().indexOf(model.keyInfo());
        db.executor()
                .query(statement(keys), rows -> plan.raw(db.dialect(), rows, 1))
                .forEach(row -> byKey.put(requireNonNull(row[at]), row));
        return new Fetched(byKey);
    }

    private Sql statement(List<SqlExpression.Param> keys) {
        int power = Integer.SIZE - Integer.numberOfLeadingZeros(keys.size() - 1);
        var padded = keys.size() == 1 << power
                ? keys
                : Lists.concat(keys, Collections.nCopies((1 << power) - keys.size(), keys.getLast()));
        var text = texts.get(power);
        if (text == null) {
            var test = new SqlExpression.Call(
                    power == 0 ? Op.EQ : Op.IN_LIST,
                    SqlType.BOOLEAN,
                    Lists.<SqlExpression>concat(List.of(model.keyInfo().node()), List.copyOf(padded)));
            text = db.executor()
                    .writer()
                    .select(Select.from(model.source(), plan.columns()).and(test))
                    .text();
            texts.set(power, text);
        }
        return new Sql(text, padded);
    }
}
