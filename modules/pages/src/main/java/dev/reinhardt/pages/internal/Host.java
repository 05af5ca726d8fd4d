package dev.reinhardt.pages.internal;

import dev.reinhardt.pages.State;
import java.util.function.Consumer;

/** Where a component is running: a browser, a request or a test. */
public interface Host {
    /** What the path of each server function starts with. */
    String FUNCTIONS = "/api/server_fn/";

    /** The stream of live parts, which {@code LiveApp} serves. */
    String LIVE = "/_live/";

    /** Takes a reply. The status is 0 if none came. */
    interface Reply {
        void accept(int status, String body);
    }

    /** Whether events and effects happen here. */
    boolean isLive();

    /** By its tag, or {@link DomNode#TEXT} or {@link DomNode#COMMENT}. */
    DomNode create(String name);

    /** The path and query, without the prefix. */
    State<String> location();

    /** What the site's paths start with in the browser, such as a language. */
    String prefix();

    void navigate(String location);

    void setTitle(String title);

    default void notFound() {}

    /** It may reply before it returns. */
    void call(String function, String arguments, Reply reply);

    /** Replies as {@link #call} does, and again whenever the result differs. Gives what stops it. */
    Runnable watch(String function, String arguments, Reply reply);

    /** Gives what stops it. */
    default Runnable listen(String url, Consumer<String> data) {
        return () -> {};
    }

    /** Gives what stops it. */
    default Runnable every(int millis, Runnable tick) {
        return () -> {};
    }
}
