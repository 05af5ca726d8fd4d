package dev.reinhardt.admin.internal.site;

import dev.reinhardt.admin.view.Later;
import dev.reinhardt.core.errors.ReinhardtException;
import dev.reinhardt.core.internal.Deadline;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.policy.Viewers;
import dev.reinhardt.forms.internal.QueryString;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The costly parts of one page, such as counts and totals. Over a large table they are left for a second request, and all of them together have a
 * time limit. Not thread-safe.
 */
public final class Facts {
    /** In a query, it asks for the page with everything. */
    static final String ASKED = "_facts";

    /** Up to so many rows, any query is quick. */
    public static final int SMALL = 10_000;

    private static final Logger LOG = LoggerFactory.getLogger(Facts.class);

    private final AdminContext context;
    private final Duration limit;
    private final Map<ModelType<?>, Boolean> small = new HashMap<>();
    private long spent;
    private boolean deferred;
    private boolean incomplete;

    public Facts(AdminContext context) {
        this.context = context;
        this.limit = context.admin().settings.timeLimit();
    }

    /** Whether facts about this model are worked out in this request. A view can be slow however few its rows. */
    public boolean areDue(ModelType<?> model) {
        return context.request().query().get(ASKED).isPresent()
                || small.computeIfAbsent(
                        model,
                        _ -> !model.isView()
                                && Viewers.unrestricted(() -> !model.safeguards()
                                        .everyRow(context.db())
                                        .unordered()
                                        .offset(SMALL)
                                        .exists()));
    }

    /** Nothing if it is left for later, or cannot be had. */
    public <T> Optional<T> about(ModelType<?> model, Supplier<T> work) {
        if (areDue(model)) {
            return now(work);
        }
        deferred = true;
        return Optional.empty();
    }

    /** No one fact may take more than a third of the time, so that the others get their turn. */
    public <T> Optional<T> now(Supplier<T> work) {
        long start = System.nanoTime();
        var left = Duration.ofNanos(Math.min(limit.toNanos() - spent, limit.toNanos() / 3));
        var deadline = new Deadline();
        try {
            if (left.isPositive()) {
                return Optional.of(deadline.run(left, work::get));
            }
        } catch (ReinhardtException e) {
            // A value that does not fit its column can fail a sum, and must not take the page down.
            if (!deadline.hasPassed()) {
                LOG.warn("A part of {} is left out: {}", context.request(), e.getMessage());
            }
        } finally {
            spent += System.nanoTime() - start;
        }
        incomplete = true;
        return Optional.empty();
    }

    /** Ask for it last. */
    public Later later() {
        return new Later(
                deferred
                        ? context.request().path()
                                + QueryString.of(context.request().query(), ASKED, "1")
                        : "",
                incomplete);
    }
}
