package dev.reinhardt.settings;

import dev.reinhardt.core.errors.ConfigurationException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The declared fragments, and the keys that they give the top level. */
final class Schema {
    private final Map<Class<?>, Shape.Table> fragments = new LinkedHashMap<>();
    private final Map<String, Shape> top = new LinkedHashMap<>();

    Schema(Collection<Class<? extends Record>> types) {
        for (var type : types) {
            var table = Shape.of(type);
            fragments.put(type, table);
            var keys = section(type).isEmpty() ? children(table) : Map.<String, Shape>of(section(type), table);
            keys.forEach((key, shape) -> {
                if (top.put(key, shape) != null) {
                    throw new ConfigurationException("%s declares \"%s\", which another fragment has. Rename one."
                            .formatted(type.getName(), key));
                }
            });
        }
    }

    /** The schema of one record, as if it were the whole tree. */
    Schema(Shape.Table table) {
        top.putAll(children(table));
    }

    static String section(Class<?> type) {
        var fragment = type.getAnnotation(Fragment.class);
        if (fragment == null) {
            throw new ConfigurationException(
                    "%s is not a settings fragment. Add @Fragment(\"section\") to it.".formatted(type.getName()));
        }
        return fragment.value();
    }

    static List<String> path(Class<?> type) {
        return section(type).isEmpty() ? List.of() : List.of(section(type));
    }

    static List<String> append(List<String> path, String key) {
        return Stream.concat(path.stream(), Stream.of(key)).toList();
    }

    /** The declared keys below a shape. A map has none: any key will do. */
    static Map<String, Shape> children(@Nullable Shape shape) {
        var children = new LinkedHashMap<String, Shape>();
        if (shape instanceof Shape.Table table) {
            table.settings().forEach((key, setting) -> children.put(key, setting.shape()));
        }
        return children;
    }

    Map<Class<?>, Shape.Table> fragments() {
        return fragments;
    }

    Map<String, Shape> top() {
        return top;
    }

    Optional<Shape> find(List<String> path) {
        var shape = top.get(path.getFirst());
        for (var key : path.subList(1, path.size())) {
            shape = shape instanceof Shape.MapOf map
                    ? map.value()
                    : children(shape).get(key);
        }
        return Optional.ofNullable(shape);
    }

    /** Every declared setting that is not itself a table. The key of a map of tables is written {@code anyKey}. */
    Map<List<String>, Shape.Setting> leaves(String anyKey) {
        var leaves = new LinkedHashMap<List<String>, Shape.Setting>();
        fragments.forEach((type, table) -> collect(path(type), table, anyKey, leaves));
        return leaves;
    }

    private static void collect(
            List<String> path, Shape.Table table, String anyKey, Map<List<String>, Shape.Setting> leaves) {
        table.settings().forEach((key, setting) -> {
            var here = append(path, key);
            switch (setting.shape()) {
                case Shape.Table nested -> collect(here, nested, anyKey, leaves);
                case Shape.MapOf(Shape.Table nested) -> collect(append(here, anyKey), nested, anyKey, leaves);
                default -> leaves.put(here, setting);
            }
        });
    }
}
