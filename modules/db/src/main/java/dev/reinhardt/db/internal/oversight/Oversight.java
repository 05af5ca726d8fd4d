package dev.reinhardt.db.internal.oversight;

import dev.reinhardt.core.errors.AuthorizationException;
import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.errors.ConflictException;
import dev.reinhardt.db.ConstraintException;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.RefField;
import dev.reinhardt.db.StaleRowException;
import dev.reinhardt.db.internal.sql.Op;
import dev.reinhardt.db.internal.sql.RowGuard;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.policy.Policy;
import dev.reinhardt.db.schema.Column;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Holds one insert or update to the policies, and records it. What is known beforehand is checked first, so that no unique index can
 * answer for a row that the viewer may not see. The rest is checked on the written rows, so the caller must undo the write if this throws.
 * Not thread-safe.
 */
public final class Oversight<M> {
    private final Database db;
    private final ModelType<M> model;
    private final StoredRows rows;
    private final SqlExpression allowed;

    /** The values of references that have passed, and that no other transaction can hide meanwhile. */
    private final Map<RefField<M, ?, ?>, Set<List<Object>>> passed = new HashMap<>();

    /** Throws if a policy applies and there is no viewer. */
    public Oversight(Database db, ModelType<M> model) {
        this.db = db;
        this.model = model;
        this.rows = new StoredRows(db, model);
        this.allowed = model.safeguards().guard().allowed(Policy.Access.WRITE);
    }

    static AuthorizationException denial(String verb, ModelType<?> model) {
        return new AuthorizationException("You may not %s this %s.".formatted(verb, model.name()));
    }

    /** The condition, for the rows that the viewer may write. */
    public SqlExpression narrow(SqlExpression where) {
        return SqlExpression.combine(Op.AND, allowed, where);
    }

    /** Throws if the viewer can read a row that meets the condition, and may not write it. */
    public void requireWritable(SqlExpression where) {
        requireWritable(List.of(where));
    }

    public void beforeInsert(List<? extends Map<Column, SqlExpression>> values) {
        var known = values.stream().map(Cells::constantsOf).toList();
        checkReferences(known, _ -> null);
        checkPinned(known);
    }

    public void afterInsert(List<? extends Map<Column, SqlExpression>> keys) {
        afterInsert(rows.matching(keys.stream().map(Cells::constantsOf).toList()).stream());
    }

    /** The conditions match the new rows between them. */
    public void afterInsert(Stream<SqlExpression> alternatives) {
        after(alternatives.toList(), Map.of());
    }

    /** Runs a statement that gives all its rows the same values. It gives their number, and {@code where} has been narrowed. */
    public long update(
            SqlExpression where,
            Map<Column, SqlExpression> values,
            Set<Column> written,
            ToLongFunction<SqlExpression> statement) {
        if (!concerns(written)) {
            return statement.applyAsLong(where);
        }
        if (written.stream().anyMatch(Column::isKey)) {
            throw new ConfigurationException(
                    "A policy or history follows the rows of %s by their keys, so update cannot set one. Create a new row."
                            .formatted(model.name()));
        }
        return db.transaction(() -> {
            var before = byKey(rows.lock(where));
            var constants = Cells.constantsOf(values);
            var known = new ArrayList<Cells>();
            before.values().forEach(row -> known.add(overlaid(row, constants)));
            check(known, before);
            // By their keys where one statement can list them, since the condition may match other rows by now.
            var locked = rows.matching(before.values());
            long count = locked.isEmpty()
                    ? 0
                    : namingReference(
                            written, () -> statement.applyAsLong(locked.size() == 1 ? locked.getFirst() : where));
            if (count != before.size()) {
                throw new ConflictException(
                        "More rows came to match while they were being updated, so nothing was changed. Try again.");
            }
            after(locked, before);
            return count;
        });
    }

    /** Runs statements that write each row by its key, and throw if they miss one. Each map has the key too. */
    public <T> T updateEach(
            List<? extends Map<Column, SqlExpression>> values, SqlExpression among, Supplier<T> statements) {
        var known = values.stream().map(Cells::constantsOf).toList();
        var matching = rows.matching(known).stream()
                .map(some -> SqlExpression.combine(Op.AND, some, among))
                .toList();
        return db.transaction(() -> {
            requireWritable(matching);
            var before = byKey(rows.lock(matching.stream().map(this::narrow).toList()));
            if (!known.stream().allMatch(row -> before.containsKey(row.key(model)))) {
                throw new StaleRowException(model);
            }
            check(known, before);
            var result = statements.get();
            after(rows.matching(known), before);
            return result;
        });
    }

    private void requireWritable(List<SqlExpression> alternatives) {
        var guard = model.safeguards().guard();
        if (guard.has(Policy.Access.WRITE)
                && rows.anyFails(
                        alternatives.stream()
                                .map(some -> SqlExpression.combine(Op.AND, guard.allowed(Policy.Access.READ), some))
                                .toList(),
                        allowed)) {
            throw denial("change", model);
        }
    }

    /** Whether a write of these columns could move a row, refer to a hidden one, or belong in history. */
    private boolean concerns(Set<Column> written) {
        return model.safeguards().isTracked()
                || model.safeguards().guardedReferences().stream()
                        .anyMatch(field -> !Collections.disjoint(field.columns(), written))
                || allowed.reads(model.tableName())
                || allowed.contains(node -> node.is(Op.FRAGMENT)
                        || (node instanceof SqlExpression.Col col
                                && (written.contains(col.column())
                                        || col.column().computedSql() != null))
                        || (node instanceof SqlExpression.Via via
                                && via.hop() instanceof SqlExpression.Join join
                                && !Collections.disjoint(written, join.from())));
    }

    private void check(List<Cells> known, Map<List<Object>, Cells> before) {
        checkReferences(known, row -> before.get(row.key(model)));
        checkPinned(known);
    }

    private void after(List<SqlExpression> written, Map<List<Object>, Cells> before) {
        var safeguards = model.safeguards();
        var stored = safeguards.isTracked() || !safeguards.guardedReferences().isEmpty()
                ? rows.lock(written)
                : List.<Cells>of();
        checkReferences(stored, row -> before.get(row.key(model)));
        if (rows.anyFails(written, allowed)) {
            throw denial("save", model);
        }
        var recorder = new Recorder(db, model);
        stored.forEach(row -> recorder.written(before.get(row.key(model)), row));
        recorder.save();
    }

    private void checkPinned(List<Cells> known) {
        RowGuard.pinned(allowed).forEach((column, values) -> {
            if (known.stream()
                    .map(row -> row.values().get(column))
                    .anyMatch(given ->
                            given != null && values.stream().noneMatch(value -> Objects.deepEquals(given, value)))) {
                throw denial("save", model);
            }
        });
    }

    /** A reference that was there before may stay. A new one to a hidden row fails just as one to a missing row does. */
    private void checkReferences(List<Cells> written, Function<Cells, @Nullable Cells> before) {
        for (var field : model.safeguards().guardedReferences()) {
            var wanted = new HashSet<List<Object>>();
            for (var row : written) {
                var was = Optional.ofNullable(before.apply(row)).flatMap(old -> old.in(field.columns()));
                row.in(field.columns())
                        .filter(value -> !was.equals(Optional.of(value)))
                        .ifPresent(wanted::add);
            }
            var known = passed.computeIfAbsent(field, _ -> new HashSet<>());
            wanted.removeAll(known);
            if (field.target().equals(model)) {
                // A row of the same write is checked once it is there.
                written.stream()
                        .filter(row -> before.apply(row) == null)
                        .forEach(row -> row.in(field.targetKey().columns()).ifPresent(wanted::remove));
            }
            requireVisible(field, wanted);
            known.addAll(field.target().safeguards().deletesSoftly() ? Set.of() : wanted);
        }
    }

    private void requireVisible(RefField<M, ?, ?> field, Set<List<Object>> wanted) {
        var target = field.target();
        if (!wanted.isEmpty()
                && !new StoredRows(db, target)
                        .existing(
                                field.targetKey().columns(),
                                wanted,
                                target.safeguards().guard().readable())
                        .containsAll(wanted)) {
            throw missing(field);
        }
    }

    private ConstraintException missing(RefField<M, ?, ?> field) {
        var name = Dependents.Link.from(model).stream()
                .filter(link -> link.field().equals(field))
                .map(link -> link.key().name())
                .findFirst()
                .orElse("");
        return new ConstraintException(ConstraintException.Rule.FOREIGN_KEY, name, List.of(field.name()));
    }

    /** SQLite does not say which computed reference leads nowhere, which would tell a missing row from a hidden one. */
    private long namingReference(Set<Column> written, LongSupplier statement) {
        try {
            return statement.getAsLong();
        } catch (ConstraintException e) {
            throw model.safeguards().guardedReferences().stream()
                    .filter(field -> e.rule() == ConstraintException.Rule.FOREIGN_KEY
                            && e.fields().isEmpty()
                            && written.containsAll(field.columns()))
                    .findFirst()
                    .map(this::missing)
                    .orElse(e);
        }
    }

    private Map<List<Object>, Cells> byKey(List<Cells> some) {
        var byKey = new LinkedHashMap<List<Object>, Cells>();
        some.forEach(row -> byKey.put(row.key(model), row));
        return byKey;
    }

    private Cells overlaid(Cells row, Cells constants) {
        var values = new HashMap<String, @Nullable Object>(constants.values());
        model.key()
                .columns()
                .forEach(column -> values.put(column.name(), row.values().get(column.name())));
        return new Cells(values);
    }
}
