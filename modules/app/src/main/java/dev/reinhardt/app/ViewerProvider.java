package dev.reinhardt.app;

import dev.reinhardt.db.policy.Viewer;
import dev.reinhardt.http.Request;
import java.util.Optional;

/**
 * Tells the ORM who rows are read and written for. A project with row policies writes one {@code @Provides} method for it. Both methods
 * run unrestricted, so they can read the tables that the policies protect. Thread-safe.
 */
public interface ViewerProvider {
    /**
     * The viewer of a request. It is asked when the first protected row is needed. With none, a visitor is sent to log in, and an account gets
     * a 403. Give visitors a viewer of their own if some rows are public.
     */
    Optional<? extends Viewer> of(Request request);

    /** The viewer that has this {@link Viewer#viewerKey} today, for a task. With none, the task's protected queries fail. */
    Optional<? extends Viewer> withKey(String key);
}
