package dev.reinhardt.db.internal.oversight;

import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.internal.sql.Marks;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.schema.Column;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Some columns of one row by their names, as they are stored. No converter has seen them, so a row that fits its record badly has them too. */
record Cells(Map<String, @Nullable Object> values) {
    /** Those of the values that are known before the statement runs. */
    static Cells constantsOf(Map<Column, SqlExpression> written) {
        var values = new HashMap<String, @Nullable Object>();
        written.forEach((column, value) -> {
            if (value instanceof SqlExpression.Param param) {
                values.put(column.name(), param.value());
            }
        });
        return new Cells(values);
    }

    /** Nothing if one is NULL or unknown. */
    Optional<List<Object>> in(List<Column> columns) {
        var found = columns.stream()
                .map(column -> values.get(column.name()))
                .filter(Objects::nonNull)
                .<Object>map(Objects::requireNonNull)
                .toList();
        return found.size() == columns.size() ? Optional.of(found) : Optional.empty();
    }

    List<Object> key(ModelType<?> model) {
        return in(model.key().columns()).orElseThrow();
    }

    @Nullable
    Instant deletedAt() {
        return (Instant) values.get(Marks.DELETED_AT.name());
    }

    Cells with(List<Column> columns, @Nullable Object value) {
        var changed = new HashMap<String, @Nullable Object>(values);
        columns.forEach(column -> changed.put(column.name(), value));
        return new Cells(changed);
    }
}
