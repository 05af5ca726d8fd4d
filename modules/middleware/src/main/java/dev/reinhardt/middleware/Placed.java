package dev.reinhardt.middleware;

import dev.reinhardt.http.Middleware;
import java.util.List;

/** Middleware that works only in certain places of a chain. A check names an order that cannot work. */
public interface Placed extends Middleware {
    /** What must be further out. */
    default List<Class<? extends Middleware>> needs() {
        return List.of();
    }

    /** What must be further out, if it is there at all. */
    default List<Class<? extends Middleware>> follows() {
        return List.of();
    }
}
