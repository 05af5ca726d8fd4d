package dev.reinhardt.pages;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Shows the view of the page's address, and follows links and the history. */
public final class Routing implements Component {
    private final List<Function<String, Optional<Node>>> routes = new ArrayList<>();
    private Component otherwise = () -> Tags.p().text("There is no such page.");

    private Routing() {}

    public static Routing create() {
        return new Routing();
    }

    /** The first that fits wins. */
    public <T> Routing route(Address<T> address, Function<T, ? extends Node> view) {
        routes.add(path -> address.match(path).map(view));
        return this;
    }

    public Routing otherwise(Component view) {
        otherwise = view;
        return this;
    }

    @Override
    public Node render() {
        return Tags.match(() -> Page.location().substring(0, (Page.location() + "?").indexOf('?')), path -> {
            for (var route : routes) {
                var view = route.apply(path);
                if (view.isPresent()) {
                    return view.get();
                }
            }
            Page.notFound();
            return otherwise;
        });
    }
}
