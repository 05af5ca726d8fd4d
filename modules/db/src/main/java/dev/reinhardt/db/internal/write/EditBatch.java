package dev.reinhardt.db.internal.write;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.core.errors.FieldError;
import dev.reinhardt.core.internal.Lazy;
import dev.reinhardt.db.Condition;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.FieldInfo;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.RefField;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Edits of one model that are saved together, and so are judged by where they leave its rows: one may take over a unique value that
 * another gives up, or refer to a row that another creates. An edit on its own is a batch of one. Not thread-safe.
 */
public final class EditBatch<M> {
    /** The values of a row in one unique index. */
    record UniqueValue<M>(UniqueIndex<M> index, List<String> texts) {}

    final Database db;
    final ModelType<M> model;
    final List<RowEdit<M>> edits = new ArrayList<>();

    /** The edits that create rows, by the key that others use for them. */
    final Map<Object, RowEdit<M>> created = new HashMap<>();

    private final Set<Object> deletedKeys = new HashSet<>();
    private final Map<Object, Boolean> lookUps = new HashMap<>();
    private final Supplier<List<UniqueIndex<M>>> uniqueIndexes;
    private @Nullable Function<RowEdit<M>, FieldError> duplicate;
    private Object revision = new Object();
    private @Nullable Claims claims;
    private boolean saving;

    /** Who has which unique value at the end, and whose old values are free by then. */
    private final class Claims {
        final Map<UniqueValue<M>, RowEdit<M>> wanted = new HashMap<>();
        final Map<UniqueValue<M>, RowEdit<M>> givenUp = new HashMap<>();

        Claims() {
            for (var edit : edits) {
                for (var index : changedIndexes(edit)) {
                    after(edit, index).ifPresent(value -> wanted.putIfAbsent(value, edit));
                    before(edit, index).ifPresent(value -> givenUp.put(value, edit));
                }
            }
        }
    }

    public EditBatch(Database db, ModelType<M> model) {
        this.db = db;
        this.model = model;
        this.uniqueIndexes = new Lazy<>(() -> UniqueIndex.of(model));
    }

    public void add(RowEdit<M> edit) {
        edits.add(edit);
        edit.batch = this;
        forgetChecks();
    }

    /** Lets other edits refer to a new row by this key, even if it will be given another. */
    public void name(RowEdit<M> edit, Object key) {
        created.putIfAbsent(key, edit);
        forgetChecks();
    }

    /** The caller deletes this row before it saves the batch. */
    public void deleting(M row) {
        deletedKeys.add(model.ref(row).key());
        forgetChecks();
    }

    /** Words the error of an edit that wants the same unique value as the given, earlier one. */
    public void wordDuplicates(Function<RowEdit<M>, FieldError> error) {
        duplicate = error;
    }

    /** Has the caller save each edit, in an order that the database accepts. It stops at the first that fails. Needs a transaction. */
    public boolean saveAll(Predicate<RowEdit<M>> save) {
        var givenUp = claims().givenUp;
        edits.forEach(RowEdit::errors);
        saving = true;
        try {
            return new BatchOrder<>(this, givenUp, save).run();
        } finally {
            saving = false;
        }
    }

    /** A new object whenever an edit has changed. */
    Object revision() {
        return revision;
    }

    boolean isSaving() {
        return saving;
    }

    void forgetChecks() {
        // Half-way through a save, the rows are neither as they were nor as they will be.
        if (!saving) {
            revision = new Object();
            claims = null;
        }
    }

    /** Many lines of an import refer to the same few rows. */
    boolean lookUp(Object question, BooleanSupplier answer) {
        return lookUps.computeIfAbsent(question, _ -> answer.getAsBoolean());
    }

    boolean willCreate(RefField<M, ?, ?> reference, Object key) {
        return reference.targetKey().equals(model.key()) && created.containsKey(key);
    }

    /** An index of several columns is held against the batch here, and against other rows by the database. */
    <T> List<FieldError> clashes(RowEdit<M> edit, Field<M, T> field) {
        for (var index : changedIndexes(edit)) {
            var value = index.fields().contains(field) ? after(edit, index).orElse(null) : null;
            if (value == null) {
                continue;
            }
            var first = requireNonNull(claims().wanted.get(value));
            if (!first.equals(edit)) {
                return List.of(duplicate == null ? index.error() : duplicate.apply(first));
            }
            if (index.fields().size() == 1 && !claims().givenUp.containsKey(value) && isTaken(edit, field, index)) {
                return List.of(index.error());
            }
        }
        return List.of();
    }

    private <T> boolean isTaken(RowEdit<M> edit, Field<M, T> field, UniqueIndex<M> index) {
        var info = FieldInfo.of(field);
        var own = edit.before == null ? null : model.ref(edit.before).key();
        return model
                .objects(db)
                .filter(new Condition<>(
                        UniqueIndex.clashes(info, info.stored(edit.valueOf(field)), index.ignoresCase())))
                .select(model.key().expr())
                .list()
                .stream()
                .anyMatch(holder -> !holder.equals(own) && !deletedKeys.contains(holder));
    }

    List<UniqueIndex<M>> changedIndexes(RowEdit<M> edit) {
        return uniqueIndexes.get().stream()
                .filter(index -> index.fields().stream().anyMatch(edit::changes))
                .toList();
    }

    Optional<UniqueValue<M>> after(RowEdit<M> edit, UniqueIndex<M> index) {
        return value(index, edit::valueOf);
    }

    private Optional<UniqueValue<M>> before(RowEdit<M> edit, UniqueIndex<M> index) {
        var row = edit.before;
        return row == null ? Optional.empty() : value(index, field -> field.get(row));
    }

    /** Nothing if a part is NULL, which clashes with no other. */
    private Optional<UniqueValue<M>> value(UniqueIndex<M> index, Function<Field<M, ?>, @Nullable Object> values) {
        var texts = new ArrayList<String>();
        for (var field : index.fields()) {
            var stored = storedValue(field, values.apply(field));
            if (stored == null) {
                return Optional.empty();
            }
            texts.add(index.text(stored));
        }
        return Optional.of(new UniqueValue<>(index, texts));
    }

    private static <M, T> @Nullable Object storedValue(Field<M, T> field, @Nullable Object value) {
        var info = FieldInfo.of(field);
        return value == null ? null : info.stored(info.value(value)).value();
    }

    private Claims claims() {
        if (claims == null) {
            claims = new Claims();
        }
        return claims;
    }
}
