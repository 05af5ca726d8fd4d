package dev.reinhardt.db;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.core.internal.Identifiers;
import dev.reinhardt.core.internal.Lazy;
import dev.reinhardt.core.internal.Names;
import dev.reinhardt.db.internal.sql.RowGuard;
import dev.reinhardt.db.internal.sql.Tuples;
import dev.reinhardt.db.model.IndexDeclaration;
import dev.reinhardt.db.policy.Policy;
import dev.reinhardt.db.policy.Viewer;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.Constraint;
import dev.reinhardt.db.schema.FullText;
import dev.reinhardt.db.schema.OnDelete;
import dev.reinhardt.db.schema.SqlType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Describes a model. Declare its components in the record's order. Generated code calls this; not thread-safe. */
public final class ModelBuilder<M> {
    final ModelDeclaration<M> declared;
    /** The group whose parts it declares, unless it declares the model's own components. */
    private final @Nullable FieldGroup<M> group;

    private final @Nullable ModelBuilder<M> outer;
    private final String prefix;
    private final boolean inOptional;
    private final boolean inKey;

    ModelBuilder(Class<M> type, String name, String app, String table) {
        this.declared = new ModelDeclaration<>(type, name, app, table);
        this.group = null;
        this.outer = null;
        this.prefix = "";
        this.inOptional = false;
        this.inKey = false;
    }

    private ModelBuilder(ModelBuilder<M> outer, FieldGroup<M> group, String prefix, boolean key) {
        this.declared = outer.declared;
        this.group = group;
        this.outer = outer;
        this.prefix = outer.prefix + prefix;
        this.inOptional = outer.inOptional || group.info().isOptional();
        this.inKey = outer.inKey || key;
    }

    /** The class that holds the constants, for messages that say what to write. */
    public ModelBuilder<M> constantsIn(Class<?> holder) {
        declared.constants = holder.getSimpleName();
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

    /** A list. The type of its column is {@link SqlType#listOf}, and the converter is that of one item. */
    @SuppressWarnings("unchecked") // A generic type has only its raw class.
    public <E> ListField<M, E> list(
            String name,
            Column column,
            Class<E> type,
            Converter<E, ?> converter,
            Function<M, @Nullable List<E>> accessor) {
        var items = new ListConverter<>(type, requireNonNull(column.type().element()), converter);
        return add(new ListField<>(info(name, column, (Class<List<E>>) (Class<?>) List.class, items, accessor), items));
    }

    /** An embedded record, or with {@code key}, a composite key. Give the builder that it returns to the record's {@link EmbeddedField}. */
    public <E> ModelBuilder<M> embed(
            String name,
            String prefix,
            boolean nullable,
            boolean key,
            Class<E> type,
            Function<M, @Nullable E> accessor) {
        return grouping(place(name, nullable, accessor), prefix, key, type, FieldGroup.ofRecord(type));
    }

    /** For the fields of a record that belong to no model, and only tell its defaults. */
    public static <E> ModelBuilder<E> apart(Class<E> type) {
        return new ModelBuilder<>(type, type.getSimpleName(), "", "_")
                .embed("self", "", false, false, type, value -> value);
    }

    /** In the builder of an embedded record, reads the component at this position from a row. */
    @SuppressWarnings({"unchecked", "NullAway"}) // The caller declares that component with its type.
    public <T extends @Nullable Object> Function<M, T> component(int index) {
        var whole = requireNonNull(group);
        return row -> (T) whole.part(whole.info().component(row), index);
    }

    /** A reference to one of several models, with a foreign key for each. */
    @SuppressWarnings("unchecked") // The group's values are references to those models.
    public <S> OneOfField<M, S> oneOf(
            String name,
            String prefix,
            boolean nullable,
            OnDelete onDelete,
            boolean unique,
            boolean indexed,
            List<OneOfField.Target<? extends S>> targets,
            Function<M, @Nullable Ref<S>> accessor) {
        var parts = grouping(place(name, nullable, accessor), prefix, false, Ref.class, OneOfField.shape(targets));
        var field = new OneOfField<M, S>(parts.groupInfo(), targets);
        parts.declareGroup(field);
        for (int i = 0; i < targets.size(); i++) {
            var own = Names.snake(targets.get(i).type().getSimpleName());
            var reference = parts.reference(
                    Names.camel(own),
                    own + "_id",
                    true,
                    ((OneOfField.Target<S>) targets.get(i)).model(),
                    parts.<@Nullable Ref<?>>component(i));
            foreignKey("", reference, onDelete);
            if (unique || indexed) {
                index("", unique, "", List.of(reference));
            }
        }
        return field;
    }

    /** What a new row holds in a field that the database fills in. */
    @SuppressWarnings("NullAway") // It is null only for a field that may be.
    public static <T> T placeholder(Field<?, T> field) {
        var info = FieldInfo.of(field);
        return info.value(info.placeholder());
    }

    /** A reference. Its column takes the type of the target's key. */
    public <R, K> RefField<M, R, K> reference(
            String name,
            String column,
            boolean nullable,
            Supplier<ModelType<R>> target,
            Function<M, ? extends @Nullable Ref<?>> accessor) {
        return reference(
                name, column, List.of(), nullable, target, () -> target.get().key(), accessor);
    }

    /**
     * A reference to the key or to a unique field.
     *
     * @param column its name; where there are several, what starts each, less a final {@code _id}
     * @param columns the names of several, if not the usual ones
     */
    @SuppressWarnings("unchecked") // The caller names the type of the target's field.
    public <R, K> RefField<M, R, K> reference(
            String name,
            String column,
            List<String> columns,
            boolean nullable,
            Supplier<ModelType<R>> target,
            Supplier<Field<R, ?>> to,
            Function<M, ? extends @Nullable Ref<?>> accessor) {
        Supplier<FieldInfo<?, ?>> referenced = new Lazy<>(() -> FieldInfo.of(to.get()));
        Supplier<FieldInfo.Typing<K>> typing = () -> {
            var key = (FieldInfo.Typing<K>) referenced.get().typing();
            var own = placed(new Column(
                    column,
                    key.column().type(),
                    nullable,
                    false,
                    false,
                    null,
                    null,
                    null,
                    key.column().constants(),
                    key.column().nativeForm()));
            if (!referenced.get().isTuple()) {
                return FieldInfo.Typing.single(declared.table, own, key.type(), key.converter());
            }
            var several = referringColumns(own, columns, key.columns());
            return FieldInfo.Typing.tuple(declared.table, own, several, key.type(), key.converter());
        };
        return add(new RefField<>(
                FieldInfo.ofReference(place(name, nullable, accessor), declared.position(), typing, referenced),
                target));
    }

    /** The far side of a reference or link, for which the record has no component. */
    public <R> ToMany<M, R> toMany(Supplier<ToMany<M, R>> relation) {
        return new ToMany<>(() -> relation.get().path());
    }

    /** The far side of a reference or link, with a {@link Many} component. */
    public <R> ManyField<M, R> many(String name, Supplier<ToMany<M, R>> relation) {
        return addMany(
                new ManyField<>(name, declared.position(), () -> relation.get().path()));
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
        return addMany(LinkField.declare(declared, name, target));
    }

    public ModelBuilder<M> role(ModelType.Role role, Field<M, ?> field) {
        declared.roles.put(role, FieldInfo.of(field));
        return this;
    }

    /** An empty name stands for one made from the table and columns; an empty {@code where}, for all rows. */
    public ModelBuilder<M> index(String name, boolean unique, String where, List<Field<M, ?>> fields) {
        return index(new IndexDeclaration<>(name, unique, fields).where(where));
    }

    public ModelBuilder<M> index(IndexDeclaration<M> index) {
        declared.constraints.add(() -> {
            var made = index.on(declared.table);
            declared.messages.put(made.name(), index.message());
            return made;
        });
        return this;
    }

    /** The order of its rows in a query that names none. */
    public ModelBuilder<M> orderBy(Supplier<List<Order<M>>> order) {
        declared.order = order;
        return this;
    }

    /** Has migrations leave its table alone. */
    public ModelBuilder<M> unmanaged() {
        declared.managed = false;
        return this;
    }

    /** Says that another program made its table, as {@link Model#adopted} does. */
    public ModelBuilder<M> adopted() {
        declared.adopted = true;
        return this;
    }

    /** Has 0 be a key like any other, as {@link Id#zeroIsKey} does. */
    public ModelBuilder<M> zeroIsKey() {
        declared.zeroIsKey = true;
        return this;
    }

    /** Refuses every write, and has migrations leave its table alone. */
    public ModelBuilder<M> readOnly() {
        declared.readOnly = true;
        return unmanaged();
    }

    /** Limits the rows that a viewer has, as {@link Policy} does. */
    public <V extends Viewer> ModelBuilder<M> policy(
            Policy.Access access, Class<V> viewer, Function<V, Condition<M>> condition) {
        declared.policies.add(new RowGuard.Rule(access, viewer, given -> condition.apply(viewer.cast(given)).node));
        return this;
    }

    /** The field that a new row gets from the viewer's policy. */
    public ModelBuilder<M> tenant(Field<M, ?> field) {
        declared.tenant = field;
        return this;
    }

    /** Has a delete only mark its rows. */
    public ModelBuilder<M> softDelete() {
        declared.softDelete = true;
        return this;
    }

    /** Has each commit that writes it tell the live queries. */
    public ModelBuilder<M> live() {
        declared.live = true;
        return this;
    }

    /** Keeps the history of its rows, without these fields. */
    public ModelBuilder<M> tracked(List<Field<M, ?>> excluded) {
        declared.untracked = excluded;
        return this;
    }

    /** Models that refer to it, for a delete to follow on a database that no project has opened. */
    public ModelBuilder<M> referredToBy(Supplier<List<ModelType<?>>> models) {
        declared.referrers = models;
        return this;
    }
    /** An index for searching text. An empty name stands for one made from the table. */
    public ModelBuilder<M> searchIndex(String name, String language, boolean ignoreAccents, List<TextField<M>> fields) {
        declared.constraints.add(() -> new Constraint.Indexed(
                name.isEmpty() ? Identifiers.join(List.of(declared.table, "search")) : name,
                fields.stream().map(field -> field.column().name()).toList(),
                false,
                "",
                new FullText(language, ignoreAccents)));
        return this;
    }

    public ModelBuilder<M> foreignKey(String name, RefField<M, ?, ?> field, OnDelete onDelete) {
        if (onDelete == OnDelete.SET_NULL) {
            declared.cleared.add(field.info);
        }
        declared.constraints.add(() -> {
            var columns = names(field.columns());
            return new Constraint.References(
                    name.isEmpty()
                            ? Identifiers.join(List.of(declared.table, String.join("_", columns), "fkey"))
                            : name,
                    columns,
                    field.target().tableName(),
                    names(field.info.referenced().columns()),
                    onDelete);
        });
        return this;
    }

    /** An empty message stands for one that names the constraint. */
    public ModelBuilder<M> check(String name, String sql, String message) {
        declared.messages.put(name, message);
        declared.constraints.add(() -> new Constraint.Checked(name, sql));
        return this;
    }

    public ModelType<M> build(ModelType.Factory<M> factory) {
        declared.built = new ModelType<>(declared, factory);
        return declared.built;
    }

    /** For a table with no record, whose key columns have been declared as fields of their own. The key is then a list of their values. */
    void keyByColumns(List<Field<M, ?>> parts) {
        var place = place(
                "key", false, row -> parts.stream().map(part -> part.get(row)).toList());
        var key = new FieldGroup<>(
                place, declared.table, Column.of("key", Tuples.TYPE).key(), List.class, FieldGroup.ofList());
        key.parts.addAll(parts);
        declared.compositeKey = new ValueField<>(key.info());
    }

    @SuppressWarnings("unchecked") // The caller made this builder for that type.
    <T> FieldInfo<M, T> groupInfo() {
        return (FieldInfo<M, T>) requireNonNull(group).info();
    }

    /** Makes the group of this builder a component of the record around it. */
    void declareGroup(Field<M, ?> field) {
        var around = requireNonNull(outer);
        around.addComponent(field);
        declared.groups.add(field);
        if (inKey && !around.inKey) {
            declared.compositeKey = field;
        }
    }

    private ModelBuilder<M> grouping(
            FieldInfo.Place<M> place, String prefix, boolean key, Class<?> type, FieldGroup.Shape shape) {
        var whole = new Column(
                Identifiers.join(List.of(Names.snake(place.name()))),
                Tuples.TYPE,
                inOptional || place.isOptional(),
                inKey || key,
                false,
                null);
        return new ModelBuilder<>(this, new FieldGroup<>(place, declared.table, whole, type, shape), prefix, key);
    }

    private static List<String> names(List<Column> columns) {
        return columns.stream().map(Column::name).toList();
    }

    private List<Column> referringColumns(Column whole, List<String> given, List<Column> key) {
        var columns = new ArrayList<Column>();
        for (var theirs : key) {
            var name = given.isEmpty()
                    ? Identifiers.join(List.of(whole.name().replaceFirst("_id$", ""), theirs.name()))
                    : prefix + given.get(columns.size());
            columns.add(whole.withName(name)
                    .withType(theirs.type())
                    .withNativeForm(theirs.nativeForm())
                    .withConstants(theirs.constants().toArray(String[]::new)));
        }
        return columns;
    }

    private FieldInfo.Place<M> place(String name, boolean optional, Function<M, ? extends @Nullable Object> accessor) {
        return new FieldInfo.Place<>(
                declared::model, group, group == null ? name : group.info().name() + "." + name, optional, accessor);
    }

    /** The column as the table has it. In an optional record it takes NULL, and a default would make that record seem to be there. */
    private Column placed(Column column) {
        if (group == null) {
            return column;
        }
        var named = column.withName(prefix + column.name());
        return inKey ? named.key() : inOptional ? named.nullable().withDefault(null) : named;
    }

    private <T> FieldInfo<M, T> info(
            String name, Column given, Class<T> type, Converter<T, ?> converter, Function<M, @Nullable T> accessor) {
        var text = given.defaultText() == null
                ? null
                : FieldText.storedDefault(given.defaultText(), given.type(), type, converter);
        var column = placed(text == null ? given : given.withDefault(text));
        return FieldInfo.ofValue(
                place(name, given.isNullable(), accessor),
                declared.position(),
                () -> FieldInfo.Typing.single(declared.table, column, type, new TypedConverter<>(type, converter)),
                text);
    }

    private void addComponent(Field<M, ?> field) {
        if (group == null) {
            declared.components.add(field);
        } else {
            group.parts.add(field);
        }
    }

    private <F extends Field<M, ?>> F add(F field) {
        declared.fields.add(field);
        addComponent(field);
        return field;
    }

    private <F extends ManyField<M, ?>> F addMany(F field) {
        declared.many.add(field);
        declared.components.add(field);
        return field;
    }
}
