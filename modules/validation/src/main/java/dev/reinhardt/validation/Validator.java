package dev.reinhardt.validation;

import dev.reinhardt.core.errors.FieldError;
import dev.reinhardt.core.errors.ValidationException;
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
        var errors = List.of(new FieldError("", code, message, parameters));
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

    /** Either rule. If both fail, the errors are the second's. */
    default Validator<T> or(Validator<? super T> other) {
        return value -> isValid(value) ? List.of() : other.validate(value);
    }

    /** Any of the rules. If all fail, it has the errors of all. */
    static <T> Validator<T> anyOf(List<? extends Validator<? super T>> rules) {
        return value -> rules.stream().anyMatch(rule -> rule.isValid(value))
                ? List.of()
                : Validator.<T>allOf(rules).validate(value);
    }

    /** All the rules, each of which runs, so it has the errors of all. */
    static <T> Validator<T> allOf(List<? extends Validator<? super T>> rules) {
        return value ->
                rules.stream().flatMap(rule -> rule.validate(value).stream()).toList();
    }

    /** This rule, only for values that pass the test. */
    default Validator<T> when(Predicate<? super T> test) {
        return value -> test.test(value) ? validate(value) : List.of();
    }

    default Validator<T> unless(Predicate<? super T> test) {
        return when(value -> !test.test(value));
    }

    /** The same rule with other words, in which {@code {name}} stands for a parameter. */
    default Validator<T> message(String message) {
        return value -> validate(value).stream()
                .map(error -> new FieldError(error.field(), error.code(), message, error.parameters()))
                .toList();
    }
}
