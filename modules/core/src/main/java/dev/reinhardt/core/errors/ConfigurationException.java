package dev.reinhardt.core.errors;

import org.jspecify.annotations.Nullable;

/** The project is set up wrongly. A command prints the message, without a stack trace, and exits with 1. */
public class ConfigurationException extends ReinhardtException {
    public ConfigurationException(String message) {
        this(message, null);
    }

    public ConfigurationException(String message, @Nullable Throwable cause) {
        super(ErrorKind.IMPROPERLY_CONFIGURED, message, cause);
    }
}
