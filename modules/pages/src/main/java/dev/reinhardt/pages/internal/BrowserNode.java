package dev.reinhardt.pages.internal;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.pages.Event;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSObject;

/** A node of the real DOM. */
final class BrowserNode implements DomNode {
    private final JSObject node;

    BrowserNode(JSObject node) {
        this.node = node;
    }

    private @Nullable DomNode related(String property) {
        var other = Js.object(node, property);
        return other == null ? null : new BrowserNode(other);
    }

    @Override
    public String name() {
        return Js.name(node);
    }

    @Override
    public String text() {
        return Js.text(node, "data");
    }

    @Override
    public void setText(String text) {
        Js.setText(node, text);
    }

    @Override
    public DomNode parent() {
        return requireNonNull(related("parentNode"));
    }

    @Override
    public @Nullable DomNode firstChild() {
        return related("firstChild");
    }

    @Override
    public @Nullable DomNode next() {
        return related("nextSibling");
    }

    @Override
    public boolean is(@Nullable DomNode other) {
        return other instanceof BrowserNode real && Js.same(node, real.node);
    }

    @Override
    public void insert(DomNode child, @Nullable DomNode before) {
        Js.insert(node, ((BrowserNode) child).node, before == null ? null : ((BrowserNode) before).node);
    }

    @Override
    public void remove() {
        Js.remove(node);
    }

    @Override
    public void setAttribute(String name, @Nullable String value) {
        Js.setAttribute(node, name, value);
    }

    @Override
    public String value() {
        return Js.value(node);
    }

    @Override
    public void setValue(String value) {
        Js.setValue(node, value);
    }

    @Override
    public void listen(String type, Consumer<Event> handler) {
        Js.listen(node, type, event -> BrowserHost.reporting(() -> handler.accept(new BrowserEvent(event))));
    }

    private static final class BrowserEvent implements Event {
        private final JSObject event;

        BrowserEvent(JSObject event) {
            this.event = event;
        }

        @Override
        public String key() {
            return Js.text(event, "key");
        }

        @Override
        public boolean hasModifier() {
            return Js.hasModifier(event);
        }

        @Override
        public void preventDefault() {
            Js.preventDefault(event);
        }
    }
}
