package dev.reinhardt.db;

import dev.reinhardt.core.errors.ErrorKind;
import dev.reinhardt.core.errors.ReinhardtException;
import org.jspecify.annotations.Nullable;

/** A statement failed. Answers 500. The message has the SQL, which holds no bound values. */
public final class DatabaseException extends ReinhardtException {
    public DatabaseException(String message, @Nullable Throwable cause) {
        super(ErrorKind.DATABASE, message, cause);
    }
}
