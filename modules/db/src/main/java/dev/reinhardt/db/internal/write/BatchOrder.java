package dev.reinhardt.db.internal.write;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.core.Tokens;
import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.core.internal.Digests;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.FieldInfo;
import dev.reinhardt.db.RefField;
import dev.reinhardt.db.internal.sql.Op;
import dev.reinhardt.db.internal.sql.Select;
import dev.reinhardt.db.internal.sql.SqlExpression;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Saves a batch's edits so that each comes after those that it waits for: the one that gives up its unique value, and those that create
 * the rows that it refers to. In a circle, a unique value is parked first, and a reference is filled in last.
 */
final class BatchOrder<M> {
    /** One edit waits for another. {@code fields} are a unique index, or else a reference. */
    private record Wait<M>(RowEdit<M> on, List<Field<M, ?>> fields, boolean isReference) {}

    private final EditBatch<M> batch;
    private final Map<EditBatch.UniqueValue<M>, RowEdit<M>> givenUp;
    private final Predicate<RowEdit<M>> save;
    private final Writes<M> writes;
    private final Set<RowEdit<M>> started = new HashSet<>();
    private final List<Runnable> lastly = new ArrayList<>();

    BatchOrder(EditBatch<M> batch, Map<EditBatch.UniqueValue<M>, RowEdit<M>> givenUp, Predicate<RowEdit<M>> save) {
        this.batch = batch;
        this.givenUp = givenUp;
        this.save = save;
        this.writes = new Writes<>(batch.db, batch.model);
    }

    /** With a stack of its own, since a chain may be as long as a file. */
    boolean run() {
        var path = new ArrayDeque<RowEdit<M>>();
        for (var edit : List.copyOf(batch.edits)) {
            if (started.add(edit)) {
                path.push(edit);
            }
            while (!path.isEmpty()) {
                var waits = waits(path.getFirst());
                var next = waits.stream()
                        .map(Wait::on)
                        .filter(other -> !started.contains(other))
                        .findFirst()
                        .orElse(null);
                if (next != null) {
                    started.add(next);
                    path.push(next);
                } else if (!finish(path.pop(), waits)) {
                    return false;
                }
            }
        }
        lastly.forEach(Runnable::run);
        return true;
    }

    private List<Wait<M>> waits(RowEdit<M> edit) {
        var waits = new ArrayList<Wait<M>>();
        for (var index : batch.changedIndexes(edit)) {
            batch.after(edit, index)
                    .map(givenUp::get)
                    .ifPresent(holder -> waits.add(new Wait<>(holder, index.fields(), false)));
        }
        edit.sent.forEach((field, key) -> {
            if (key != null && field instanceof RefField<M, ?, ?> reference && batch.willCreate(reference, key)) {
                waits.add(new Wait<>(requireNonNull(batch.created.get(key)), List.of(field), true));
            }
        });
        return waits;
    }

    /** Whatever it still waits for is in a circle with it. */
    private boolean finish(RowEdit<M> edit, List<Wait<M>> waits) {
        for (var wait : waits) {
            if (wait.isReference) {
                refer(edit, wait.fields.getFirst(), wait.on);
            } else if (wait.on.saved() == null) {
                park(wait.on, wait.fields);
            }
        }
        return save.test(edit);
    }

    private <K> void refer(RowEdit<M> edit, Field<M, K> field, RowEdit<M> target) {
        var info = FieldInfo.of(field);
        Supplier<@Nullable K> key = () -> info.value(batch.model.key().get(requireNonNull(target.saved())));
        if (target.saved() != null) {
            edit.set(field, key.get());
        } else if (field.column().isNullable()) {
            edit.set(field, null);
            lastly.add(() -> edit.amend(field, key.get()));
        } else if (batch.model.key().column().isGenerated()) {
            throw new ValidationException(
                    field.name(),
                    "exists",
                    "New rows cannot refer to each other in a circle, unless the reference is optional.");
        }
    }

    /** Moves a row out of the way, by a column that it is about to change anyway. With no such column, the database will refuse. */
    private void park(RowEdit<M> holder, List<Field<M, ?>> index) {
        index.stream()
                .filter(holder::changes)
                .flatMap(field -> spareValue(field).stream().map(spare -> Map.entry(FieldInfo.of(field), spare)))
                .findFirst()
                .ifPresent(spare -> writes.overwrite(requireNonNull(holder.before), spare.getKey(), spare.getValue()));
    }

    private Optional<SqlExpression.Param> spareValue(Field<M, ?> field) {
        var type = field.column().type();
        if (field.column().isNullable() || field instanceof RefField) {
            return Optional.of(FieldInfo.of(field).stored(null))
                    .filter(_ -> field.column().isNullable());
        }
        Object spare = switch (type.kind()) {
            case TEXT -> Digests.hex(Tokens.random()).substring(0, type.size() == 0 ? 32 : Math.min(type.size(), 32));
            case UUID -> UUID.randomUUID();
            case BOOLEAN, BYTES, JSON -> null;
            default -> beyond(greatest(field));
        };
        return Optional.ofNullable(spare).map(value -> new SqlExpression.Param(type, value));
    }

    private Object greatest(Field<M, ?> field) {
        var column = FieldInfo.of(field).node();
        var query = Select.from(
                batch.model.table().name(), List.of(new SqlExpression.Call(Op.MAX, column.type(), List.of(column))));
        var dialect = batch.db.dialect();
        return batch.db
                .executor()
                .query(
                        batch.db.executor().writer().select(query),
                        row -> requireNonNull(dialect.read(row, 1, column.type())))
                .getFirst();
    }

    private static Object beyond(Object greatest) {
        return switch (greatest) {
            case BigDecimal number -> number.add(number.ulp());
            case Double number -> Math.nextUp(number);
            case Number number -> number.longValue() + 1;
            case LocalDate date -> date.plusDays(1);
            default -> ((java.time.temporal.Temporal) greatest).plus(1, ChronoUnit.MICROS);
        };
    }
}
