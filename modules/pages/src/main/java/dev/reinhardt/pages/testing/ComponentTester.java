package dev.reinhardt.pages.testing;

import dev.reinhardt.pages.Call;
import dev.reinhardt.pages.Event;
import dev.reinhardt.pages.Node;
import dev.reinhardt.pages.Page;
import dev.reinhardt.pages.Root;
import dev.reinhardt.pages.ServerError;
import dev.reinhardt.pages.State;
import dev.reinhardt.pages.internal.DomNode;
import dev.reinhardt.pages.internal.Host;
import dev.reinhardt.pages.internal.MemoryNode;
import dev.reinhardt.pages.wire.WireJson;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs a component as a browser would, effects and all. A call waits until the test answers it. Not thread-safe. */
public final class ComponentTester implements AutoCloseable {
    private static final class Click implements Event {
        boolean prevented;

        @Override
        public String key() {
            return "";
        }

        @Override
        public boolean hasModifier() {
            return false;
        }

        @Override
        public void preventDefault() {
            prevented = true;
        }
    }

    private final MemoryNode container = new MemoryNode("div");
    private final List<Map.Entry<String, Host.Reply>> waiting = new ArrayList<>();
    private final Map<Consumer<String>, String> listeners = new LinkedHashMap<>();
    private final List<Runnable> timers = new ArrayList<>();
    private final State<String> location;
    private final Root root;
    private String title = "";

    private ComponentTester(Node content, String path) {
        location = State.of(path);
        root = new Root(new TestHost(), container, content);
    }

    public static ComponentTester mount(Node content) {
        return mount(content, "/");
    }

    public static ComponentTester mount(Node content, String path) {
        return new ComponentTester(content, path);
    }

    /** Gives the oldest such call its result. Fails unless the component has made one, with these arguments. That of a live resource can be answered again and again. */
    public <R extends @Nullable Object> ComponentTester answer(Call<R> call, R result) {
        return reply(call, 200, WireJson.write(call.result().write(result)));
    }

    public ComponentTester fail(Call<?> call, ServerError error) {
        var errors = error instanceof ServerError.Validation invalid
                ? invalid.fields().entrySet().stream()
                        .flatMap(field -> field.getValue().stream()
                                .map(message -> WireJson.object("field", field.getKey(), "message", message)))
                        .toList()
                : null;
        int status = switch (error) {
            case ServerError.Application failure -> failure.status();
            case ServerError.Validation _ -> 400;
            case ServerError.Permission _ -> 403;
            case ServerError.Network _ -> 0;
        };
        return reply(call, status, WireJson.write(WireJson.object("detail", error.message(), "errors", errors)));
    }

    /** Those that wait for an answer, each as {@link Call#toString} gives it. */
    public List<String> calls() {
        return waiting.stream().map(Map.Entry::getKey).toList();
    }

    /** Clicks the first button or link with this text. */
    public ComponentTester click(String text) {
        var node = find(
                text,
                candidate -> candidate.name().matches("button|a")
                        && candidate.text().strip().equals(text)
                        && candidate.attribute("disabled").isEmpty());
        var click = new Click();
        node.fire("click", click);
        if (!click.prevented
                && node.name().equals("button")
                && node.attribute("type").orElse("submit").equals("submit")) {
            node.fire("submit", new Click());
        }
        return this;
    }

    /** Fills the control with this name, id or label. A checkbox takes {@code true} or {@code false}. */
    public ComponentTester type(String control, String value) {
        var node = find(
                control,
                candidate -> candidate.name().matches("input|textarea|select")
                        && (Stream.of("name", "id")
                                        .anyMatch(
                                                key -> candidate.attribute(key).equals(Optional.of(control)))
                                || (candidate.parent().name().equals("label")
                                        && candidate.parent().text().strip().startsWith(control))));
        node.setValue(value);
        node.fire("input", new Click());
        return this;
    }

    /** Sends an event to whatever {@link Page#listen}s to the URL. */
    public ComponentTester emit(String url, String data) {
        listeners.keySet().stream()
                .filter(listener -> url.equals(listeners.get(listener)))
                .toList()
                .forEach(listener -> listener.accept(data));
        return this;
    }

    /** Fires each timer of {@link Page#every} once. */
    public ComponentTester tick() {
        List.copyOf(timers).forEach(Runnable::run);
        return this;
    }

    /** As the back button or the address bar would. */
    public ComponentTester go(String path) {
        location.set(path);
        return this;
    }

    public String location() {
        return location.get();
    }

    public String title() {
        return title;
    }

    public String text() {
        return container.text();
    }

    public String html() {
        return container.innerHtml().replace("<!---->", "");
    }

    /** Runs the clean-ups. */
    @Override
    public void close() {
        root.end();
    }

    private MemoryNode find(String what, Predicate<MemoryNode> test) {
        return container
                .descendants()
                .filter(test)
                .findFirst()
                .orElseThrow(
                        () -> new AssertionError("Nothing that can be used is called \"" + what + "\" in " + html()));
    }

    private ComponentTester reply(Call<?> call, int status, String body) {
        int index = calls().indexOf(call.toString());
        if (index < 0) {
            throw new AssertionError("The component has not called " + call + ". It waits for " + calls());
        }
        waiting.remove(index).getValue().accept(status, body);
        return this;
    }

    private final class TestHost implements Host {
        @Override
        public boolean isLive() {
            return true;
        }

        @Override
        public DomNode create(String name) {
            return new MemoryNode(name);
        }

        @Override
        public State<String> location() {
            return location;
        }

        @Override
        public String prefix() {
            return "";
        }

        @Override
        public void navigate(String to) {
            location.set(to);
        }

        @Override
        public void setTitle(String text) {
            title = text;
        }

        @Override
        public void call(String function, String arguments, Reply reply) {
            waiting.add(Map.entry(function + " " + arguments, reply));
        }

        @Override
        public Runnable watch(String function, String arguments, Reply reply) {
            var call = function + " " + arguments;
            var again = new Reply() {
                @Override
                public void accept(int status, String body) {
                    waiting.add(Map.entry(call, this));
                    reply.accept(status, body);
                }
            };
            call(function, arguments, again);
            return () -> waiting.removeIf(entry -> entry.getValue().equals(again));
        }

        @Override
        public Runnable listen(String url, Consumer<String> data) {
            listeners.put(data, url);
            return () -> listeners.remove(data);
        }

        @Override
        public Runnable every(int millis, Runnable tick) {
            timers.add(tick);
            return () -> timers.remove(tick);
        }
    }
}
