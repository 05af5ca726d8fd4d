package dev.reinhardt.core;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The parts of all of a project's apps, those of required apps first. It can be injected. Immutable. */
public final class Installed {
    private final List<Part> parts;

    private Installed(List<Part> parts) {
        this.parts = List.copyOf(parts);
    }

    /** Installs each class of app once. */
    public static Installed of(List<App> apps) {
        var parts = new ArrayList<Part>();
        var seen = new HashSet<Class<?>>();
        apps.forEach(app -> install(app, seen, parts));
        return new Installed(parts);
    }

    private static void install(App app, Set<Class<?>> seen, List<Part> parts) {
        if (seen.add(app.getClass())) {
            app.requires().forEach(required -> install(required, seen, parts));
            parts.addAll(app.parts());
        }
    }

    public <P extends Part> List<P> all(Class<P> kind) {
        return parts.stream().filter(kind::isInstance).map(kind::cast).toList();
    }
}
