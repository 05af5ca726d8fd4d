package dev.reinhardt.db.internal.write;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.reinhardt.core.errors.FieldError;
import dev.reinhardt.core.errors.ReinhardtException;
import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.core.internal.FileReference;
import dev.reinhardt.core.internal.Texts;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.FieldInfo;
import dev.reinhardt.db.Found;
import dev.reinhardt.db.LinkField;
import dev.reinhardt.db.ModelComponent;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.files.Storage;
import dev.reinhardt.db.files.StoredFile;
import dev.reinhardt.db.internal.files.FileFields;
import dev.reinhardt.db.internal.files.FileNames;
import dev.reinhardt.db.internal.files.IncomingFile;
import dev.reinhardt.db.internal.files.ReleasedFile;
import dev.reinhardt.db.internal.files.RollbackStorage;
import dev.reinhardt.validation.FileContent;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One create or update that comes from outside, through its four stages. Forms, the admin, view sets and imports are adapters on it: they
 * turn their input into values of fields, and show the errors in their own way. Not thread-safe.
 *
 * <ol>
 *   <li>Read: {@link #read}, {@link #send}, {@link #upload} and {@link #link} take what a client sent. {@link #set} takes the server's values.
 *   <li>Compare: they keep only what differs from the row, by value. Nothing else is checked or written.
 *   <li>Check: {@link #errors} has {@link EditChecks} find all faults at once.
 *   <li>Save: {@link #save} writes the changed columns, the links and the files in one transaction.
 * </ol>
 */
public final class RowEdit<M> {
    /** The keys that a client has added to a relation, and removed from it. */
    record LinkChange(List<Object> added, List<Object> removed) {}

    private record PendingFile(FileContent content, Storage storage) {}

    /** Stands for an upload until it is stored. */
    static final StoredFile PENDING = new StoredFile("upload");

    final Database db;
    final ModelType<M> model;
    final @Nullable M before;
    final Map<Field<M, ?>, @Nullable Object> sent = new HashMap<>();
    final Map<Field<M, ?>, @Nullable Object> serverSet = new HashMap<>();
    final SequencedMap<LinkField<M, ?>, LinkChange> links = new LinkedHashMap<>();
    final EditChecks<M> checks = new EditChecks<>(this);
    EditBatch<M> batch;

    private final Map<Field<M, ?>, PendingFile> pending = new LinkedHashMap<>();
    private final List<StoredFile> uploaded = new ArrayList<>();
    private @Nullable M saved;
    private boolean touched;

    /** With no row, it creates one. */
    public RowEdit(Database db, ModelType<M> model, @Nullable M before) {
        model.requireWritable();
        this.db = db;
        this.model = model;
        this.before = before;
        this.batch = new EditBatch<>(db, model);
        batch.add(this);
        var tenant = model.safeguards().tenant();
        if (before == null && tenant != null && model.isAutomatic(tenant)) {
            serverSet.put(tenant, model.safeguards().tenantValue());
        }
    }

    /** Where the limits on choices and the rules of one surface are declared. */
    public EditChecks<M> checks() {
        return checks;
    }

    /** Sends what the reader gives. Its {@link ValidationException} becomes the field's error. */
    public <T> void read(Field<M, T> field, Supplier<@Nullable T> reader) {
        try {
            send(field, reader.get());
        } catch (ValidationException e) {
            refuse(field, e.fieldErrors());
        }
    }

    /** Records that what a client sent could not be read. */
    public void refuse(ModelComponent<M> component, List<FieldError> errors) {
        checks.refuse(component instanceof Field<M, ?> field ? field.parts().getFirst() : component, errors);
        batch.forgetChecks();
    }

    /** A value from a client. For a reference, it is the key. */
    public <T> void send(Field<M, T> field, @Nullable T value) {
        spread(field, value, this::sendLeaf);
    }

    private void spread(Field<M, ?> field, @Nullable Object value, BiConsumer<Field<M, ?>, @Nullable Object> action) {
        var leaves = field.parts().iterator();
        FieldInfo.of(field).spread(value, (_, part) -> action.accept(leaves.next(), part));
    }

    private <T> void sendLeaf(Field<M, T> field, @Nullable Object given) {
        var value = FieldInfo.of(field).value(given);
        var info = FieldInfo.of(field);
        var had = before == null ? field.defaultValue().orElse(null) : field.get(before);
        batch.forgetChecks();
        sent.remove(field);
        if (before == null
                ? info.isLeftToDatabase(value) && (value == null || value.equals(""))
                : info.same(value, had)) {
            return;
        }
        if (!FileReference.areAmong(value, Arrays.asList(had, uploaded))) {
            refuse(field, List.of(FileReference.refusal()));
            return;
        }
        var normal = info.normalize(value);
        if (before == null || !info.same(normal, had)) {
            sent.put(field, normal);
        }
    }

    /** Forgets what a client sent for a field, and any fault in that. */
    public void supersede(Field<M, ?> field) {
        field.parts().forEach(sent::remove);
        field.parts().forEach(checks::accept);
        batch.forgetChecks();
    }

    /** A value from the server, which the offered choices do not limit. */
    public void set(Field<M, ?> field, @Nullable Object value) {
        spread(field, value, serverSet::put);
        batch.forgetChecks();
    }

    /** A file that is stored when the row is saved, if it passes its rule. */
    public void upload(Field<M, ?> field, FileContent content, Storage storage) {
        var faults = checks.ofUpload(field, content);
        if (faults.isEmpty()) {
            pending.put(field, new PendingFile(content, storage));
            batch.forgetChecks();
        } else {
            refuse(field, faults);
        }
    }

    /** Stores a file now, so that it can be sent. Needs the transaction that will save the row, whose rollback removes the file. */
    public StoredFile store(Field<M, ?> field, FileContent content, Storage storage) {
        var faults = checks.ofUpload(field, content);
        if (!faults.isEmpty()) {
            throw new ValidationException(faults);
        }
        uploaded.add(put(field, content, storage));
        return uploaded.getLast();
    }

    /** The keys that a client was shown as linked, and those that it sent. Links that it could not see are not its to remove. */
    public void link(LinkField<M, ?> relation, Collection<?> shown, Collection<?> keys) {
        var change = new LinkChange(without(keys, shown), without(shown, keys));
        if (change.added.isEmpty() && change.removed.isEmpty()) {
            links.remove(relation);
        } else {
            links.put(relation, change);
        }
        batch.forgetChecks();
    }

    /** Has the row get a new version and time of update even if only its children change. */
    public void touch() {
        touched = true;
    }

    /** Whether it creates a row, or a client has changed anything in one. */
    public boolean changesAnything() {
        return before == null || touched || !sent.isEmpty() || !links.isEmpty() || !pending.isEmpty();
    }

    /** Every fault, by the path of its field, in the order of the model's fields. */
    public List<FieldError> errors() {
        return checks.errors();
    }

    /** The row as it would be saved. Throws a {@link ValidationException} if its constructor refuses it. */
    public M row() {
        try {
            return model.build(before, values());
        } catch (IllegalArgumentException e) {
            throw new ValidationException(
                    "", "invalid", requireNonNullElse(e.getMessage(), Texts.mark("These values do not go together.")));
        }
    }

    /** Saves an edit that has no errors, and gives the row as it is stored. */
    public M save() {
        return save(row -> row);
    }

    /** As {@link #save()}. The function may change the row first, or refuse it. */
    public M save(UnaryOperator<M> lastWord) {
        Supplier<M> work = () -> {
            pending.forEach((field, file) -> serverSet.put(field, put(field, file.content, file.storage)));
            var written = write(lastWord.apply(row()));
            links.forEach((relation, change) -> writeLinks(relation, written, change));
            return written;
        };
        // A batch fails as a whole, so its rows need no savepoints.
        saved = batch.isSaving() ? work.get() : db.transaction(() -> work.get());
        return saved;
    }

    /** The errors of a failed save. A constraint over several columns is the fault of those that the client can change. */
    public List<FieldError> errorsOf(ReinhardtException failure) {
        return errorsOf(failure, serverSet.keySet());
    }

    /** The same, where the server has these fields to itself. */
    public List<FieldError> errorsOf(ReinhardtException failure, Set<Field<M, ?>> ofServer) {
        var own = failure.fieldErrors().stream()
                .filter(error -> model.field(error.field())
                        .filter(field -> model.safeguards().isTenant(field) && model.isAutomatic(field))
                        .isEmpty())
                .filter(error -> ofServer.stream()
                        .noneMatch(field -> field.parts().stream()
                                .anyMatch(part -> part.name().equals(error.field()))))
                .toList();
        return own.isEmpty() ? failure.fieldErrors() : own;
    }

    /** The row as it is stored, once it is. */
    public @Nullable M saved() {
        return saved;
    }

    /** Changes one more field of the row that was saved. */
    void amend(Field<M, ?> field, @Nullable Object value) {
        var row = requireNonNull(saved);
        saved = new Writes<>(db, model).saveChanges(row, model.build(row, Collections.singletonMap(field, value)));
    }

    OptionalRecords<M> received() {
        return new OptionalRecords<>(this);
    }

    boolean isUploaded(Field<M, ?> field) {
        return pending.containsKey(field);
    }

    Map<Field<M, ?>, @Nullable Object> values() {
        var values = new HashMap<Field<M, ?>, @Nullable Object>(received().values);
        pending.keySet().forEach(field -> values.put(field, PENDING));
        values.putAll(serverSet);
        return values;
    }

    /** What the field will hold, as far as that is known. */
    public <T> @Nullable T valueOf(Field<M, T> field) {
        var given = serverSet.containsKey(field) ? serverSet : received().values;
        if (given.containsKey(field)) {
            return FieldInfo.of(field).value(given.get(field));
        }
        return before == null ? field.defaultValue().orElse(null) : field.get(before);
    }

    <T> boolean changes(Field<M, T> field) {
        return before == null
                || pending.containsKey(field)
                || !FieldInfo.of(field).same(valueOf(field), field.get(before));
    }

    /** A row that nobody changed keeps its version and the time of its last update. */
    private M write(M row) {
        var writes = new Writes<>(db, model);
        if (before == null) {
            return writes.create(row, values().keySet());
        }
        boolean idle =
                !touched && links.isEmpty() && model.fields().stream().allMatch(field -> isSame(field, before, row));
        return idle
                ? writes.signalled(before, () -> new Found<>(before, false)).row()
                : writes.saveChanges(before, row);
    }

    private static <M, T> boolean isSame(Field<M, T> field, M one, M other) {
        return FieldInfo.of(field).same(field.get(one), field.get(other));
    }

    private <R> void writeLinks(LinkField<M, R> relation, M row, LinkChange change) {
        var target = relation.target();
        relation.remove(
                db, model.ref(row), change.removed.stream().map(target::refTo).toList());
        relation.add(
                db, model.ref(row), change.added.stream().map(target::refTo).toList());
    }

    /** A name that will be free again is made unique, so that no link or cache can take a later file for this one. */
    private StoredFile put(Field<M, ?> field, FileContent content, Storage storage) {
        var wanted = model.table().name() + "/" + content.filename();
        var name = FileFields.deletesOld(field) ? FileNames.randomized(wanted, 9) : wanted;
        try {
            if (content instanceof IncomingFile incoming) {
                db.afterCommit(() -> new ReleasedFile(incoming.file()).removeFrom(storage));
                var copy = RollbackStorage.of(storage, db).saveCopy(name, incoming.file());
                // The browser may have put something else there since it was checked. Nobody can change the copy.
                var faults = checks.ofUpload(
                        field, new IncomingFile(storage, copy, incoming.filename(), storage.size(copy)));
                if (!faults.isEmpty()) {
                    throw new ValidationException(faults.stream()
                            .map(fault -> fault.under(field.name()))
                            .toList());
                }
                return copy;
            }
            try (var in = content.open()) {
                return RollbackStorage.of(storage, db).save(name, in);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<Object> without(Collection<?> keys, Collection<?> others) {
        var left = new LinkedHashSet<Object>(keys);
        others.forEach(left::remove);
        return List.copyOf(left);
    }
}
