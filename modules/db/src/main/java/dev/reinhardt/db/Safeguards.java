package dev.reinhardt.db;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.core.internal.Internal;
import dev.reinhardt.core.internal.Lazy;
import dev.reinhardt.db.internal.files.FileFields;
import dev.reinhardt.db.internal.oversight.HistoryEntry;
import dev.reinhardt.db.internal.sql.Marks;
import dev.reinhardt.db.internal.sql.ProtectedTables;
import dev.reinhardt.db.internal.sql.RowGuard;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.policy.Policy;
import dev.reinhardt.db.policy.Viewer;
import dev.reinhardt.db.policy.Viewers;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.validation.internal.Constraints;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a model declares of policies, soft delete and history, and what follows from that for the models around it. Thread-safe. */
@Internal
public final class Safeguards<M> {
    private final ModelType<M> model;
    private final ModelDeclaration<M> declared;
    private final RowGuard guard;
    private final Supplier<List<RefField<M, ?, ?>>> guardedReferences = new Lazy<>(this::findGuardedReferences);

    private final Supplier<List<Column>> ownedFiles = new Lazy<>(this::findOwnedFiles);

    Safeguards(ModelType<M> model, ModelDeclaration<M> declared) {
        this.model = model;
        this.declared = declared;
        this.guard = declared.policies.isEmpty() && !declared.softDelete
                ? RowGuard.NONE
                : new RowGuard(
                        declared.name,
                        List.copyOf(declared.policies),
                        declared.softDelete ? Marks.deletedAt(declared.table) : null,
                        RowGuard.Bin.LIVE);
        if (isProtected()) {
            declared.many.forEach(field -> {
                if (field instanceof LinkField<M, ?> link) {
                    ProtectedTables.add(link.linkModel().tableName());
                }
            });
            ProtectedTables.add(declared.table);
            if (isTracked()) {
                ProtectedTables.add(HistoryEntry.TABLE);
            }
        }
    }

    public RowGuard guard() {
        return guard;
    }

    public boolean isProtected() {
        return !declared.policies.isEmpty();
    }

    public boolean hidesRowsFromViewers() {
        return guard.has(Policy.Access.READ);
    }

    public boolean deletesSoftly() {
        return declared.softDelete;
    }

    public boolean isTracked() {
        return declared.untracked != null;
    }

    public boolean isLive() {
        return declared.live;
    }

    public boolean declaresAny() {
        return isProtected() || deletesSoftly() || isTracked();
    }

    /** The columns whose files go with them. */
    public List<Column> ownedFiles() {
        return ownedFiles.get();
    }

    private List<Column> findOwnedFiles() {
        return model.fields().stream()
                .filter(FileFields::deletesOld)
                .map(Field::column)
                .toList();
    }

    /** Whether a write has more to it than its statement. */
    public boolean needsOversight() {
        return declaresAny() || !guardedReferences().isEmpty();
    }

    /** Whether a read has the viewer that it needs, if it needs one. */
    public boolean canBeRead() {
        return !hidesRowsFromViewers()
                || Viewers.isUnrestricted()
                || Viewers.find(Viewer.class).isPresent();
    }

    /** Its references to models that hide some of their rows. */
    public List<RefField<M, ?, ?>> guardedReferences() {
        return guardedReferences.get();
    }

    /** Whether history has this field's changes. */
    public boolean tracks(Field<M, ?> field) {
        return declared.untracked != null
                && declared.untracked.stream()
                        .noneMatch(excluded -> excluded.parts().contains(field));
    }

    public boolean isTenant(Field<M, ?> field) {
        return field.equals(declared.tenant);
    }

    /** Whether a delete of its target sets the reference to NULL. */
    boolean isCleared(FieldInfo<M, ?> reference) {
        return declared.cleared.contains(reference);
    }

    public @Nullable Field<M, ?> tenant() {
        return declared.tenant;
    }

    /** The one value that the viewer may give the tenant's field, if there are all three. */
    public @Nullable Object tenantValue() {
        var tenant = declared.tenant;
        if (tenant == null
                || Viewers.isUnrestricted()
                || Viewers.find(Viewer.class).isEmpty()) {
            return null;
        }
        var values = RowGuard.pinned(guard.allowed(Policy.Access.WRITE))
                .getOrDefault(tenant.column().name(), List.of());
        return values.size() == 1 ? FieldInfo.of(tenant).fromColumn(values.getFirst()) : null;
    }

    /** The row with the viewer's tenant, unless it has been given one. */
    public M withTenant(M row) {
        var tenant = declared.tenant;
        if (tenant == null || !isBlank(FieldInfo.of(tenant), row)) {
            return row;
        }
        var value = tenantValue();
        if (value == null) {
            guard.allowed(Policy.Access.WRITE); // A missing viewer is the likelier cause.
            throw new ValidationException(List.of(Constraints.required().under(tenant.name())));
        }
        return model.build(row, Map.of(tenant, value));
    }

    /** Every stored row, for the ORM's own checks. */
    public QuerySet<M> everyRow(Database db) {
        return model.objects(db).guardedBy(RowGuard.NONE);
    }

    public SqlExpression requireSoftDelete() {
        if (!deletesSoftly()) {
            throw new ConfigurationException("%s keeps no deleted rows. Mark it @SoftDelete.".formatted(model.name()));
        }
        return Marks.deletedAt(declared.table);
    }

    public List<ModelType<?>> declaredReferrers() {
        return declared.referrers.get();
    }

    /** The model of the table that has all history. */
    public static ModelType<?> history() {
        return HistoryEntry.Fields.MODEL;
    }

    private static <M, T> boolean isBlank(FieldInfo<M, T> field, M row) {
        return field.get(row) == null
                || (!field.type().isEnum() && field.same(field.get(row), field.value(field.placeholder())));
    }

    private List<RefField<M, ?, ?>> findGuardedReferences() {
        var found = new ArrayList<RefField<M, ?, ?>>();
        for (var field : model.fields()) {
            if (field instanceof RefField<M, ?, ?> reference
                    && reference.target().safeguards().guard.hidesRows()) {
                found.add(reference);
            }
        }
        return List.copyOf(found);
    }
}
