package dev.reinhardt.pages;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.pages.internal.DomNode;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A mounted node with its scope, which can be moved or removed as a whole. */
final class Span {
    final Scope scope;
    final DomNode first;
    final DomNode last;

    Span(Scope owner, Cursor cursor, Supplier<? extends Node> content) {
        scope = owner.child();
        var outerFirst = cursor.first;
        cursor.first = null;
        scope.run(() -> {
            Piece.mount(content.get(), cursor);
            if (cursor.first == null) {
                cursor.place(DomNode.COMMENT);
            }
        });
        first = requireNonNull(cursor.first);
        last = requireNonNull(cursor.last);
        cursor.first = outerFirst == null ? first : outerFirst;
    }

    void moveBefore(DomNode other) {
        each(node -> other.parent().insert(node, other));
    }

    void remove() {
        scope.end();
        each(DomNode::remove);
    }

    private void each(Consumer<DomNode> action) {
        var node = first;
        while (!node.is(last)) {
            var following = requireNonNull(node.next());
            action.accept(node);
            node = following;
        }
        action.accept(last);
    }
}
