package dev.reinhardt.validation;

import dev.reinhardt.core.errors.FieldError;
import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.core.internal.Placeholders;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** A rule for values of one type. {@link Validators} has the usual ones. Implementations must be thread-safe. */
@FunctionalInterface
public interface Validator<T> {
    /** What is wrong with the value; empty if it is valid. */
    List<FieldError> validate(T value);

    /** A rule with one test and one message. */
    static <T> Validator<T> of(Predicate<? super T> test, String code, String message) {
        return of(test, code, message, Map.of());
    }

    /** A rule whose message names its parameters in braces: {@code "At most {max}."}. */
    static <T> Validator<T> of(Predicate<? super T> test, String code, String message, Map<String, Object> parameters) {
        var errors = List.of(new FieldError("", code, Placeholders.fill(message, parameters), parameters));
        return value -> test.test(value) ? List.of() : errors;
    }

    default boolean isValid(T value) {
        return validate(value).isEmpty();
    }

    /**
     * Returns a valid value.
     *
     * @throws ValidationException with the errors under the name of the field
     */
    default T require(String field, T value) {
        var errors = validate(value);
        if (!errors.isEmpty()) {
            throw new ValidationException(
                    errors.stream().map(error -> error.under(field)).toList());
        }
        return value;
    }

    /** Both rules. The second runs only if this one passes. */
    default Validator<T> and(Validator<? super T> next) {
        return value -> {
            var errors = validate(value);
            return errors.isEmpty() ? next.validate(value) : errors;
        };
    }

    /** The same rule with other words, in which {@code {name}} stands for a parameter. */
    default Validator<T> message(String message) {
        return value -> validate(value).stream()
                .map(error -> new FieldError(
                        error.field(),
                        error.code(),
                        Placeholders.fill(message, error.parameters()),
                        error.parameters()))
                .toList();
    }
}
