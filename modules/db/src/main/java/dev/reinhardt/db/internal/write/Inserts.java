package dev.reinhardt.db.internal.write;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.db.Database;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.FieldInfo;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.internal.oversight.Oversight;
import dev.reinhardt.db.internal.sql.Op;
import dev.reinhardt.db.internal.sql.Sql;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.internal.sql.Values;
import dev.reinhardt.db.schema.Column;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Inserts rows of one model. */
public final class Inserts<M> {
    private static final int MAX_ROWS = 1000;
    /** Well below MySQL's default packet size. */
    private static final long MAX_CHARACTERS = 1_000_000;

    private final Database db;
    private final ModelType<M> model;

    private final Set<Field<M, ?>> given;

    public Inserts(Database db, ModelType<M> model) {
        this(db, model, Set.of());
    }

    Inserts(Database db, ModelType<M> model, Set<Field<M, ?>> given) {
        this.given = given;
        model.requireWritable();
        this.db = db;
        this.model = model;
    }

    public List<M> all(List<M> rows) {
        var drafts = rows.stream().map(this::draft).toList();
        var keyed = drafts.stream().filter(draft -> !needsSerial(draft)).toList();
        var key = model.key().column();
        var filled = FilledColumns.of(model, true);
        Supplier<List<M>> work = () -> {
            batches(keyed)
                    .forEach(batch -> Violations.naming(
                            db, model, batch, () -> db.executor().update(statement(batch))));
            if (!keyed.isEmpty()) {
                catchUpSerial();
            }
            batches(drafts.stream().filter(this::needsSerial).toList()).forEach(batch -> {
                var keys = Violations.naming(db, model, batch, () -> insertCounting(batch, key));
                for (int i = 0; i < batch.size(); i++) {
                    var serial = Values.parse(key.type(), keys.get(i).toString());
                    batch.get(i).set(model.keyInfo(), model.keyInfo().decode(serial));
                }
            });
            FilledColumns.read(db, model, filled, drafts);
            return drafts.stream().map(RowDraft::row).toList();
        };
        if (model.safeguards().needsOversight() && !rows.isEmpty()) {
            return db.transaction(() -> {
                var oversight = new Oversight<>(db, model);
                oversight.beforeInsert(drafts.stream().map(RowDraft::columns).toList());
                var stored = work.get();
                oversight.afterInsert(
                        drafts.stream().map(RowDraft::columnsAndKey).toList());
                return stored;
            });
        }
        return rows.size() > 1 || !filled.isEmpty() ? db.atomically(work) : work.get();
    }

    /** Gives the keys. Where rules or triggers move a row to another table, only its sequence knows its key. */
    private List<Long> insertCounting(List<RowDraft<M>> batch, Column key) {
        var executor = db.executor();
        if (!model.isAdopted() || !executor.divertsInserts(model.tableName())) {
            return executor.insert(statement(batch), key);
        }
        return db.atomically(() -> batch.stream()
                .map(draft -> {
                    executor.update(statement(List.of(draft)));
                    return executor.query(db.dialect().lastSerial(model.tableName(), key.name()), row -> row.getLong(1))
                            .getFirst();
                })
                .toList());
    }

    /** Inserts the row unless one has its values in these unique fields, and says whether it did. Needs a transaction. */
    public boolean ifAbsent(M row, List<FieldInfo<M, ?>> unique) {
        var draft = draft(row);
        if (!model.safeguards().needsOversight()) {
            return ifAbsent(List.of(draft), unique);
        }
        return db.transaction(() -> {
            var oversight = new Oversight<>(db, model);
            oversight.beforeInsert(List.of(draft.columns()));
            boolean inserted = ifAbsent(List.of(draft), unique);
            if (inserted) {
                oversight.afterInsert(Stream.of(unique.stream()
                        .map(field -> SqlExpression.test(
                                Op.EQ,
                                field.node(),
                                requireNonNull(draft.stored().get(field))))
                        .reduce(
                                model.safeguards().guard().marked(),
                                (all, test) -> SqlExpression.combine(Op.AND, all, test))));
            }
            return inserted;
        });
    }

    private boolean ifAbsent(List<RowDraft<M>> batch, List<FieldInfo<M, ?>> unique) {
        boolean serial = needsSerial(batch.getFirst());
        boolean inserted = Violations.naming(
                db,
                model,
                batch,
                () -> db.executor()
                        .insertIfAbsent(
                                statement(batch),
                                model.table(),
                                unique.stream()
                                        .flatMap(field -> field.columns().stream())
                                        .toList()));
        if (inserted && !serial) {
            catchUpSerial();
        }
        return inserted;
    }

    void catchUpSerial() {
        if (model.key().column().isSerial()) {
            db.dialect()
                    .catchUpSerial(model.tableName(), model.key().column().name())
                    .ifPresent(sql -> db.executor().update(sql));
        }
    }

    private RowDraft<M> draft(M row) {
        var draft = new RowDraft<>(model, model.safeguards().withTenant(row));
        if (model.isUnsaved(row) && !model.key().column().isSerial()) {
            draft.set(model.keyInfo(), timeOrdered(db.now()));
        }
        for (var role : List.of(ModelType.Role.CREATED_AT, ModelType.Role.UPDATED_AT)) {
            var field = model.role(role);
            if (field != null && (draft.get(field) == null || Instant.EPOCH.equals(draft.get(field)))) {
                draft.set(field, db.now());
            }
        }
        if (draft.version() == 0) {
            draft.nextVersion();
        }
        return draft.encode(
                db,
                model.infos().stream()
                        .filter(field -> !(field.column().isKey() && needsSerial(draft)) && !isLeftOut(field, draft))
                        .toList());
    }

    /** A UUID of version 7: new keys land at the end of their index. */
    private static UUID timeOrdered(Instant now) {
        var random = UUID.randomUUID();
        return new UUID(
                (now.toEpochMilli() << 16) | 0x7000 | (random.getMostSignificantBits() & 0xFFF),
                random.getLeastSignificantBits());
    }

    private boolean needsSerial(RowDraft<M> draft) {
        return !model.keyInfo().isTuple() && model.isPlaceholder(draft.get(model.keyInfo()));
    }

    private boolean isLeftOut(FieldInfo<M, ?> field, RowDraft<M> draft) {
        return field.isLeftToDatabase(draft.get(field))
                && given.stream().map(FieldInfo::of).noneMatch(field::equals);
    }

    private List<List<RowDraft<M>>> batches(List<RowDraft<M>> drafts) {
        // A spelling may bind its value several times.
        int rows = Math.min(
                MAX_ROWS,
                Sql.MAX_PARAMETERS
                        / model.table().columns().stream()
                                .mapToInt(column -> column.nativeForm() == null ? 1 : 4)
                                .sum());
        var batches = new ArrayList<List<RowDraft<M>>>();
        long characters = 0;
        for (var draft : drafts) {
            if (batches.isEmpty()
                    || batches.getLast().size() == rows
                    || characters > MAX_CHARACTERS
                    || !canShareStatement(batches.getLast().getFirst(), draft)) {
                batches.add(new ArrayList<>());
                characters = 0;
            }
            batches.getLast().add(draft);
            characters += draft.stored().values().stream()
                    .mapToLong(param -> param.value() instanceof String text
                            ? text.length()
                            : param.value() instanceof byte[] bytes ? bytes.length : 8)
                    .sum();
        }
        return batches;
    }

    /** An insert that names no column is of one row. */
    private boolean canShareStatement(RowDraft<M> one, RowDraft<M> other) {
        return !one.stored().isEmpty()
                && one.stored().keySet().equals(other.stored().keySet());
    }

    private Sql statement(List<RowDraft<M>> batch) {
        var columns = new ArrayList<Column>();
        batch.getFirst().stored().keySet().forEach(field -> columns.addAll(field.columns()));
        return db.executor()
                .writer()
                .insert(
                        model.tableName(),
                        columns,
                        batch.stream().map(RowDraft::cells).toList());
    }
}
