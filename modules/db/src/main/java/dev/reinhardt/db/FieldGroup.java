package dev.reinhardt.db;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.reinhardt.core.errors.FieldError;
import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.core.internal.Lazy;
import dev.reinhardt.core.internal.RecordShape;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.internal.sql.Tuples;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.validation.internal.Constraints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A component that is stored as other fields: an embedded record as its components, or a reference to one of several models as a reference to each. */
final class FieldGroup<M> {
    /** How a value comes apart, and together again. */
    interface Shape {
        @Nullable
        Object part(Object value, int index);

        Object join(@Nullable Object[] parts);
    }

    final List<Field<M, ?>> parts = new ArrayList<>();
    private final Class<?> type;
    private final Shape shape;
    private final FieldInfo<M, ?> info;
    private final Supplier<List<FieldInfo<M, ?>>> leaves = new Lazy<>(() -> parts.stream()
            .<FieldInfo<M, ?>>flatMap(part -> FieldInfo.of(part).leaves().stream())
            .toList());

    /** {@code column} describes it as a whole. */
    <T> FieldGroup(FieldInfo.Place<M> place, String table, Column column, Class<T> type, Shape shape) {
        this.type = type;
        this.shape = shape;
        this.info = FieldInfo.ofGroup(
                place, () -> FieldInfo.Typing.tuple(table, column, columns(), type, converter(type)), this);
    }

    static Shape ofRecord(Class<?> type) {
        return new Shape() {
            @Override
            public @Nullable Object part(Object value, int index) {
                return RecordShape.of(type).members().get(index).read(value);
            }

            @Override
            public Object join(@Nullable Object[] parts) {
                return RecordShape.of(type).create(parts);
            }
        };
    }

    /** For the composite key of a table that has no record. */
    static Shape ofList() {
        return new Shape() {
            @Override
            public @Nullable Object part(Object value, int index) {
                return ((List<?>) value).get(index);
            }

            @Override
            public Object join(@Nullable Object[] parts) {
                return Collections.unmodifiableList(Arrays.asList(parts));
            }
        };
    }

    FieldInfo<M, ?> info() {
        return info;
    }

    Class<?> type() {
        return type;
    }

    boolean isOneOf() {
        return type == Ref.class;
    }

    List<FieldInfo<M, ?>> leaves() {
        return leaves.get();
    }

    @Nullable
    Object part(@Nullable Object value, int index) {
        return value == null ? null : shape.part(value, index);
    }

    void spread(@Nullable Object value, BiConsumer<FieldInfo<M, ?>, @Nullable Object> action) {
        for (int i = 0; i < parts.size(); i++) {
            FieldInfo.of(parts.get(i)).spread(part(value, i), action);
        }
    }

    /** Throws a {@link ValidationException} for a value that is only partly there. */
    @Nullable
    Object assemble(@Nullable Object[] row) {
        if (info.isOptional() && leaves().stream().allMatch(leaf -> row[leaf.index()] == null)) {
            return null;
        }
        var values = new @Nullable Object[parts.size()];
        var missing = new ArrayList<FieldError>();
        for (int i = 0; i < values.length; i++) {
            var part = FieldInfo.of(parts.get(i));
            values[i] = part.componentIn(row);
            if (values[i] == null && !part.isOptional()) {
                missing.add(Constraints.required().under(part.name()));
            }
        }
        if (isOneOf() && Stream.of(values).filter(Objects::nonNull).count() != 1) {
            missing.add(new FieldError(parts.getFirst().name(), "one_of", OneOfField.MESSAGE));
        }
        if (!missing.isEmpty()) {
            throw new ValidationException(missing);
        }
        return shape.join(values);
    }

    private List<Column> columns() {
        return leaves().stream().flatMap(leaf -> leaf.columns().stream()).toList();
    }

    private <T> Converter<T, ?> converter(Class<T> whole) {
        return new TypedConverter<>(
                whole,
                Converters.<T, List<@Nullable Object>>of(
                        this::toColumns, cells -> whole.cast(requireNonNull(fromColumns(cells.toArray())))));
    }

    private List<@Nullable Object> toColumns(Object value) {
        var cells = new ArrayList<@Nullable Object>();
        spread(value, (leaf, part) -> Tuples.cells(stored(leaf, part)).forEach(cell -> cells.add(cell.value())));
        return cells;
    }

    private static <T> SqlExpression.Param stored(FieldInfo<?, T> leaf, @Nullable Object component) {
        return leaf.stored(leaf.value(component));
    }

    private @Nullable Object fromColumns(@Nullable Object[] cells) {
        var row = new @Nullable Object[leaves().getLast().index() + 1];
        int at = 0;
        for (var leaf : leaves()) {
            row[leaf.index()] = leaf.decode(cells, at);
            at += leaf.columns().size();
        }
        return assemble(row);
    }

    /** The SQL that keeps two writers from leaving a value partly there, if anything could. MySQL allows no check on a column that a delete clears. */
    Optional<String> wholeness(Predicate<FieldInfo<M, ?>> isCleared) {
        var checked = leaves().stream().filter(isCleared.negate()).toList();
        if (isOneOf()) {
            var count = checked.stream()
                    .map(leaf -> "CASE WHEN " + firstColumn(leaf) + " IS NULL THEN 0 ELSE 1 END")
                    .collect(joining(" + "));
            return checked.size() < 2
                    ? Optional.empty()
                    : Optional.of(count + (info.column().isNullable() ? " <= 1" : " = 1"));
        }
        var required = checked.stream()
                .filter(info::requires)
                .map(leaf -> firstColumn(leaf) + " IS NOT NULL")
                .toList();
        var empty = checked.stream().map(leaf -> firstColumn(leaf) + " IS NULL").toList();
        return !info.isOptional() || required.isEmpty() || empty.size() < 2
                ? Optional.empty()
                : Optional.of("(%s) OR (%s)".formatted(String.join(" AND ", empty), String.join(" AND ", required)));
    }

    private static String firstColumn(FieldInfo<?, ?> leaf) {
        return '"' + leaf.columns().getFirst().name() + '"';
    }
}
