package dev.reinhardt.db.internal.oversight;

import dev.reinhardt.db.Database;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.LinkField;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.QueryInternals;
import dev.reinhardt.db.Ref;
import dev.reinhardt.db.history.Revision;
import dev.reinhardt.db.internal.sql.Op;
import dev.reinhardt.db.internal.sql.SqlExpression;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A change to the links of a row is a change to that row: it needs its policy, and belongs in its history. */
public record LinkChanges<M, R>(Database db, LinkField<M, R> relation, Ref<M> row, ModelType<M> model) {
    public void around(Runnable change) {
        if (!model.safeguards().declaresAny()
                && !relation.target().safeguards().guard().hidesRows()) {
            db.atomically(() -> {
                change.run();
                return true;
            });
            return;
        }
        db.transaction(() -> {
            var oversight = new Oversight<>(db, model);
            var own = SqlExpression.combine(
                    Op.AND, model.safeguards().guard().marked(), QueryInternals.node(QueryInternals.condition(row)));
            oversight.requireWritable(own);
            var stored = model.safeguards().isTracked()
                    ? new StoredRows(db, model).lock(oversight.narrow(own))
                    : List.<Cells>of();
            var before = stored.isEmpty() ? Set.<String>of() : linked();
            change.run();
            var after = stored.isEmpty() ? before : linked();
            if (!after.equals(before)) {
                var recorder = new Recorder(db, model);
                recorder.note(
                        Revision.Action.UPDATED,
                        stored.getFirst(),
                        List.of(new HistoryEntry.Change(
                                relation.name(), without(before, after), without(after, before))));
                recorder.save();
            }
        });
    }

    private Set<String> linked() {
        return keys(relation.target().key());
    }

    private <K> Set<String> keys(Field<R, K> key) {
        return relation.of(db, row).select(key.expr()).list().stream()
                .map(key::format)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private static @Nullable String without(Set<String> keys, Set<String> others) {
        var left = keys.stream().filter(key -> !others.contains(key)).toList();
        return left.isEmpty() ? null : String.join(", ", left);
    }
}
