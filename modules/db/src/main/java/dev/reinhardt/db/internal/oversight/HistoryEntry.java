package dev.reinhardt.db.internal.oversight;

import static java.util.stream.Collectors.joining;

import dev.reinhardt.core.inject.Key;
import dev.reinhardt.core.internal.Digests;
import dev.reinhardt.core.internal.RecordShape;
import dev.reinhardt.db.Converters;
import dev.reinhardt.db.ModelBuilder;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.NumberField;
import dev.reinhardt.db.TextField;
import dev.reinhardt.db.TimeField;
import dev.reinhardt.db.internal.sql.Values;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.SqlType;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One row of the history's table. It has no foreign keys, so it outlives its row and its author.
 *
 * @param subject the hash of the row's key
 */
public record HistoryEntry(
        long id,
        Instant time,
        String model,
        String subject,
        String action,
        String author,
        String authorName,
        String origin,
        Content content) {
    public static final String TABLE = "reinhardt_history";
    static final int FORMAT = 1;

    /** A column's value as a dump has it. */
    public record Cell(String column, @Nullable String text) {}

    /** {@code name} is that of a column, or of a many-to-many relation. A secret's change has neither value. */
    public record Change(
            String name, @Nullable String from, @Nullable String to) {}

    /** {@code row} is the row after the change, or the last of it before a delete. */
    public record Content(int format, List<Cell> row, List<Change> changes) {}

    /** Its fields. It is in a class of its own, so that {@link #TABLE} can be named before any model is ready. */
    public static final class Fields {
        private static final ModelBuilder<HistoryEntry> BUILDER =
                ModelType.builder(HistoryEntry.class, "history", TABLE);
        public static final NumberField<HistoryEntry, Long> ID = BUILDER.number(
                "id",
                Column.of("id", SqlType.BIGINT).key().generated(),
                Long.class,
                Converters.none(),
                HistoryEntry::id);
        public static final TimeField<HistoryEntry, Instant> TIME = BUILDER.time(
                "time", Column.of("time", SqlType.INSTANT), Instant.class, Converters.none(), HistoryEntry::time);
        public static final TextField<HistoryEntry> MODEL_NAME =
                BUILDER.text("model", Column.of("model", SqlType.text(255)), HistoryEntry::model);
        public static final TextField<HistoryEntry> SUBJECT =
                BUILDER.text("subject", Column.of("subject", SqlType.text(64)), HistoryEntry::subject);
        public static final TextField<HistoryEntry> ACTION =
                BUILDER.text("action", Column.of("action", SqlType.text(16)), HistoryEntry::action);
        public static final ModelType<HistoryEntry> MODEL = build();

        private Fields() {}

        private static ModelType<HistoryEntry> build() {
            BUILDER.text("author", Column.of("author", SqlType.TEXT), HistoryEntry::author);
            BUILDER.text("authorName", Column.of("author_name", SqlType.TEXT), HistoryEntry::authorName);
            BUILDER.text("origin", Column.of("origin", SqlType.TEXT), HistoryEntry::origin);
            BUILDER.value(
                    "content",
                    Column.of("content", SqlType.JSON),
                    Content.class,
                    Converters.ofJson(Key.of(Content.class)),
                    HistoryEntry::content);
            return BUILDER.index("", false, "", List.of(MODEL_NAME, SUBJECT))
                    .index("", false, "", List.of(TIME))
                    .build(values -> RecordShape.of(HistoryEntry.class).create(values));
        }
    }

    static String subject(List<Object> key) {
        return Digests.hex(key.stream()
                .map(Values::format)
                .map(text -> text.length() + ":" + text)
                .collect(joining()));
    }
}
