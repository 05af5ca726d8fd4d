package dev.reinhardt.db;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.errors.FieldError;
import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.core.internal.Internal;
import dev.reinhardt.core.internal.Lazy;
import dev.reinhardt.core.internal.RecordShape;
import dev.reinhardt.db.internal.Omitted;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.internal.sql.Tuples;
import dev.reinhardt.db.internal.sql.Values;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.validation.internal.Constraints;
import dev.reinhardt.validation.internal.RecordRules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the ORM knows of a field, whichever operators its constant offers. A field is a leaf, or a {@linkplain FieldGroup group} of other
 * fields. A leaf has one column, unless it refers to a composite key.
 */
@Internal
public final class FieldInfo<M, T> {
    /**
     * The parts that a reference takes from the key of another model, and so can know only later.
     *
     * @param column for a field of several columns, one that only describes it
     * @param converter for such a field, to and from a list with a value for each column
     */
    record Typing<T>(
            Column column, List<Column> columns, SqlExpression node, Class<T> type, Converter<T, ?> converter) {
        static <T> Typing<T> single(String table, Column column, Class<T> type, Converter<T, ?> converter) {
            return new Typing<>(column, List.of(column), new SqlExpression.Col(table, column), type, converter);
        }

        static <T> Typing<T> tuple(
                String table, Column column, List<Column> columns, Class<T> type, Converter<T, ?> converter) {
            var parts = columns.stream()
                    .<SqlExpression>map(part -> new SqlExpression.Col(table, part))
                    .toList();
            return new Typing<>(column, columns, Tuples.of(parts), type, converter);
        }
    }

    /**
     * Where a field stands in its model.
     *
     * @param name its path, such as {@code total.amount}
     * @param isOptional whether it may be null in a parent that is there
     */
    record Place<M>(
            Supplier<ModelType<M>> model,
            @Nullable FieldGroup<M> parent,
            String name,
            boolean isOptional,
            Function<M, ? extends @Nullable Object> accessor) {}

    final Place<M> place;
    final @Nullable FieldGroup<M> group;
    private final int index;
    private final Supplier<Typing<T>> typing;
    private final @Nullable Supplier<FieldInfo<?, ?>> referenced;
    private final @Nullable String defaultText;

    private FieldInfo(
            Place<M> place,
            int index,
            Supplier<Typing<T>> typing,
            @Nullable Supplier<FieldInfo<?, ?>> referenced,
            @Nullable FieldGroup<M> group,
            @Nullable String defaultText) {
        this.place = place;
        this.index = index;
        this.typing = new Lazy<>(typing);
        this.referenced = referenced;
        this.group = group;
        this.defaultText = defaultText;
    }

    static <M, T> FieldInfo<M, T> ofValue(
            Place<M> place, int index, Supplier<Typing<T>> typing, @Nullable String defaultText) {
        return new FieldInfo<>(place, index, typing, null, null, defaultText);
    }

    static <M, T> FieldInfo<M, T> ofReference(
            Place<M> place, int index, Supplier<Typing<T>> typing, Supplier<FieldInfo<?, ?>> referenced) {
        return new FieldInfo<>(place, index, typing, referenced, null, null);
    }

    static <M, T> FieldInfo<M, T> ofGroup(Place<M> place, Supplier<Typing<T>> typing, FieldGroup<M> group) {
        return new FieldInfo<>(place, -1, typing, null, group, null);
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
        return place.model.get();
    }

    public String name() {
        return place.name;
    }

    /** The last part of its name. */
    public String ownName() {
        return place.name.substring(place.name.lastIndexOf('.') + 1);
    }

    /** A leaf's position among those of its model. */
    public int index() {
        return index;
    }

    Typing<T> typing() {
        return typing.get();
    }

    public Column column() {
        return typing().column;
    }

    public List<Column> columns() {
        return typing().columns;
    }

    Class<T> type() {
        return typing().type;
    }

    public SqlExpression node() {
        return typing().node;
    }

    public boolean isTuple() {
        return !(node() instanceof SqlExpression.Col);
    }

    public List<FieldInfo<M, ?>> leaves() {
        return group == null ? List.of(this) : group.leaves();
    }

    public @Nullable FieldInfo<M, ?> parent() {
        return place.parent == null ? null : place.parent.info();
    }

    /** Whether it may be null while the record around it is there. */
    public boolean isOptional() {
        return place.isOptional;
    }

    /** Whether one of this group's leaves has a value whenever the group has. */
    public boolean requires(FieldInfo<M, ?> leaf) {
        for (var at = leaf; !at.equals(this); at = requireNonNull(at.parent())) {
            if (at.isOptional()) {
                return false;
            }
        }
        return true;
    }

    /** Whether it is one of the references beneath a {@link OneOfField}. */
    public boolean isAlternative() {
        return place.parent != null && place.parent.isOneOf();
    }

    public @Nullable ModelType<?> target() {
        return referenced == null ? null : referenced.get().model();
    }

    /** The field of the target whose values a reference holds. */
    FieldInfo<?, ?> referenced() {
        return requireNonNull(referenced).get();
    }

    private Class<?> owner() {
        return place.parent == null ? model().type() : place.parent.type();
    }

    /** The record's component, if a record has one for it. */
    public Optional<RecordShape.Member> member() {
        return owner().isRecord() ? Optional.of(RecordShape.of(owner()).member(ownName())) : Optional.empty();
    }

    /** What the record holds: for a reference, the {@link Ref}. */
    @Nullable
    Object component(M row) {
        return place.accessor.apply(row);
    }

    public @Nullable T get(M row) {
        return value(component(row));
    }

    @SuppressWarnings("unchecked") // A component is of the field's type, or a reference with a key of that type.
    public @Nullable T value(@Nullable Object component) {
        return (T) (referenced != null && component instanceof Ref<?> ref ? ref.keyFor(this) : component);
    }

    /** The component for a value, which for a reference is its key. */
    public @Nullable Object componentOf(@Nullable Object value) {
        if (value == null || referenced == null) {
            return value;
        }
        return value instanceof Ref<?> ref
                ? ref.heldBy(this)
                : new Ref<>(referenced().model(), value, null, this);
    }

    /** The component for the components of a row's leaves. */
    public @Nullable Object componentIn(@Nullable Object[] leaves) {
        return group == null ? leaves[index] : group.assemble(leaves);
    }

    /** Gives each of its leaves its share of a value. */
    public void spread(@Nullable Object value, BiConsumer<FieldInfo<M, ?>, @Nullable Object> action) {
        if (group == null) {
            action.accept(this, value);
        } else {
            group.spread(value, action);
        }
    }

    /** Its text, from that of each of its leaves. */
    public String textOf(List<String> leaves) {
        return group == null ? leaves.getFirst() : FieldText.join(leaves);
    }

    @SuppressWarnings("unchecked") // A converter is only ever paired with the column type that it takes.
    @Nullable
    T fromColumn(@Nullable Object stored) {
        return stored == null ? null : ((Converter<T, Object>) typing().converter).fromColumn(stored);
    }

    /** The component for a column's value. */
    public @Nullable Object decode(@Nullable Object stored) {
        var value = fromColumn(stored);
        return value == null || referenced == null
                ? value
                : new Ref<>(referenced().model(), value, null, this);
    }

    /** The component of a leaf for the values of its columns, which start at a position. A reference with a NULL in it leads nowhere. */
    public @Nullable Object decode(@Nullable Object[] cells, int first) {
        if (!isTuple()) {
            return decode(cells[first]);
        }
        var own = Arrays.asList(cells).subList(first, first + columns().size());
        return own.contains(null) ? null : decode(own);
    }

    /** The value in its one form, by the normalizers of the component and of the records inside it. */
    @SuppressWarnings("unchecked") // A normalizer gives the type that it takes.
    public @Nullable T normalize(@Nullable T value) {
        return referenced != null ? value : (T) RecordRules.of(owner()).normalizeDeeply(ownName(), value);
    }

    public boolean hasNormalizer() {
        return RecordRules.of(owner()).normalizes(ownName());
    }

    /** The column's value, as it is: for finding a row, or comparing two values. */
    public SqlExpression.Param stored(@Nullable T value) {
        var stored = value == null ? null : typing().converter.toColumn(value);
        return isTuple() ? Tuples.parameter(node(), stored, FieldInfo::bound) : bound(column().type(), stored);
    }

    private static SqlExpression.Param bound(SqlType type, @Nullable Object stored) {
        return new SqlExpression.Param(type, stored == null ? null : Values.normalize(type, stored));
    }

    /** Whether the column would hold the same for both. */
    public boolean same(@Nullable T one, @Nullable T other) {
        return Objects.deepEquals(one, other)
                || Objects.deepEquals(stored(one).value(), stored(other).value());
    }

    /** A leaf's stored value for a component that is to be written: normalized, and with whatever is wrong with it added to the list. */
    public SqlExpression.Param encode(@Nullable Object component, List<FieldError> errors) {
        if (Omitted.is(component)) {
            throw new ConfigurationException(
                    "%s was not loaded, so it cannot be written. Read the row without calling without(...)."
                            .formatted(this));
        }
        var value = normalize(value(component));
        var param = stored(value);
        // Whether an optional record may lack this part is a question for the whole record.
        if (value != null || isOptional() || !column().isNullable()) {
            var faults = columnFaults(param);
            (faults.isEmpty() && referenced == null ? constraintFaults(value) : faults)
                    .forEach(error -> errors.add(error.under(name())));
        }
        return param;
    }

    private List<FieldError> columnFaults(SqlExpression.Param param) {
        for (var cell : Tuples.cells(param)) {
            var faults = cell.value() != null
                    ? Values.fault(limits(cell.type()), cell.value())
                    : column().isNullable() ? List.<FieldError>of() : List.of(Constraints.required());
            if (!faults.isEmpty()) {
                return faults;
            }
        }
        return List.of();
    }

    /** The usual limit on a decimal with no fixed digits is what every database can hold. An adopted one has only its own. */
    private SqlType limits(SqlType type) {
        return type.equals(SqlType.DECIMAL) && column().nativeForm() != null ? SqlType.decimal(2000, 1000) : type;
    }

    /** What the component's validation annotations find wrong with a value. */
    List<FieldError> constraintFaults(@Nullable Object value) {
        var member = member().orElse(null);
        if (member == null) {
            return List.of();
        }
        var inside = group == null ? RecordRules.brokenInside(member.type(), value, false) : List.<FieldError>of();
        return inside.isEmpty() ? Constraints.check(owner(), member, value) : inside;
    }

    public Assignment<M> assign(@Nullable T value) {
        var errors = new ArrayList<FieldError>();
        var parts = new ArrayList<Assignment<M>>();
        spread(value, (leaf, part) -> parts.add(new Assignment<>(leaf, leaf.encode(part, errors))));
        if (!errors.isEmpty()) {
            throw new ValidationException(errors);
        }
        return group == null ? parts.getFirst() : new Assignment<>(this, stored(normalize(value)));
    }

    List<FieldError> faults(@Nullable T value) {
        var errors = new ArrayList<FieldError>();
        spread(value, (leaf, part) -> leaf.encode(part, errors));
        return errors.stream()
                .map(error -> error.at(error.field().substring(name().length()).replaceFirst("^\\.", "")))
                .toList();
    }

    /** That of a new row. A part of an optional record has none, since the record is not there. */
    Optional<T> defaultValue() {
        return column().defaultText() == null ? Optional.empty() : declaredDefault();
    }

    /** The value of its {@code @Default}. */
    public Optional<T> declaredDefault() {
        return Optional.ofNullable(defaultText)
                .map(text -> requireNonNull(fromColumn(Values.parse(column().type(), text))));
    }

    /** What a new row holds until the ORM or the database has filled it in. */
    public @Nullable Object placeholder() {
        if (column().isSerial() && model().unsavedKey() != null) {
            return model().unsavedKey();
        }
        if (column().isNullable()
                && isOptional()
                && !column().isGenerated()
                && (column().defaultSql() != null || column().computedSql() != null)) {
            return null;
        }
        return type().isEnum()
                ? type().getEnumConstants()[0]
                : decode(Values.parse(column().type(), Values.zero(column().type())));
    }

    /** Whether a new row with this component leaves the column to the database. A row with no record, as of a dump, means every value that it has. */
    public boolean isLeftToDatabase(@Nullable Object component) {
        if (column().defaultSql() == null) {
            return column().computedSql() != null;
        }
        if (model().type() == Row.class) {
            return component == null && !column().isNullable();
        }
        return component == null || same(value(component), value(placeholder()));
    }

    /** Puts what each of its columns gets of a value. */
    public void putColumns(SqlExpression value, Map<Column, SqlExpression> into) {
        var parts = Tuples.parts(value);
        for (int i = 0; i < parts.size(); i++) {
            into.put(columns().get(i), parts.get(i));
        }
    }

    /** How a user writes its constant. */
    String constant() {
        return model().constant(isAlternative() ? requireNonNull(parent()).name() : name());
    }

    @Override
    public String toString() {
        return model().name() + "." + name();
    }
}
