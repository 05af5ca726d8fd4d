package dev.reinhardt.pages;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.pages.internal.DomNode;
import org.jspecify.annotations.Nullable;

/** A place among the children of an element. While it is adopting, it takes the server's nodes in place of making new ones. */
final class Cursor {
    final DomNode parent;

    /** The first and last that it has placed. */
    @Nullable
    DomNode first;

    @Nullable
    DomNode last;

    /** Whether the last was the server's. */
    boolean adopted;

    private final boolean adopting;
    private @Nullable DomNode next;

    Cursor(DomNode parent, @Nullable DomNode next, boolean adopting) {
        this.parent = parent;
        this.next = next;
        this.adopting = adopting;
    }

    static Cursor before(DomNode node) {
        return new Cursor(node.parent(), node, false);
    }

    DomNode place(String name) {
        return place(name, adopting && next != null && next.name().equals(name));
    }

    /** HTML has no empty text, and joins texts that are neighbours. */
    DomNode placeText(String text) {
        var node = place(
                DomNode.TEXT,
                adopting && !text.isEmpty() && next != null && next.name().equals(DomNode.TEXT));
        var found = node.text();
        if (adopted && found.length() > text.length() && found.startsWith(text)) {
            var rest = Scope.current().host.create(DomNode.TEXT);
            rest.setText(found.substring(text.length()));
            parent.insert(rest, next);
            next = rest;
        }
        if (!found.equals(text)) {
            node.setText(text);
        }
        return node;
    }

    private DomNode place(String name, boolean adopt) {
        var node = adopt ? requireNonNull(next) : Scope.current().host.create(name);
        if (adopt) {
            next = node.next();
        } else {
            parent.insert(node, next);
        }
        adopted = adopt;
        first = first == null ? node : first;
        last = node;
        return node;
    }

    /** Removes what the server had beyond what was adopted. */
    void dropRest() {
        while (next != null) {
            var node = next;
            next = node.next();
            node.remove();
        }
    }
}
