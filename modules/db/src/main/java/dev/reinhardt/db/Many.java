package dev.reinhardt.db;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.reinhardt.core.errors.ConfigurationException;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows at the far end of a to-many relation, if the query asked for them. It has no column, and does not count
 * when two rows are compared. In JSON it is a list, or null if it was not loaded. Immutable.
 */
public final class Many<R> implements Iterable<R> {
    private final @Nullable List<R> rows;
    private final Supplier<String> advice;

    Many(@Nullable List<R> rows, Supplier<String> advice) {
        this.rows = rows;
        this.advice = advice;
    }

    public boolean isLoaded() {
        return rows != null;
    }

    /**
     * The rows. This never runs SQL.
     *
     * @throws ConfigurationException if they were not loaded
     */
    public List<R> list() {
        if (rows == null) {
            throw new ConfigurationException(advice.get());
        }
        return rows;
    }

    public Stream<R> stream() {
        return list().stream();
    }

    @Override
    public Iterator<R> iterator() {
        return list().iterator();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Many<?>;
    }

    @Override
    public int hashCode() {
        return 0;
    }

    @Override
    public String toString() {
        return rows == null ? "(not loaded)" : rows.toString();
    }

    @JsonValue
    @Nullable
    List<R> json() {
        return rows;
    }
}
