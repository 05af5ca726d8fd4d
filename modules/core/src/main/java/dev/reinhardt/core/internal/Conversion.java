package dev.reinhardt.core.internal;

import java.time.DateTimeException;
import java.util.IllformedLocaleException;
import java.util.Optional;
import java.util.function.Function;

/**
 * Reads one type from text.
 *
 * @param expected the type in words, to finish the sentence "It must be ..."
 */
public record Conversion<T>(String expected, Function<String, T> parser) {
    /** The value, or nothing if the text is not of this type. */
    public Optional<T> parse(String text) {
        try {
            return Optional.ofNullable(parser.apply(text));
        } catch (IllegalArgumentException | DateTimeException | ArithmeticException | IllformedLocaleException e) {
            return Optional.empty();
        }
    }
}
