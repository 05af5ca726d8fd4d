package dev.reinhardt.db.query;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Internal;
import dev.reinhardt.db.DatabaseException;
import dev.reinhardt.db.Expr;
import dev.reinhardt.db.QueryInternals;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The values of one result of a projection. */
public final class Selected<M> {
    private final List<Expr<M, ?>> values;
    private final List<@Nullable Object> read;

    @Internal
    public Selected(List<Expr<M, ?>> values, List<@Nullable Object> read) {
        this.values = values;
        this.read = read;
    }

    /**
     * A value that cannot be NULL.
     *
     * @throws DatabaseException if it is
     */
    public <T> T get(Expr<M, T> value) {
        return find(value)
                .orElseThrow(() -> new DatabaseException(
                        "%s is NULL in a row. Call find in place of get, or orElse on the value."
                                .formatted(QueryInternals.node(value).describe()),
                        null));
    }

    /**
     * A value, or nothing if it is NULL.
     *
     * @throws ConfigurationException if it was not selected
     */
    @SuppressWarnings("unchecked") // It was read by an equal expression.
    public <T> Optional<T> find(Expr<M, T> value) {
        int index = values.indexOf(value);
        var node = index < 0 ? QueryInternals.node(value) : null;
        for (int i = 0; index < 0 && i < values.size(); i++) {
            index = QueryInternals.node(values.get(i)).equals(node) ? i : -1;
        }
        if (index < 0) {
            throw new ConfigurationException("%s was not selected. Add it to the list of values."
                    .formatted(QueryInternals.node(value).describe()));
        }
        return Optional.ofNullable((T) read.get(index));
    }
}
