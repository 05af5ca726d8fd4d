package dev.reinhardt.pages.internal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.reinhardt.core.Escape;
import dev.reinhardt.pages.Event;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A node on the JVM, for rendering HTML and for tests. */
public final class MemoryNode implements DomNode {
    private static final Set<String> EMPTY =
            Set.of("area", "br", "col", "hr", "img", "input", "source", "track", "wbr");

    private final String name;
    private final Map<String, String> attributes = new LinkedHashMap<>();
    private final List<Map.Entry<String, Consumer<Event>>> listeners = new ArrayList<>();
    private String text = "";
    private @Nullable String value;
    private @Nullable MemoryNode parent;
    private @Nullable MemoryNode first;
    private @Nullable MemoryNode last;
    private @Nullable MemoryNode previous;
    private @Nullable MemoryNode next;

    public MemoryNode(String name) {
        this.name = name;
    }

    @Override
    public String name() {
        return name;
    }

    /** With that of all that is inside it. */
    @Override
    public String text() {
        return text + children().map(MemoryNode::text).collect(joining());
    }

    @Override
    public void setText(String text) {
        this.text = text;
    }

    @Override
    public DomNode parent() {
        return requireNonNull(parent);
    }

    @Override
    public @Nullable DomNode firstChild() {
        return first;
    }

    @Override
    public @Nullable DomNode next() {
        return next;
    }

    @Override
    public boolean is(@Nullable DomNode other) {
        return equals(other);
    }

    @Override
    public void insert(DomNode child, @Nullable DomNode before) {
        var node = (MemoryNode) child;
        var following = (MemoryNode) before;
        node.remove();
        node.parent = this;
        join(following == null ? last : following.previous, node);
        join(node, following);
    }

    @Override
    public void remove() {
        if (parent != null) {
            parent.join(previous, next);
        }
        parent = null;
    }

    private void join(@Nullable MemoryNode left, @Nullable MemoryNode right) {
        if (left == null) {
            first = right;
        } else {
            left.next = right;
        }
        if (right == null) {
            last = left;
        } else {
            right.previous = left;
        }
    }

    public Optional<String> attribute(String name) {
        return Optional.ofNullable(attributes.get(name));
    }

    @Override
    public void setAttribute(String name, @Nullable String value) {
        attributes.compute(name, (_, _) -> value);
    }

    @Override
    public String value() {
        return requireNonNullElse(value, "");
    }

    @Override
    public void setValue(String value) {
        this.value = value;
    }

    @Override
    public void listen(String type, Consumer<Event> handler) {
        listeners.add(Map.entry(type, handler));
    }

    /** Also to the elements around it. */
    public void fire(String type, Event event) {
        for (var node : upwards().toList()) {
            node.listeners.stream()
                    .filter(listener -> listener.getKey().equals(type))
                    .forEach(listener -> listener.getValue().accept(event));
        }
    }

    public Stream<MemoryNode> upwards() {
        return Stream.iterate(this, Objects::nonNull, node -> node.parent);
    }

    public Stream<MemoryNode> descendants() {
        return children().flatMap(child -> Stream.concat(Stream.of(child), child.descendants()));
    }

    private Stream<MemoryNode> children() {
        return Stream.iterate(first, Objects::nonNull, node -> node.next);
    }

    public String innerHtml() {
        var out = new StringBuilder();
        children().forEach(child -> child.write(out, null));
        return out.toString();
    }

    /** A parser turns a bare carriage return into a line feed. */
    private static String escape(String text) {
        return Escape.html(text).replace("\r", "&#13;");
    }

    private void write(StringBuilder out, @Nullable String selected) {
        if (name.startsWith("#")) {
            out.append(name.equals(TEXT) ? escape(text) : "<!---->");
            return;
        }
        var all = new LinkedHashMap<>(attributes);
        if (name.equals("input") && value != null && !"checkbox".equals(all.get("type"))) {
            all.put("value", value);
        }
        if (name.equals("input") && "true".equals(value) && "checkbox".equals(all.get("type"))) {
            all.put("checked", "");
        }
        if (name.equals("option") && selected != null && selected.equals(all.get("value"))) {
            all.put("selected", "");
        }
        out.append('<').append(name);
        all.forEach((key, held) ->
                out.append(' ').append(key).append("=\"").append(escape(held)).append('"'));
        // A parser drops the first line break of these two.
        out.append(name.equals("textarea") ? ">\n" + escape(value()) : name.equals("pre") ? ">\n" : ">");
        if (!EMPTY.contains(name)) {
            children().forEach(child -> child.write(out, name.equals("select") ? value() : selected));
            out.append("</").append(name).append('>');
        }
    }
}
