package dev.reinhardt.db.internal.oversight;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.core.errors.ConflictException;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.history.Revision;
import dev.reinhardt.db.internal.sql.Marks;
import dev.reinhardt.db.internal.sql.Op;
import dev.reinhardt.db.internal.sql.RowGuard;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.policy.Policy;
import dev.reinhardt.db.schema.OnDelete;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Takes rows out of the bin, with the children that were marked at the same time. */
public record Restoration<M>(Database db, ModelType<M> model) {
    /** Gives the number of the model's own rows that matched. */
    public long restore(SqlExpression where) {
        var deleted = SqlExpression.combine(
                Op.AND, model.safeguards().guard().in(RowGuard.Bin.DELETED).marked(), where);
        return db.transaction(() -> run(new Removal<>(db, model).lockDeletable(deleted)));
    }

    private long run(List<Cells> chosen) {
        var reach = new Reach(db);
        reach.walk(
                model,
                chosen,
                (link, parents) -> link.onDelete() == OnDelete.CASCADE
                                && link.child().safeguards().deletesSoftly()
                        ? takenAlong(reach, link, parents)
                        : List.of());
        var asked = chosen.stream().map(row -> row.key(model)).collect(Collectors.toSet());
        for (boolean again = true; again; ) {
            again = false;
            for (var each : reach.rows.keySet()) {
                for (var link : Dependents.Link.from(each)) {
                    again |= leaveOrphans(reach, link, each.equals(model) ? asked : Set.of());
                }
            }
        }
        reach.rows.forEach((each, rows) -> reach.require(Policy.Access.DELETE, each, rows.values()));
        reach.rows.forEach((each, rows) -> {
            new StoredRows(db, each).mark(rows.values(), null);
            new Recorder(db, each)
                    .all(
                            Revision.Action.RESTORED,
                            rows.values().stream()
                                    .map(row -> row.with(List.of(Marks.DELETED_AT), null))
                                    .toList());
        });
        return chosen.size();
    }

    private static List<Cells> takenAlong(Reach reach, Dependents.Link link, List<Cells> parents) {
        var byKey = byReferenced(link, parents);
        return reach.children(link, parents).stream()
                .filter(row -> row.in(link.field().columns())
                        .map(byKey::get)
                        .filter(parent -> Objects.equals(parent.deletedAt(), row.deletedAt()))
                        .isPresent())
                .toList();
    }

    /** A child whose other parent stays in the bin stays too, and takes that one's time so that it comes back with it. Says whether there was one. */
    private boolean leaveOrphans(Reach reach, Dependents.Link link, Set<List<Object>> asked) {
        var target = link.field().target();
        if (link.onDelete() == OnDelete.SET_NULL || !target.safeguards().deletesSoftly()) {
            return false;
        }
        var coming = requireNonNull(reach.rows.get(link.child()));
        var stored = new StoredRows(db, target);
        var wanted = coming.values().stream()
                .flatMap(row -> row.in(link.field().columns()).stream())
                .distinct()
                .toList();
        var staying = byReferenced(
                link,
                stored.lock(stored.having(link.field().targetKey().columns(), wanted)).stream()
                        .filter(row -> row.deletedAt() != null && !reach.has(target, row))
                        .toList());
        boolean any = false;
        for (var row : List.copyOf(coming.values())) {
            var parent = row.in(link.field().columns()).map(staying::get).orElse(null);
            if (parent == null) {
                continue;
            }
            if (link.onDelete() == OnDelete.RESTRICT || asked.contains(row.key(link.child()))) {
                throw new ConflictException("A %s refers to a %s that is deleted. Restore that first."
                        .formatted(link.child().name(), target.name()));
            }
            coming.remove(row.key(link.child()));
            new StoredRows(db, link.child()).mark(List.of(row), parent.deletedAt());
            any = true;
        }
        return any;
    }

    private static Map<List<Object>, Cells> byReferenced(Dependents.Link link, List<Cells> parents) {
        var byKey = new HashMap<List<Object>, Cells>();
        parents.forEach(row -> row.in(link.field().targetKey().columns()).ifPresent(key -> byKey.put(key, row)));
        return byKey;
    }
}
