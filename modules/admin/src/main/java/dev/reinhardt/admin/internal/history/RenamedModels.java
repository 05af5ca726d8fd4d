package dev.reinhardt.admin.internal.history;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.db.Field;
import dev.reinhardt.db.QuerySet;
import dev.reinhardt.db.Row;
import dev.reinhardt.db.Slice;
import dev.reinhardt.migrations.ModelRenamed;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Moves the history of a model to its new name. It reads and writes only columns that the history has always had. */
public final class RenamedModels {
    private static final int BATCH = 1000;

    private RenamedModels() {}

    public static void follow(ModelRenamed event) {
        if (!event.tables().has(Changes.MODEL.table().name())) {
            return;
        }
        var changes = Changes.objects(event.tables().db());
        var names = changes.filter(Changes.MODEL_NAME.eqIgnoreCase(event.from()), Changes.MODEL_NAME.ne(event.to()))
                .select(Changes.MODEL_NAME)
                .distinct()
                .list();
        for (var name : names) {
            var own = changes.filter(Changes.MODEL_NAME.eq(name));
            // A page that is moved no longer matches.
            for (var keys = nextKeys(own); !keys.isEmpty(); keys = nextKeys(own)) {
                keys.forEach(entry -> changes.filter(Changes.ID.eq(entry.getKey()))
                        .update(
                                Changes.MODEL_NAME.set(event.to()),
                                Changes.SUBJECT.set(History.subject(event.to(), entry.getValue()))));
            }
        }
        if (changes.filter(Changes.PARENT.isNotNull()).exists()) {
            moveInlines(
                    event,
                    event.tables().rows(event.table()).model().key(),
                    Stream.concat(names.stream(), Stream.of(event.from()))
                            .distinct()
                            .toList());
        }
    }

    private static List<Map.Entry<Long, String>> nextKeys(QuerySet<Change> entries) {
        return entries.select(Changes.ID, Changes.ROW_KEY, Map::entry)
                .limit(BATCH)
                .list();
    }

    /** The entry of an inline row has only a hash of its parent, which may have no entry of its own. So each row that could be one is tried. */
    private static <K> void moveInlines(ModelRenamed event, Field<Row, K> key, List<String> names) {
        var changes = Changes.objects(event.tables().db());
        Slice<Row> page = null;
        do {
            page = event.tables().rows(event.table()).slice(page == null ? List.of() : page.last(), false, BATCH);
            var moved = new HashMap<String, String>();
            page.rows().stream()
                    .map(row -> key.format(requireNonNull(key.get(row))))
                    .forEach(text -> names.forEach(
                            name -> moved.put(History.subject(name, text), History.subject(event.to(), text))));
            changes.filter(Changes.PARENT.in(moved.keySet()))
                    .select(Changes.PARENT)
                    .distinct()
                    .list()
                    .forEach(old -> changes.filter(Changes.PARENT.eq(old))
                            .update(Changes.PARENT.set(requireNonNull(moved.get(old)))));
        } while (page.more());
    }
}
