package dev.reinhardt.db;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.errors.FieldError;
import dev.reinhardt.core.errors.ReinhardtException;
import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.core.internal.Conversion;
import dev.reinhardt.core.internal.Conversions;
import dev.reinhardt.core.internal.Internal;
import dev.reinhardt.core.internal.Lazy;
import dev.reinhardt.core.internal.Texts;
import dev.reinhardt.db.internal.Omitted;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.internal.sql.Values;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.validation.internal.Constraints;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;

/** What the ORM knows of a field, whichever operators its constant offers. */
@Internal
public final class FieldInfo<M, T> {
    /** The parts that a reference takes from the key of another model, and so can know only later. */
    record Typing<T>(Column column, Class<T> type, Converter<T, ?> converter) {}

    private final Supplier<ModelType<M>> model;
    private final String table;
    private final String name;
    private final int index;
    private final Supplier<Typing<T>> typing;
    private final Function<M, ? extends @Nullable Object> accessor;
    private final @Nullable Supplier<? extends ModelType<?>> target;

    FieldInfo(
            Supplier<ModelType<M>> model,
            String table,
            String name,
            int index,
            Supplier<Typing<T>> typing,
            Function<M, ? extends @Nullable Object> accessor,
            @Nullable Supplier<? extends ModelType<?>> target) {
        this.model = model;
        this.table = table;
        this.name = name;
        this.index = index;
        this.typing = new Lazy<>(typing);
        this.accessor = accessor;
        this.target = target;
    }

    @SuppressWarnings("unchecked") // Each kind of field holds the info of its own types.
    public static <M, T> FieldInfo<M, T> of(Field<M, T> field) {
        return (FieldInfo<M, T>)
                switch ((Field<?, ?>) field) {
                    case ValueField<?, ?> known -> known.info;
                    case OrderedField<?, ?> known -> known.info;
                    case TextField<?> known -> known.info;
                    case NumberField<?, ?> known -> known.info;
                    case TimeField<?, ?> known -> known.info;
                    case RefField<?, ?, ?> known -> known.info;
                };
    }

    ModelType<M> model() {
        return model.get();
    }

    public String name() {
        return name;
    }

    /** Its position among the record's components. */
    public int index() {
        return index;
    }

    Typing<T> typing() {
        return typing.get();
    }

    public Column column() {
        return typing().column;
    }

    Class<T> type() {
        return typing().type;
    }

    public SqlExpression node() {
        return new SqlExpression.Col(table, column());
    }

    public @Nullable ModelType<?> target() {
        return target == null ? null : target.get();
    }

    /** What the record holds: for a reference, the {@link Ref}. */
    @Nullable
    Object component(M row) {
        return accessor.apply(row);
    }

    public @Nullable T get(M row) {
        return value(component(row));
    }

    @SuppressWarnings("unchecked") // A component is of the field's type, or a reference with a key of that type.
    public @Nullable T value(@Nullable Object component) {
        return (T) (target != null && component instanceof Ref<?> ref ? ref.key() : component);
    }

    @SuppressWarnings("unchecked") // A converter is only ever paired with the column type that it takes.
    @Nullable
    T fromColumn(@Nullable Object stored) {
        return stored == null ? null : ((Converter<T, Object>) typing().converter).fromColumn(stored);
    }

    /** The component for a column's value. */
    public @Nullable Object decode(@Nullable Object stored) {
        var value = fromColumn(stored);
        return value == null || target == null ? value : new Ref<>(target.get(), value, null, this);
    }

    /** The value in its one form, by the normalizers of the component and of the records inside it. */
    @SuppressWarnings("unchecked") // A normalizer gives the type that it takes.
    public @Nullable T normalize(@Nullable T value) {
        return target != null ? value : (T) model().rules().normalizeDeeply(name, value);
    }

    /** The column's value, as it is: for finding a row, or comparing two values. */
    public SqlExpression.Param stored(@Nullable T value) {
        var type = column().type();
        return new SqlExpression.Param(
                type,
                value == null ? null : Values.normalize(type, typing().converter.toColumn(value)));
    }

    /** Whether the column would hold the same for both. */
    public boolean same(@Nullable T one, @Nullable T other) {
        return Objects.deepEquals(one, other)
                || Objects.deepEquals(stored(one).value(), stored(other).value());
    }

    /** The column's value for a component that is to be written: normalized, and with whatever is wrong with it added to the list. */
    public SqlExpression.Param encode(@Nullable Object component, List<FieldError> errors) {
        if (Omitted.is(component)) {
            throw new ConfigurationException(
                    "%s was not loaded, so it cannot be written. Read the row without calling without(...)."
                            .formatted(this));
        }
        var value = normalize(value(component));
        var param = stored(value);
        var stored = param.value();
        var faults = stored == null
                ? column().isNullable() ? List.<FieldError>of() : List.of(Constraints.required())
                : Values.fault(param.type(), stored);
        (faults.isEmpty() && target == null ? model().check(index, value) : faults)
                .forEach(error -> errors.add(error.under(name)));
        return param;
    }

    public Assignment<M> assign(@Nullable T value) {
        var errors = new ArrayList<FieldError>();
        var stored = encode(value, errors);
        if (!errors.isEmpty()) {
            throw new ValidationException(errors);
        }
        return new Assignment<>(this, stored);
    }

    List<FieldError> faults(@Nullable T value) {
        var errors = new ArrayList<FieldError>();
        encode(value, errors);
        return errors.stream()
                .map(error -> error.at(error.field().substring(name.length()).replaceFirst("^\\.", "")))
                .toList();
    }

    /** A type that only its converter knows is written as its column is. */
    private Optional<Conversion<T>> conversion() {
        return Conversions.builtIn(type().getName()).isPresent() || type().isEnum()
                ? Conversions.find(type()).filter(_ -> !column().type().equals(SqlType.JSON))
                : Optional.empty();
    }

    String format(T value) {
        return value instanceof Enum<?> constant
                ? constant.name()
                : Values.format(
                        conversion().isPresent()
                                ? requireNonNull(value)
                                : typing().converter.toColumn(value));
    }

    T parse(String text) {
        Texts.unstorable(text).ifPresent(error -> {
            throw new ValidationException(List.of(error));
        });
        var conversion = conversion()
                .orElseGet(() -> new Conversion<>(
                        column().type().equals(SqlType.JSON)
                                ? "JSON of the right shape"
                                : "a valid " + type().getSimpleName(),
                        given -> {
                            try {
                                return Optional.ofNullable(fromColumn(Values.parse(column().type(), given)))
                                        .orElseThrow(IllegalArgumentException::new);
                            } catch (JacksonException | ReinhardtException e) {
                                throw new IllegalArgumentException(e);
                            }
                        }));
        return conversion
                .parse(text)
                .orElseThrow(() -> new ValidationException(List.of(new FieldError(
                        "", "type", "This must be {expected}.", Map.of("expected", conversion.expected())))));
    }

    /** The component for a value, which for a reference is its key. */
    @Nullable
    Object componentOf(@Nullable Object value) {
        return value == null || target == null || value instanceof Ref<?>
                ? value
                : new Ref<>(target.get(), value, null, this);
    }

    Optional<T> defaultValue() {
        return Optional.ofNullable(column().defaultText())
                .map(text -> requireNonNull(fromColumn(Values.parse(column().type(), text))));
    }

    @Override
    public String toString() {
        return model().name() + "." + name;
    }
}
