package dev.reinhardt.pages;

import java.util.function.Consumer;
import java.util.function.Supplier;

/** The page that a component is on. Call these while it renders, or from its effects and handlers. */
public final class Page {
    private Page() {}

    /** The path with its query. It is followed like a {@link State}. */
    public static String location() {
        return Scope.current().host.location().get();
    }

    /** Goes there with no page load, and adds an entry to the history. */
    public static void navigate(Address.Place place) {
        Scope.current().host.navigate(place.path());
    }

    public static void title(Supplier<String> title) {
        Watcher.follow(() -> Scope.current().host.setTitle(title.get()));
    }

    /** Has the server answer 404 for this page. */
    public static void notFound() {
        Scope.current().host.notFound();
    }

    /** Takes the data of each server-sent event from a URL, for as long as the component lives. The browser reconnects by itself. */
    public static void listen(String url, Consumer<String> data) {
        var scope = Scope.current();
        scope.cleanups.add(scope.host.listen(url, text -> scope.handle(() -> data.accept(text))));
    }

    /** Repeats for as long as the component lives. */
    public static void every(int millis, Runnable tick) {
        var scope = Scope.current();
        scope.cleanups.add(scope.host.every(millis, () -> scope.handle(tick)));
    }
}
