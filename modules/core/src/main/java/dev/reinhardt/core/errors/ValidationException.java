package dev.reinhardt.core.errors;

import static java.util.stream.Collectors.joining;

import java.util.List;

/** Input broke one or more rules. Answers 400, with the errors by field. */
public final class ValidationException extends ReinhardtException {
    private final List<FieldError> errors;

    public ValidationException(List<FieldError> errors) {
        super(ErrorKind.VALIDATION, errors.stream().map(FieldError::toString).collect(joining(" ")));
        this.errors = List.copyOf(errors);
    }

    public ValidationException(String field, String code, String message) {
        this(List.of(new FieldError(field, code, message)));
    }

    @Override
    public List<FieldError> fieldErrors() {
        return errors;
    }
}
