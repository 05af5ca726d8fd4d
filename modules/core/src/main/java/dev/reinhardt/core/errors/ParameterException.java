package dev.reinhardt.core.errors;

import java.util.List;
import java.util.Map;

/** A value from the path, query, headers, cookies or form is missing or has the wrong type. Answers 400. */
public final class ParameterException extends ReinhardtException {
    private final String source;
    private final String field;
    private final String expected;
    private final boolean missing;

    private ParameterException(String source, String field, String expected, boolean missing) {
        super(
                ErrorKind.PARAMETER,
                "The %s parameter \"%s\" %s %s."
                        .formatted(source, field, missing ? "is missing. Send" : "must be", expected));
        this.source = source;
        this.field = field;
        this.expected = expected;
        this.missing = missing;
    }

    public static ParameterException missing(String source, String field, String expected) {
        return new ParameterException(source, field, expected, true);
    }

    public static ParameterException invalid(String source, String field, String expected) {
        return new ParameterException(source, field, expected, false);
    }

    /** Where the value was looked for: {@code path}, {@code query}, {@code header}, {@code cookie} or {@code form}. */
    public String source() {
        return source;
    }

    public String field() {
        return field;
    }

    /** The expected type, in words, such as {@code an integer}. */
    public String expected() {
        return expected;
    }

    @Override
    public List<FieldError> fieldErrors() {
        return List.of(new FieldError(
                field, missing ? "required" : "type", getMessage(), Map.of("source", source, "expected", expected)));
    }
}
