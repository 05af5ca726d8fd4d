package dev.reinhardt.rest;

import static java.util.stream.Collectors.joining;

import dev.reinhardt.core.ByteSize;
import dev.reinhardt.core.Provided;
import dev.reinhardt.core.internal.Conversions;
import dev.reinhardt.core.internal.DeclaredType;
import dev.reinhardt.core.internal.RecordShape;
import dev.reinhardt.core.internal.json.JsonForms;
import dev.reinhardt.db.Many;
import dev.reinhardt.db.files.StoredFile;
import dev.reinhardt.db.model.Embeddable;
import dev.reinhardt.http.Upload;
import dev.reinhardt.http.internal.WireNames;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.net.URI;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/** Describes Java types in JSON Schema, as bodies are really read and written. One instance serves one document. */
final class JsonSchemas {
    private static final JsonMapper JSON =
            JsonForms.common(JsonMapper.builder()).build();

    private static final Map<Class<?>, String> FORMATS = Map.of(
            Instant.class,
            "date-time",
            OffsetDateTime.class,
            "date-time",
            LocalDate.class,
            "date",
            UUID.class,
            "uuid",
            URI.class,
            "uri-reference",
            Long.class,
            "int64",
            Integer.class,
            "int32",
            Upload.class,
            "binary");

    final SortedMap<String, Object> components = new TreeMap<>();
    private final Map<String, String> names = new HashMap<>();

    /** With {@code input}, as it is read; otherwise as it is written. */
    Map<String, Object> of(DeclaredType type, boolean input) {
        if (type.isOptional() || type.raw() == Provided.class) {
            return type.isOptional() ? nullable(of(type.element(), input)) : of(type.element(), input);
        }
        var schema = present(type, input);
        return type.isNullable() ? nullable(schema) : schema;
    }

    private Map<String, Object> present(DeclaredType type, boolean input) {
        var raw = Conversions.box(type.raw());
        if (type.isCollection() || (raw.isArray() && raw != byte[].class)) {
            return object(
                    "type",
                    "array",
                    "items",
                    of(raw.isArray() ? DeclaredType.of(raw.getComponentType()) : type.element(), input));
        }
        if (raw == Many.class) {
            return nullable(object("type", "array", "items", of(type.element(), input)));
        }
        if (type.isMap()) {
            return object("type", "object", "additionalProperties", of(type.element(), input));
        }
        if (raw.isEnum()) {
            return object(
                    "type",
                    "string",
                    "enum",
                    Stream.of(raw.getEnumConstants())
                            .map(constant -> JSON.valueToTree(constant))
                            .toList());
        }
        // A record that a client sends as one text is written as its fields, unless it says otherwise.
        if (raw.isRecord() && raw != ByteSize.class && raw != StoredFile.class && (type.isObject() || !input)) {
            return reference(type, input);
        }
        var name = scalarName(raw);
        return name == null
                ? object()
                : FORMATS.containsKey(raw) ? object("type", name, "format", FORMATS.get(raw)) : object("type", name);
    }

    private static @Nullable String scalarName(Class<?> type) {
        if (type == Boolean.class) {
            return "boolean";
        }
        if (Number.class.isAssignableFrom(type)) {
            return type == Double.class || type == Float.class || type == BigDecimal.class ? "number" : "integer";
        }
        boolean isText = Conversions.find(type).isPresent()
                || type == byte[].class
                || type == Upload.class
                || type == StoredFile.class;
        return isText ? "string" : null;
    }

    private Map<String, Object> reference(DeclaredType type, boolean input) {
        var identity = label(type, Class::getName) + input;
        var name = names.get(identity);
        if (name == null) {
            var wanted = label(type, Class::getSimpleName).replaceAll("[^\\w]", "") + (input ? "Input" : "");
            name = names.containsValue(wanted) ? wanted + names.size() : wanted;
            names.put(identity, name); // Before its components, one of which may be of this type.
            components.put(name, record(type, input, Set.of(), Set.of(), null));
        }
        return object("$ref", "#/components/schemas/" + name);
    }

    private static String label(DeclaredType type, Function<Class<?>, String> name) {
        return type.arguments().stream().map(argument -> label(argument, name)).collect(joining())
                + name.apply(type.raw());
    }

    Map<String, Object> record(
            DeclaredType type, boolean input, Set<String> ignored, Set<String> optional, @Nullable Class<?> model) {
        var properties = new LinkedHashMap<String, Object>();
        var required = new ArrayList<String>();
        for (var member : RecordShape.of(type.raw()).members()) {
            if (input
                    ? WireNames.isWritable(member) && !ignored.contains(member.name())
                    : WireNames.isReadable(member)) {
                var own = member.type().within(type);
                var schema = embedded(member, own, ignored, optional, model).orElseGet(() -> of(own, input));
                (model == null
                                ? List.<RecordShape.Member>of()
                                : RecordShape.of(model).members())
                        .stream()
                                .filter(column -> column.name().equals(member.name()))
                                .forEach(column -> limit(schema, column, own));
                properties.put(member.wireName(), input ? limit(schema, member, own) : schema);
                if (input
                        ? isRequired(member) && !optional.contains(member.name())
                        : member.annotation(com.fasterxml.jackson.annotation.JsonInclude.class)
                                .isEmpty()) {
                    required.add(member.wireName());
                }
            }
        }
        return required.isEmpty()
                ? object("type", "object", "properties", properties)
                : object("type", "object", "properties", properties, "required", required);
    }

    /** What a client can send for an embedded record depends on the model, as it does for the record around it. */
    private Optional<Map<String, Object>> embedded(
            RecordShape.Member member,
            DeclaredType own,
            Set<String> ignored,
            Set<String> optional,
            @Nullable Class<?> model) {
        var held = own.isOptional() ? own.element() : own;
        var prefix = member.name() + ".";
        UnaryOperator<Set<String>> inside = paths -> paths.stream()
                .filter(path -> path.startsWith(prefix))
                .map(path -> path.substring(prefix.length()))
                .collect(Collectors.toSet());
        var stored = Optional.ofNullable(model).stream()
                .flatMap(type -> RecordShape.of(type).members().stream())
                .filter(column -> column.name().equals(member.name()))
                .<Class<?>>map(column -> column.type().raw())
                .filter(type -> type.isAnnotationPresent(Embeddable.class))
                .findFirst();
        if (!held.isObject()
                || (stored.isEmpty()
                        && inside.apply(ignored).isEmpty()
                        && inside.apply(optional).isEmpty())) {
            return Optional.empty();
        }
        var schema = record(held, true, inside.apply(ignored), inside.apply(optional), stored.orElse(null));
        return Optional.of(own.isOptional() || own.isNullable() ? nullable(schema) : schema);
    }

    static boolean isRequired(RecordShape.Member member) {
        var type = member.type();
        return member.defaultText() == null
                && !type.isOptional()
                && !type.isNullable()
                && !type.isCollection()
                && !type.isMap()
                && type.raw() != Provided.class;
    }

    /** Limits bind only what is read: stored rows may be older than they are. */
    Map<String, Object> member(RecordShape.Member member, DeclaredType type, boolean input) {
        return input ? limit(of(type, true), member, type) : of(type, false);
    }

    private static Map<String, Object> limit(Map<String, Object> schema, RecordShape.Member member, DeclaredType type) {
        var measure = type.isCollection() ? "Items" : type.isMap() ? "Properties" : "Length";
        for (var annotation : member.annotations()) {
            switch (annotation) {
                case Size size -> {
                    schema.put("min" + measure, Math.max(size.min(), (int) schema.getOrDefault("min" + measure, 0)));
                    schema.put("max" + measure, Math.min(size.max(), (int)
                            schema.getOrDefault("max" + measure, size.max())));
                }
                case NotBlank _ -> schema.put("minLength", Math.max(1, (int) schema.getOrDefault("minLength", 0)));
                case Min min -> schema.put("minimum", min.value());
                case Max max -> schema.put("maximum", max.value());
                case DecimalMin min ->
                    schema.put(min.inclusive() ? "minimum" : "exclusiveMinimum", new BigDecimal(min.value()));
                case DecimalMax max ->
                    schema.put(max.inclusive() ? "maximum" : "exclusiveMaximum", new BigDecimal(max.value()));
                case jakarta.validation.constraints.Pattern pattern ->
                    schema.put("pattern", "^(?:" + pattern.regexp() + ")$");
                case Email _ -> schema.put("format", "email");
                default -> {}
            }
        }
        return schema;
    }

    private static Map<String, Object> nullable(Map<String, Object> schema) {
        if (schema.get("type") instanceof String name && !schema.containsKey("enum")) {
            schema.put("type", List.of(name, "null"));
            return schema;
        }
        return object("anyOf", List.of(schema, object("type", "null")));
    }

    /** From names and values in turn, which keep their order. */
    static Map<String, Object> object(Object... entries) {
        var map = new LinkedHashMap<String, Object>();
        for (int i = 0; i < entries.length; i += 2) {
            map.put((String) entries[i], entries[i + 1]);
        }
        return map;
    }
}
