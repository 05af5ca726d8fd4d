package dev.reinhardt.db.history;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One change to a row.
 *
 * @param author the viewer's key, or else the account's; empty if there was neither
 * @param origin the request or task that made it; empty for a command
 * @param differences what it changed; every value for a row that it created, and none for a delete or restore
 */
public record Revision(
        long id,
        Instant time,
        Action action,
        String author,
        String authorName,
        String origin,
        List<Difference> differences) {
    /** What was done. */
    public enum Action {
        CREATED,
        UPDATED,
        /** Softly, if the model does that. */
        DELETED,
        RESTORED,
        /** A row of a model that deletes softly was removed for good. */
        PURGED
    }

    /**
     * One field, with its values as text that is the same in every language. Null stands for no value, and a secret has null for both. For a
     * many-to-many relation, they are the keys that were removed and those that were added.
     */
    public record Difference(
            String field, @Nullable String from, @Nullable String to) {}
}
