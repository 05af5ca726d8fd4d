package dev.reinhardt.db.internal.oversight;

import dev.reinhardt.core.errors.AuthorizationException;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.policy.Policy;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;

/** The rows that a delete or a restore reaches, by model, locked as they are found. Not thread-safe. */
final class Reach {
    private record Found(ModelType<?> model, List<Cells> rows) {}

    /** Decides what follows from one reference to some rows. It gives the children that are reached too. */
    interface Step {
        List<Cells> follow(Dependents.Link link, List<Cells> parents);
    }

    final SequencedMap<ModelType<?>, Map<List<Object>, Cells>> rows = new LinkedHashMap<>();
    private final Database db;
    private int count;

    Reach(Database db) {
        this.db = db;
    }

    /** Each row is followed once, so a circle comes to an end. */
    void walk(ModelType<?> model, List<Cells> start, Step step) {
        var queue = new ArrayDeque<>(List.of(new Found(model, add(model, start))));
        for (var next = queue.poll(); next != null; next = queue.poll()) {
            for (var link : next.rows.isEmpty()
                    ? List.<Dependents.Link>of()
                    : db.dependents().of(next.model)) {
                queue.add(new Found(link.child(), add(link.child(), step.follow(link, next.rows))));
            }
        }
    }

    /** The rows that refer to these, deleted or not. */
    List<Cells> children(Dependents.Link link, List<Cells> parents) {
        var children = new StoredRows(db, link.child());
        var values = parents.stream()
                .flatMap(row -> row.in(link.field().targetKey().columns()).stream())
                .toList();
        return children.lock(children.having(link.field().columns(), values));
    }

    boolean has(ModelType<?> model, Cells row) {
        return rows.getOrDefault(model, Map.of()).containsKey(row.key(model));
    }

    /** Throws unless the viewer has this access to each of the rows. It names no model that the viewer did not ask about. */
    void require(Policy.Access access, ModelType<?> model, Collection<Cells> some) {
        var stored = new StoredRows(db, model);
        if (!some.isEmpty()
                && stored.anyFails(
                        stored.matching(some), model.safeguards().guard().allowed(access))) {
            throw new AuthorizationException("This would also change other rows, and you may not change them all.");
        }
    }

    private List<Cells> add(ModelType<?> model, List<Cells> found) {
        var fresh = found.stream()
                .filter(row ->
                        rows.computeIfAbsent(model, _ -> new LinkedHashMap<>()).putIfAbsent(row.key(model), row)
                                == null)
                .toList();
        count += fresh.size();
        StoredRows.requireRoom(count);
        return fresh;
    }
}
