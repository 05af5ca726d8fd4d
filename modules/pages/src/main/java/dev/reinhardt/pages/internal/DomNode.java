package dev.reinhardt.pages.internal;

import dev.reinhardt.pages.Event;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the renderer needs of a node, in a browser or in memory. */
public interface DomNode {
    String TEXT = "#text";
    String COMMENT = "#comment";

    /** The tag in small letters, {@link #TEXT} or {@link #COMMENT}. */
    String name();

    String text();

    void setText(String text);

    DomNode parent();

    @Nullable
    DomNode firstChild();

    @Nullable
    DomNode next();

    boolean is(@Nullable DomNode other);

    /** Moves it, if it is somewhere already. Null is the end. */
    void insert(DomNode child, @Nullable DomNode before);

    void remove();

    /** Null removes it. Writes nothing if it has that value. */
    void setAttribute(String name, @Nullable String value);

    /** What a control holds now; for a checkbox, {@code true} or {@code false}. */
    String value();

    void setValue(String value);

    void listen(String type, Consumer<Event> handler);
}
