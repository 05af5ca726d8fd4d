package dev.reinhardt.db.internal.sql;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.reinhardt.core.errors.FieldError;
import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.db.schema.SqlType;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The value of a list column, which is a JSON array wherever it is not inside PostgreSQL. Equal lists are equal texts. */
public final class ListValues {
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .build();

    private ListValues() {}

    /** From the items as a column of their own would hold them. */
    public static String write(List<? extends @Nullable Object> items) {
        return items.stream().map(ListValues::literal).collect(joining(",", "[", "]"));
    }

    private static String literal(@Nullable Object item) {
        return isBare(item) ? String.valueOf(item) : JSON.writeValueAsString(Values.format(requireNonNull(item)));
    }

    private static boolean isBare(@Nullable Object item) {
        return switch (item) {
            case null -> true;
            case Double number -> Double.isFinite(number);
            case BigDecimal _ -> false;
            default -> item instanceof Number || item instanceof Boolean;
        };
    }

    /** Throws a {@link ValidationException} for the first item that does not fit. */
    public static List<Object> read(SqlType element, String json) {
        return read(json, text -> Values.parse(element, text));
    }

    /** As {@link #read(SqlType, String)}, with a parser for the text of each item. */
    public static <T> List<T> read(String json, Function<String, T> parser) {
        var items = new ArrayList<T>();
        for (var item : array(json)) {
            try {
                if (item.isNull() || item.isContainer()) {
                    throw new ValidationException("", "required", "Each item needs a plain value.");
                }
                items.add(parser.apply(item.asString()));
            } catch (ValidationException e) {
                throw new ValidationException(e.fieldErrors().stream()
                        .map(error -> error.under("[" + items.size() + "]"))
                        .toList());
            }
        }
        return items;
    }

    private static JsonNode array(String json) {
        JsonNode read;
        try {
            read = JSON.readTree(json);
        } catch (JacksonException | NumberFormatException e) {
            read = null;
        }
        if (read == null || !read.isArray()) {
            throw new ValidationException("", "type", "This must be a list, such as [\"a\", \"b\"].");
        }
        return read;
    }

    static List<FieldError> fault(SqlType element, String json) {
        try {
            read(element, json);
            return List.of();
        } catch (ValidationException e) {
            return e.fieldErrors();
        }
    }
}
