package dev.reinhardt.db.internal.write;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Locality;
import dev.reinhardt.db.AfterSave;
import dev.reinhardt.db.Assignment;
import dev.reinhardt.db.BeforeSave;
import dev.reinhardt.db.Condition;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.FieldInfo;
import dev.reinhardt.db.Found;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.QueryInternals;
import dev.reinhardt.db.QuerySet;
import dev.reinhardt.db.internal.oversight.Oversight;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.Constraint;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds or writes a row by unique fields. The unique index settles every race. */
public final class Upserts<M> {
    private final Database db;
    private final ModelType<M> model;
    private final List<FieldInfo<M, ?>> unique;
    private final boolean ignoresCase;

    public Upserts(Database db, ModelType<M> model, List<FieldInfo<M, ?>> unique) {
        model.requireWritable();
        this.db = db;
        this.model = model;
        this.unique = unique.isEmpty() ? model.keyInfo().leaves() : unique;
        var columns = this.unique.stream()
                .flatMap(field -> field.columns().stream())
                .map(Column::name)
                .collect(Collectors.toSet());
        var indexes = model.table().constraints(Constraint.Indexed.class).stream()
                .filter(index -> index.makesUnique(columns))
                .toList();
        if (indexes.isEmpty()
                && !Set.copyOf(this.unique).equals(Set.copyOf(model.keyInfo().leaves()))) {
            throw new ConfigurationException(
                    "No unique index covers exactly %s, so a race could make two rows. Add @Unique, or @Index(unique = true)."
                            .formatted(this.unique));
        }
        this.ignoresCase = indexes.stream().anyMatch(index -> index.shape().ignoresCase());
    }

    public Found<M> getOrCreate(M given) {
        var candidate = model.safeguards().withTenant(given);
        return matching(candidate).find().map(row -> new Found<>(row, false)).orElseGet(() -> {
            db.signals().of(BeforeSave.class).send(model, new BeforeSave(db, model, requireNonNull(candidate)));
            return db.atomically(() -> {
                var found = insertOrFind(candidate);
                if (found.created()) {
                    db.signals()
                            .of(AfterSave.class)
                            .send(model, new AfterSave(db, model, requireNonNull(found.row()), true));
                }
                return found;
            });
        });
    }

    /** A row that is there keeps its values where this one has left them to the database. */
    public Found<M> upsert(M given) {
        var row = model.safeguards().withTenant(given);
        return write(row, field -> field.isLeftToDatabase(field.get(row)));
    }

    /** As {@link #upsert}, for a row that may have been read, and so means every value that it has. */
    M save(M row) {
        return write(row, field -> field.column().computedSql() != null).row();
    }

    private Found<M> write(M row, Predicate<FieldInfo<M, ?>> isKept) {
        var writes = new Writes<>(db, model);
        var kept = Stream.of(ModelType.Role.values()).map(model::role).toList();
        var assignments = model.infos().stream()
                .filter(field -> !field.column().isKey() && !kept.contains(field) && !unique.contains(field))
                .filter(isKept.negate())
                .map(field -> copy(field, row))
                .toList();
        return writes.signalled(
                row,
                () -> db.atomically(() -> {
                    var found = matching(row)
                            .forUpdate()
                            .find()
                            .map(existing -> new Found<>(existing, false))
                            .orElseGet(() -> insertOrFind(row));
                    if (found.created() || assignments.isEmpty()) {
                        return found;
                    }
                    if (matching(row).update(assignments) == 0) {
                        new Oversight<>(db, model).requireWritable(QueryInternals.where(matching(row)));
                    }
                    return new Found<>(matching(row).get(), false);
                }));
    }

    private Found<M> insertOrFind(M row) {
        var inserts = new Inserts<>(db, model);
        boolean created = inserts.ifAbsent(row, unique);
        // With no such row, the clash was in another unique index, or the row has gone again. A plain insert tells
        // which.
        return matching(row)
                .forUpdate()
                .find()
                .map(stored -> new Found<>(stored, created))
                .orElseGet(() -> new Found<>(inserts.all(List.of(row)).getFirst(), true));
    }

    private QuerySet<M> matching(M row) {
        var rows = model.objects(db);
        for (var field : unique) {
            if (field.get(row) == null || (field.column().isKey() && model.isUnsaved(row))) {
                throw new ConfigurationException(
                        "%s has no value, so it cannot find a row. Name unique fields that have one.".formatted(field));
            }
            rows = rows.filter(new Condition<>(UniqueIndex.clashes(field, copy(field, row).value, ignoresCase)));
        }
        return rows;
    }

    private <T> Assignment<M> copy(FieldInfo<M, T> field, M row) {
        return Locality.byClock(db::clock, () -> field.assign(field.get(row)));
    }
}
