package dev.reinhardt.tasks;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/**
 * What a back end keeps of a task without looking into it. A whole chain is one document, so a step ends and the next
 * is queued in one write.
 *
 * @param step the index of the one that is next, running or was last
 * @param trace the W3C context of whatever enqueued it
 */
record Document(
        int format,
        Instant created,
        List<Step> steps,
        int step,
        Map<String, String> trace,
        @Nullable Instant started,
        @Nullable JsonNode result) {
    static final int FORMAT = 1;

    static Document read(String text) {
        try {
            var json = Payloads.JSON.readTree(text);
            if (json.path("format").asInt(0) != FORMAT) {
                throw new TaskException.Serialization(
                        "This task is not stored in format %d. Retry it on the release that enqueued it, or a later one."
                                .formatted(FORMAT),
                        null);
            }
            var document = Payloads.<Document>read("A stored task", json, Document.class);
            if (document.step < 0 || document.step >= document.steps.size()) {
                throw new TaskException.Serialization("This task is stored without its step.", null);
            }
            return document;
        } catch (JacksonException e) {
            throw new TaskException.Serialization("This task is not stored as JSON.", e);
        }
    }

    static Optional<Document> readIfSound(String text) {
        try {
            return Optional.of(read(text));
        } catch (TaskException.Serialization e) {
            return Optional.empty();
        }
    }

    Step current() {
        return steps.get(step);
    }

    boolean isLast() {
        return step == steps.size() - 1;
    }

    Document attempted(Instant started, @Nullable JsonNode result) {
        return new Document(format, created, steps, step, trace, started, result);
    }

    Document movedOnTo(Step next) {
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
