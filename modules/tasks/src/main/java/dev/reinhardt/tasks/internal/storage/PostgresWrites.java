package dev.reinhardt.tasks.internal.storage;

import dev.reinhardt.db.Database;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.policy.Viewers;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.tasks.backend.StoredTask;
import dev.reinhardt.tasks.backend.TaskBackend;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A worker's two writes as one statement each, where the portable forms take a transaction of three or more. */
final class PostgresWrites {
    private static final String CLAIM = """
            WITH taken AS (
                UPDATE reinhardt_task
                SET state = 'RUNNING', ready_in = NULL, due = ?, changed = ?, revision = revision + 1, attempts = attempts + 1, worker = ?
                WHERE id = ANY (ARRAY(SELECT id FROM reinhardt_task WHERE ready_in = ? ORDER BY urgency, id LIMIT %d FOR UPDATE SKIP LOCKED))
                RETURNING *)
            SELECT * FROM taken ORDER BY urgency, id""";

    private static final List<Field<TaskRow, ?>> FIELDS = TaskRows.MODEL.fields();

    /** It takes an array for each column, the expected revisions, and the ids again. All lock in one order, so none waits in a circle. */
    private static final String REPLACE = "UPDATE reinhardt_task t SET "
            + each(field -> field.column().isKey()
                    ? ""
                    : "%s = c.%1$s".formatted(field.column().name()))
            + " FROM unnest(" + each(field -> "CAST(? AS " + typeOf(field) + "[])") + ", CAST(? AS bigint[]))"
            + " c (" + each(field -> field.column().name()) + ", expected)"
            + " WHERE t.id = c.id AND t.revision = c.expected"
            + " AND t.id = ANY (ARRAY(SELECT id FROM reinhardt_task WHERE id = ANY (CAST(? AS uuid[])) ORDER BY id FOR UPDATE%s))"
            + " RETURNING t.id";

    private PostgresWrites() {}

    static List<StoredTask> claim(Database db, String queue, int limit, TaskBackend.Lease lease) {
        // With the limit as a parameter, the server would plan each claim anew.
        // A word of this SQL may be the name of a protected table.
        return Viewers.unrestricted(() -> db.sql(
                                CLAIM.replace("%d", Integer.toString(limit)),
                                lease.end(),
                                lease.start(),
                                lease.worker(),
                                queue)
                        .list(TaskRows.MODEL))
                .stream()
                .map(TaskRow::task)
                .toList();
    }

    /** Gives the ids of the changes that were made. */
    static Set<UUID> replace(Database db, List<TaskBackend.Change> changes, boolean skipLocked) {
        var rows = changes.stream().map(change -> TaskRow.of(change.task())).toList();
        return db.jdbc(connection -> {
            try (var statement = connection.prepareStatement(REPLACE.replace("%s", skipLocked ? " SKIP LOCKED" : ""))) {
                int index = 1;
                for (var field : FIELDS) {
                    statement.setObject(index++, texts(rows, field));
                }
                statement.setObject(
                        index++,
                        changes.stream().mapToLong(TaskBackend.Change::revision).toArray());
                statement.setObject(index, texts(rows, TaskRows.ID));
                var made = new HashSet<UUID>();
                try (var result = statement.executeQuery()) {
                    while (result.next()) {
                        made.add(result.getObject(1, UUID.class));
                    }
                }
                return made;
            }
        });
    }

    private static @Nullable String[] texts(List<TaskRow> rows, Field<TaskRow, ?> field) {
        var texts = new @Nullable String[rows.size()];
        for (int i = 0; i < texts.length; i++) {
            var value = field.get(rows.get(i));
            texts[i] = value == null ? null : value.toString();
        }
        return texts;
    }

    private static String typeOf(Field<TaskRow, ?> field) {
        var kind = field.column().type().kind();
        return kind == SqlType.Kind.INSTANT ? "timestamptz" : kind.name();
    }

    private static String each(Function<Field<TaskRow, ?>, String> part) {
        return FIELDS.stream().map(part).filter(text -> !text.isEmpty()).collect(Collectors.joining(", "));
    }
}
