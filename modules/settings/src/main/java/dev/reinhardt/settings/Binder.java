package dev.reinhardt.settings;

import dev.reinhardt.core.Secret;
import dev.reinhardt.core.internal.Masking;
import dev.reinhardt.core.internal.Names;
import dev.reinhardt.core.internal.RecordShape;
import dev.reinhardt.core.internal.Texts;
import dev.reinhardt.validation.internal.Constraints;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the merged tree into records, and collects every mistake on the way. */
final class Binder {
    /** Stands for a value that could not be made. Its error is on the list already. */
    private static final Object FAILED = new Object();

    private final Schema schema;
    private final RawValue.Table root;
    private final Profile profile;
    private final Path directory;
    private final String prefix;
    private final List<SettingsError> errors;

    Binder(
            Schema schema,
            RawValue.Table root,
            Profile profile,
            Path directory,
            String prefix,
            List<SettingsError> errors) {
        this.schema = schema;
        this.root = root;
        this.profile = profile;
        this.directory = directory;
        this.prefix = prefix;
        this.errors = errors;
    }

    /** The fragments that could be made. */
    Map<Class<?>, Object> bind() {
        reportUnknown(root, List.of(), schema.top().keySet());
        var bound = new LinkedHashMap<Class<?>, Object>();
        schema.fragments().forEach((type, table) -> {
            var path = Schema.path(type);
            var value = path.isEmpty()
                    ? record(table, root, path)
                    : value(table, root.find(path).orElse(new RawValue.Table("")), path);
            if (!FAILED.equals(value)) {
                bound.put(type, value);
            }
        });
        return bound;
    }

    /** Takes errors about keys below a table, and finds their file and line. */
    Report report(RawValue.Table table, List<String> path) {
        return (key, cause, fix) -> {
            var relative = key.isEmpty() ? List.<String>of() : List.of(key.split("\\.", -1));
            fail(
                    table.find(relative).map(RawValue::origin).orElse(""),
                    Stream.concat(path.stream(), relative.stream()).toList(),
                    cause,
                    fix);
        };
    }

    private Object value(Shape shape, RawValue node, List<String> path) {
        if (shape instanceof Shape.Value value && node instanceof RawValue.Scalar scalar) {
            return scalar(value, scalar, path);
        }
        if (shape instanceof Shape.Table table && node instanceof RawValue.Table given) {
            reportUnknown(given, path, table.settings().keySet());
            return record(table, given, path);
        }
        if (shape instanceof Shape.ListOf list && node instanceof RawValue.Items given) {
            var items = new ArrayList<@Nullable Object>();
            given.items()
                    .forEach(item ->
                            items.add(value(list.item(), item, Schema.append(path, "[" + items.size() + "]"))));
            return items.contains(FAILED) ? FAILED : list.type().collect(items);
        }
        if (shape instanceof Shape.MapOf map && node instanceof RawValue.Table given) {
            var entries = new LinkedHashMap<String, Object>();
            given.entries()
                    .forEach((key, item) -> entries.put(key, value(map.value(), item, Schema.append(path, key))));
            return entries.containsValue(FAILED) ? FAILED : Collections.unmodifiableMap(entries);
        }
        return fail(
                node.origin(),
                path,
                "must be " + shape.expected() + ".",
                switch (shape) {
                    case Shape.Value _ -> "Give it one value.";
                    case Shape.ListOf(var _, Shape.Table _) -> "Write each item as a [[" + key(path) + "]] section.";
                    case Shape.ListOf _ -> "Put the items in brackets: " + path.getLast() + " = [...]";
                    default -> "Write it as a [" + key(path) + "] section.";
                });
    }

    private Object scalar(Shape.Value shape, RawValue.Scalar scalar, List<String> path) {
        var parsed = shape.conversion().parse(scalar.text());
        if (parsed.isEmpty()) {
            var ending = shown(shape, scalar, path)
                    .map(text -> ", not \"" + text + "\".")
                    .orElse(".");
            return fail(scalar.origin(), path, "must be " + shape.expected() + ending, "Correct the value.");
        }
        boolean quoted = scalar.value() instanceof String;
        if (!scalar.untyped() && quoted && shape.isNumberOrBoolean()) {
            return fail(
                    scalar.origin(),
                    path,
                    "must be " + shape.expected() + ", not text in quotes.",
                    "Remove the quotes: " + path.getLast() + " = "
                            + (shown(shape, scalar, path).isEmpty() ? "..." : parsed.get()));
        }
        if (!scalar.untyped() && !quoted && (shape.type() == String.class || shape.type() == Secret.class)) {
            return fail(
                    scalar.origin(),
                    path,
                    "must be text.",
                    "Put it in quotes: " + path.getLast() + " = \""
                            + shown(shape, scalar, path).orElse("...") + "\"");
        }
        return parsed.get() instanceof Path file ? directory.resolve(file).normalize() : parsed.get();
    }

    /** A value as an error may quote it, unless it is a secret. */
    private static Optional<String> shown(Shape.Value shape, RawValue.Scalar scalar, List<String> path) {
        return scalar.secret() || shape.type() == Secret.class || Masking.isSecretName(path.getLast())
                ? Optional.empty()
                : Optional.of(Texts.excerpt(Masking.maskUrls(scalar.text())));
    }

    private Object record(Shape.Table table, RawValue.Table given, List<String> path) {
        var values = new ArrayList<@Nullable Object>();
        var report = report(given, path);
        table.settings().forEach((key, setting) -> {
            var value = setting(setting, given.entries().get(key), Schema.append(path, key));
            if (!FAILED.equals(value)) {
                Constraints.check(table.type(), setting.member(), value)
                        .forEach(error -> report.error(key, "is not allowed.", error.message()));
            }
            values.add(value);
        });
        if (values.contains(FAILED)) {
            return FAILED;
        }
        try {
            var record = RecordShape.createOnce(table.type(), values.toArray());
            if (record instanceof Validated validated) {
                validated.validate(profile, report);
            }
            return record;
        } catch (IllegalArgumentException e) {
            return fail(given.origin(), path, "is not allowed.", String.valueOf(e.getMessage()));
        }
    }

    /** A wrong value falls back to its default, so that the rules of its record can still report theirs. */
    private @Nullable Object setting(Shape.Setting setting, @Nullable RawValue node, List<String> path) {
        var value = node == null ? FAILED : value(setting.shape(), node, path);
        var declared = setting.member().defaultText();
        if (FAILED.equals(value) && declared != null) {
            value = value(setting.shape(), setting.shape().declared(declared, "@Default"), path);
        }
        if (setting.member().type().isOptional()) {
            return FAILED.equals(value) ? Optional.empty() : Optional.of(value);
        }
        if (!FAILED.equals(value) || setting.mayBeAbsent()) {
            return FAILED.equals(value) ? null : value;
        }
        return switch (setting.shape()) {
            case Shape.ListOf list -> list.type().collect(List.of());
            case Shape.MapOf _ -> Map.of();
            case Shape.Table table -> node == null ? record(table, new RawValue.Table(""), path) : FAILED;
            case Shape.Value shape ->
                fail(
                        "",
                        path,
                        "is required, and must be " + shape.expected() + ".",
                        ("Set it in a settings file"
                                        + (key(path).contains("[") ? "" : ", or set " + VariableNames.of(prefix, path))
                                        + ". " + setting.description())
                                .strip());
        };
    }

    private void reportUnknown(RawValue.Table given, List<String> path, Set<String> known) {
        given.entries().forEach((key, node) -> {
            if (!known.contains(key)) {
                var candidates = new HashSet<>(known);
                if (path.isEmpty() && known.contains("databases")) {
                    candidates.add("database");
                }
                var elsewhere = schema.leaves("default").keySet().stream()
                        .filter(leaf -> leaf.getLast().equals(key))
                        .findFirst();
                fail(
                        node.origin(),
                        Schema.append(path, key),
                        "is not a setting.",
                        Names.closest(key, candidates)
                                .or(() -> elsewhere.map(Binder::key))
                                .map(close -> "Did you mean \"" + close + "\"?")
                                .orElse("Remove it. The keys here are: " + String.join(", ", known) + "."));
            }
        });
    }

    /** One error for each key: what follows from the first is noise. */
    private Object fail(String origin, List<String> path, String cause, String fix) {
        var key = key(path);
        if (errors.stream().noneMatch(error -> error.key().equals(key))) {
            errors.add(new SettingsError(origin, key, cause, fix));
        }
        return FAILED;
    }

    private static String key(List<String> path) {
        return String.join(".", path).replace(".[", "[");
    }
}
