package dev.reinhardt.pages.wire;

import dev.reinhardt.pages.internal.BrowserHost;
import java.util.List;

/** Where the browser starts. */
public final class Client {
    private Client() {}

    /** Brings each island of the page to life. */
    public static void start(List<IslandType<?>> islands) {
        BrowserHost.start(islands);
    }
}
