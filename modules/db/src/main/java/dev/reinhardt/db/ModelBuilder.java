package dev.reinhardt.db;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.core.internal.Conversions;
import dev.reinhardt.core.internal.Identifiers;
import dev.reinhardt.core.internal.Names;
import dev.reinhardt.db.internal.sql.Values;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.Constraint;
import dev.reinhardt.db.schema.FullText;
import dev.reinhardt.db.schema.OnDelete;
import dev.reinhardt.db.schema.SqlType;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Describes a model. Declare its components in the record's order. Generated code calls this; not thread-safe. */
public final class ModelBuilder<M> {
    final Class<M> type;
    final String name;
    final String app;
    final String table;
    final List<Field<M, ?>> fields = new ArrayList<>();
    final List<ManyField<M, ?>> many = new ArrayList<>();
    final List<Supplier<Constraint>> constraints = new ArrayList<>();
    final Map<ModelType.Role, FieldInfo<M, ?>> roles = new EnumMap<>(ModelType.Role.class);
    final Map<String, String> checkMessages = new HashMap<>();
    String constants;
    private @Nullable ModelType<M> built;

    ModelBuilder(Class<M> type, String name, String app, String table) {
        this.type = type;
        this.name = name;
        this.app = app;
        this.table = Identifiers.require(table);
        this.constants = name;
    }

    /** The class that holds the constants, for messages that say what to write. */
    public ModelBuilder<M> constantsIn(Class<?> holder) {
        this.constants = holder.getSimpleName();
        return this;
    }

    public TextField<M> text(String name, Column column, Function<M, @Nullable String> accessor) {
        return add(new TextField<>(info(name, column, String.class, Converters.none(), accessor)));
    }

    public <N extends Number> NumberField<M, N> number(
            String name, Column column, Class<N> type, Converter<N, ?> converter, Function<M, @Nullable N> accessor) {
        return add(new NumberField<>(info(name, column, type, converter, accessor)));
    }

    public <T> TimeField<M, T> time(
            String name, Column column, Class<T> type, Converter<T, ?> converter, Function<M, @Nullable T> accessor) {
        return add(new TimeField<>(info(name, column, type, converter, accessor)));
    }

    public <T> OrderedField<M, T> ordered(
            String name, Column column, Class<T> type, Converter<T, ?> converter, Function<M, @Nullable T> accessor) {
        return add(new OrderedField<>(info(name, column, type, converter, accessor)));
    }

    @SuppressWarnings("unchecked") // A generic type has only its raw class.
    public <T> ValueField<M, T> value(
            String name,
            Column column,
            Class<? super T> type,
            Converter<T, ?> converter,
            Function<M, @Nullable T> accessor) {
        return add(new ValueField<>(info(name, column, (Class<T>) type, converter, accessor)));
    }

    /** A reference. Its column takes the type of the target's key. */
    @SuppressWarnings("unchecked") // The caller names the type of the target's key.
    public <R, K> RefField<M, R, K> reference(
            String name,
            String column,
            boolean nullable,
            Supplier<ModelType<R>> target,
            Function<M, ? extends @Nullable Ref<?>> accessor) {
        Supplier<FieldInfo.Typing<K>> typing = () -> {
            var key = (FieldInfo.Typing<K>) target.get().keyInfo().typing();
            return new FieldInfo.Typing<>(
                    new Column(column, key.column().type(), nullable, false, false, null), key.type(), key.converter());
        };
        return add(new RefField<>(
                new FieldInfo<M, K>(this::model, table, name, position(), typing, accessor, target), target));
    }

    /** The far side of a reference or link, for which the record has no component. */
    public <R> ToMany<M, R> toMany(Supplier<ToMany<M, R>> relation) {
        return new ToMany<>(() -> relation.get().path());
    }

    /** The far side of a reference or link, with a {@link Many} component. */
    public <R> ManyField<M, R> many(String name, Supplier<ToMany<M, R>> relation) {
        return addMany(new ManyField<>(name, position(), () -> relation.get().path()));
    }

    public <R> ReverseOne<M, R> reverseOne(Supplier<RefField<R, M, ?>> reference) {
        return new ReverseOne<>(reference);
    }

    /** A many-to-many relation through a model that refers to both sides. */
    public static <M, L, R> ToMany<M, R> through(RefField<L, M, ?> back, RefField<L, R, ?> forward) {
        return new ToMany<>(() -> new ManyPath<>(back, forward));
    }

    /** The other direction of a many-to-many relation. */
    public static <M, R> ToMany<R, M> opposite(ToMany<M, R> relation) {
        return new ToMany<>(() -> opposite(relation.path()));
    }

    private static <M, L, R> ManyPath<R, L, M> opposite(ManyPath<M, L, R> path) {
        return new ManyPath<>(requireNonNull(path.forward()), path.back());
    }

    /** A many-to-many relation with a link table, named after this table and the component. */
    public <R> LinkField<M, R> links(String name, Supplier<ModelType<R>> target) {
        var link = new ModelBuilder<>(
                LinkField.Link.class,
                this.name + Names.pascal(name),
                app,
                Identifiers.join(List.of(table, Names.snake(name))));
        link.number(
                "id",
                Column.of("id", SqlType.BIGINT).key().generated(),
                Long.class,
                Converters.none(),
                LinkField.Link::id);
        var source = link.<M, Object>reference("source", "source_id", false, this::model, LinkField.Link::source);
        var far = link.<R, Object>reference("target", "target_id", false, target, LinkField.Link::target);
        link.foreignKey("", source, OnDelete.CASCADE)
                .foreignKey("", far, OnDelete.CASCADE)
                .index("", true, "", List.of(source, far))
                .index("", false, "", List.of(far))
                .build(values -> new LinkField.Link(
                        (Long) requireNonNull(values[0]), (Ref<?>) requireNonNull(values[1]), (Ref<?>)
                                requireNonNull(values[2])));
        return addMany(new LinkField<>(name, position(), source, far));
    }

    public ModelBuilder<M> role(ModelType.Role role, Field<M, ?> field) {
        roles.put(role, FieldInfo.of(field));
        return this;
    }

    /** An empty name stands for one made from the table and columns; an empty {@code where}, for all rows. */
    public ModelBuilder<M> index(String name, boolean unique, String where, List<Field<M, ?>> fields) {
        constraints.add(() -> {
            var columns = fields.stream().map(field -> field.column().name()).toList();
            return new Constraint.Indexed(named(name, columns, unique ? "key" : "idx"), columns, unique, where);
        });
        return this;
    }
    /** An index for searching text. An empty name stands for one made from the table. */
    public ModelBuilder<M> searchIndex(String name, String language, boolean ignoreAccents, List<TextField<M>> fields) {
        constraints.add(() -> new Constraint.Indexed(
                name.isEmpty() ? Identifiers.join(List.of(table, "search")) : name,
                fields.stream().map(field -> field.column().name()).toList(),
                false,
                "",
                new FullText(language, ignoreAccents)));
        return this;
    }

    public ModelBuilder<M> foreignKey(String name, RefField<M, ?, ?> field, OnDelete onDelete) {
        constraints.add(() -> new Constraint.References(
                named(name, List.of(field.column().name()), "fkey"),
                field.column().name(),
                field.target().tableName(),
                field.target().key().column().name(),
                onDelete));
        return this;
    }

    /** An empty message stands for one that names the constraint. */
    public ModelBuilder<M> check(String name, String sql, String message) {
        checkMessages.put(name, message);
        constraints.add(() -> new Constraint.Checked(name, sql));
        return this;
    }

    public ModelType<M> build(ModelType.Factory<M> factory) {
        built = new ModelType<>(this, factory);
        return built;
    }

    private String named(String given, List<String> columns, String suffix) {
        return given.isEmpty() ? Identifiers.join(List.of(table, String.join("_", columns), suffix)) : given;
    }

    private ModelType<M> model() {
        return requireNonNull(built);
    }

    private int position() {
        return fields.size() + many.size();
    }

    private <T> FieldInfo<M, T> info(
            String name, Column given, Class<T> type, Converter<T, ?> converter, Function<M, @Nullable T> accessor) {
        var text = given.defaultText();
        // A default is written for the model's type, and kept as the column's value.
        var column = text == null
                ? given
                : given.withDefault(Values.format(Conversions.find(type)
                        .filter(_ -> given.type().kind() != SqlType.Kind.JSON)
                        .flatMap(conversion -> conversion.parse(text))
                        .map(value -> Values.normalize(given.type(), converter.toColumn(value)))
                        .orElseGet(() -> Values.parse(given.type(), text))));
        return new FieldInfo<>(
                this::model,
                table,
                name,
                position(),
                () -> new FieldInfo.Typing<>(column, type, new TypedConverter<>(type, converter)),
                accessor,
                null);
    }

    private <F extends Field<M, ?>> F add(F field) {
        fields.add(field);
        return field;
    }

    private <F extends ManyField<M, ?>> F addMany(F field) {
        many.add(field);
        return field;
    }
}
