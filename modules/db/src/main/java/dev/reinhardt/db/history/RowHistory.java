package dev.reinhardt.db.history;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.errors.NotFoundException;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.Referable;
import dev.reinhardt.db.internal.oversight.HistoryEntry;
import dev.reinhardt.db.internal.oversight.Timeline;
import dev.reinhardt.db.policy.Viewers;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * The history of one row of a {@link Tracked} model. A viewer has it only for a row that they may read, live or in the bin, and gets a
 * {@link NotFoundException} for any other. Each call reads it anew. Thread-safe.
 */
public final class RowHistory<M> {
    private static final int MAX_PAGE = 1000;

    private final Timeline<M> timeline;

    private RowHistory(Timeline<M> timeline) {
        this.timeline = timeline;
    }

    /** Throws a {@link ConfigurationException} if the model keeps no history. */
    public static <M> RowHistory<M> of(Database db, Referable<M> row) {
        return new RowHistory<>(new Timeline<>(db, row.ref()));
    }

    /** Removes the revisions of all rows that are older than this, and gives their number. Whoever calls it needs {@link Viewers#unrestricted}. */
    public static long expire(Database db, Duration age) {
        if (!Viewers.isUnrestricted() || age.isNegative()) {
            throw new ConfigurationException(
                    "expire removes the history of every viewer. Call it inside Viewers.unrestricted(...), with an age that is not negative.");
        }
        return HistoryEntry.Fields.MODEL
                .objects(db)
                .filter(HistoryEntry.Fields.TIME.lt(db.now().minus(age)))
                .delete();
    }

    /** The latest 1,000 revisions, the newest first. */
    public List<Revision> list() {
        return before(Long.MAX_VALUE, MAX_PAGE);
    }

    /** Up to so many of the revisions whose ids are below this one, the newest first. At most 1,000 are given. */
    public List<Revision> before(long id, int count) {
        return timeline
                .entries()
                .filter(HistoryEntry.Fields.ID.lt(id))
                .orderBy(HistoryEntry.Fields.ID.desc())
                .limit(Math.min(count, MAX_PAGE))
                .list()
                .stream()
                .map(timeline::revision)
                .toList();
    }

    /**
     * The row as it was then; nothing if it did not exist, or was deleted. A field that history does not have holds today's value. For a time
     * before the oldest revision, it is the row as that revision found it.
     */
    public Optional<M> asOf(Instant time) {
        return timeline.asOf(time);
    }

    /** The row as a revision left it, or as a delete found it. */
    public M at(Revision revision) {
        return timeline.at(revision.id());
    }

    /** The fields that differ between two revisions. */
    public List<Revision.Difference> compare(Revision from, Revision to) {
        return timeline.compare(from.id(), to.id());
    }

    /** Saves the row with the values of a revision, which adds a new one. Secrets and links stay as they are, and a deleted row must be restored first. */
    public M revert(Revision revision) {
        return timeline.revert(revision.id());
    }

    /** Removes every revision of the row, and gives their number. The viewer must be one who may delete the row. */
    public long erase() {
        return timeline.erase();
    }
}
