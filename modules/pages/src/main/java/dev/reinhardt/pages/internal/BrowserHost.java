package dev.reinhardt.pages.internal;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.pages.Root;
import dev.reinhardt.pages.State;
import dev.reinhardt.pages.wire.IslandType;
import dev.reinhardt.pages.wire.WireJson;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.teavm.jso.JSObject;

/** One island in a browser. */
public final class BrowserHost implements Host {
    private final String token;
    private final String prefix;
    private final State<String> location;

    /** The replies that the server rendered with, by call. They count only while its nodes are being adopted. */
    private Map<?, ?> rendered;

    private BrowserHost(Map<?, ?> state) {
        token = String.valueOf(state.get("token"));
        prefix = String.valueOf(state.get("prefix"));
        rendered = (Map<?, ?>) requireNonNull(state.get("calls"));
        location = State.of(Js.location().substring(prefix.length()));
        Js.onHistory(_ -> reporting(() -> location.set(Js.location().substring(prefix.length()))));
    }

    /** An island that fails leaves the others alive. */
    public static void start(List<IslandType<?>> islands) {
        Js.eachIsland(container -> {
            for (var island : islands) {
                if (island.name().equals(Js.attribute(container, "data-island"))) {
                    reporting(() -> start(island, container));
                }
            }
        });
    }

    private static void start(IslandType<?> island, JSObject container) {
        var state = (Map<?, ?>) requireNonNull(WireJson.read(Js.attribute(container, "data-state")));
        var host = new BrowserHost(state);
        var _ = new Root(host, new BrowserNode(container), island.codec().read(state.get("props")));
        host.rendered = Map.of();
        Js.setAttribute(container, "data-live", "");
    }

    static void reporting(Runnable work) {
        try {
            work.run();
        } catch (RuntimeException e) {
            Js.report("A component failed: " + e);
        }
    }

    @Override
    public boolean isLive() {
        return true;
    }

    @Override
    public DomNode create(String name) {
        return new BrowserNode(Js.create(name));
    }

    @Override
    public State<String> location() {
        return location;
    }

    @Override
    public String prefix() {
        return prefix;
    }

    @Override
    public void navigate(String to) {
        Js.navigate(prefix + to);
    }

    @Override
    public void setTitle(String title) {
        Js.setTitle(title);
    }

    @Override
    public void call(String function, String arguments, Reply reply) {
        if (rendered.get(function + " " + arguments) instanceof List<?> known) {
            reply.accept(Integer.parseInt(String.valueOf(known.get(0))), String.valueOf(known.get(1)));
        } else {
            Js.post(
                    prefix + Host.FUNCTIONS + function,
                    token,
                    arguments,
                    (status, body) -> reporting(() -> reply.accept(status, body)));
        }
    }

    @Override
    public Runnable watch(String function, String arguments, Reply reply) {
        if (!Js.hasLive()) {
            throw new IllegalStateException("A live resource needs LiveApp among the project's apps.");
        }
        if (rendered.containsKey(function + " " + arguments)) {
            call(function, arguments, reply);
        }
        var stop = Js.follow(
                prefix + Host.LIVE, function, arguments, (status, body) -> reporting(() -> reply.accept(status, body)));
        return () -> Js.run(stop);
    }

    @Override
    public Runnable listen(String url, Consumer<String> data) {
        var events = Js.openEvents(url);
        Js.listen(events, "message", event -> reporting(() -> data.accept(Js.text(event, "data"))));
        return () -> Js.closeEvents(events);
    }

    @Override
    public Runnable every(int millis, Runnable tick) {
        int timer = Js.repeat(millis, _ -> reporting(tick));
        return () -> Js.stopRepeating(timer);
    }
}
