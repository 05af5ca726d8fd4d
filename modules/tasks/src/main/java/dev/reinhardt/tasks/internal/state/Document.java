package dev.reinhardt.tasks.internal.state;

import dev.reinhardt.tasks.TaskException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectReader;

/**
 * What a back end keeps of a task without looking into it. A whole chain is one document, so a step ends and the next
 * is queued in one write.
 *
 * @param step the index of the one that is next, running or was last
 * @param trace the W3C context of whatever enqueued it, and the key of its viewer
 */
public record Document(
        int format,
        Instant created,
        List<Step> steps,
        int step,
        Map<String, String> trace,
        @Nullable Instant started,
        @Nullable JsonNode result) {
    static final int FORMAT = 1;

    private static final ObjectReader READER = Payloads.JSON.readerFor(Document.class);

    public static Document read(String text) {
        try {
            Document document = READER.readValue(text);
            if (document == null || document.format != FORMAT || !document.isWhole()) {
                throw unreadable(null);
            }
            return document;
        } catch (JacksonException e) {
            throw unreadable(e);
        }
    }

    /** Stored text can lack anything. */
    private boolean isWhole() {
        return created != null
                && trace != null
                && steps != null
                && step >= 0
                && step < steps.size()
                && steps.stream().allMatch(each -> each != null && each.name() != null && each.queue() != null);
    }

    private static TaskException unreadable(@Nullable JacksonException cause) {
        return new TaskException.Serialization(
                "This task is damaged, or not stored in format %d. Retry it on the release that enqueued it, or a later one."
                        .formatted(FORMAT),
                cause);
    }

    public static Optional<Document> readIfSound(String text) {
        try {
            return Optional.of(read(text));
        } catch (TaskException.Serialization e) {
            return Optional.empty();
        }
    }

    public Step current() {
        return steps.get(step);
    }

    public boolean isLast() {
        return step == steps.size() - 1;
    }

    public Document attempted(Instant started, @Nullable JsonNode result) {
        return new Document(format, created, steps, step, trace, started, result);
    }

    public Document movedOnTo(Step next) {
        var changed = new ArrayList<>(steps);
        changed.set(
                step, current().withPayload(current().version(), null)); // Or a long chain would grow without bound.
        changed.set(step + 1, next);
        return new Document(format, created, changed, step + 1, trace, null, null);
    }

    String text() {
        return Payloads.JSON.writeValueAsString(this);
    }
}
