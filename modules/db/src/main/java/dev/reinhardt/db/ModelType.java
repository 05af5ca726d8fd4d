package dev.reinhardt.db;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.reinhardt.core.Installed;
import dev.reinhardt.core.Part;
import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.core.internal.Internal;
import dev.reinhardt.core.internal.Lazy;
import dev.reinhardt.core.internal.Names;
import dev.reinhardt.core.internal.RecordShape;
import dev.reinhardt.db.internal.TablePrefix;
import dev.reinhardt.db.internal.sql.Source;
import dev.reinhardt.db.internal.sql.Tuples;
import dev.reinhardt.db.internal.write.Writes;
import dev.reinhardt.db.model.Misfit;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.Constraint;
import dev.reinhardt.db.schema.Table;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What is known of a model: its table, its fields and how to make its rows. The processor writes one as {@code MODEL}. Immutable. */
public final class ModelType<M> implements Part {
    /** Makes a row from its components, in order. */
    @FunctionalInterface
    public interface Factory<M> {
        M create(@Nullable Object[] components);
    }

    /** What the ORM writes into a field by itself. */
    public enum Role {
        CREATED_AT,
        UPDATED_AT,
        VERSION
    }

    private final ModelDeclaration<M> declared;
    private final Factory<M> factory;
    private final List<Field<M, ?>> fields;
    private final List<FieldInfo<M, ?>> infos;
    private final List<ManyField<M, ?>> many;
    private final Map<Role, FieldInfo<M, ?>> roles;
    private final Field<M, ?> key;
    private final Supplier<Table> table;
    private final Safeguards<M> safeguards;
    private final Supplier<Source.Stored> source = new Lazy<>(this::readSource);
    private final Supplier<RowRules<M>> rules = new Lazy<>(() -> new RowRules<>(this));
    private final Supplier<Loads<M>> plain = new Lazy<>(() -> new Loads<>(this, List.of()));

    ModelType(ModelDeclaration<M> declared, Factory<M> factory) {
        this.declared = declared;
        this.factory = factory;
        this.fields = List.copyOf(declared.fields);
        this.infos = fields.stream().<FieldInfo<M, ?>>map(FieldInfo::of).toList();
        this.many = List.copyOf(declared.many);
        this.roles = Map.copyOf(declared.roles);
        this.key = declared.compositeKey != null
                ? declared.compositeKey
                : fields.stream()
                        .filter(field ->
                                !(field instanceof RefField) && field.column().isKey())
                        .findFirst()
                        .orElseThrow(() -> new ConfigurationException(
                                declared.name + " has no key. Mark one component with @Id."));
        this.table = new Lazy<>(declared::table);
        this.safeguards = new Safeguards<>(this, declared);
    }

    /** Starts a description by hand, as generated code does. */
    public static <M> ModelBuilder<M> builder(Class<M> type, String app, String table) {
        return new ModelBuilder<>(type, type.getSimpleName(), app, TablePrefix.of(type) + table);
    }

    /** The models of a project, with those of their link tables. */
    @Internal
    public static List<ModelType<?>> allOf(Installed installed) {
        return installed.all(Part.class).stream()
                .flatMap(part ->
                        part instanceof ModelType<?> model ? model.withLinks().stream() : Stream.<ModelType<?>>empty())
                .distinct()
                .toList();
    }

    public Class<M> type() {
        return declared.type;
    }

    public String app() {
        return declared.app;
    }

    /** Such as {@code Question}. */
    public String name() {
        return declared.name;
    }

    /** Such as {@code Questions}: the name of the class of its constants. */
    public String plural() {
        return declared.constants;
    }

    public Table table() {
        return table.get();
    }

    public Field<M, ?> key() {
        return key;
    }

    /** Its fields, with the parts of each embedded record in place of that record. */
    public List<Field<M, ?>> fields() {
        return fields;
    }

    /** Whether migrations create and change its table. */
    public boolean isManaged() {
        return declared.managed;
    }

    /** Whether its rows can only be read: those of a view, or of a table with no key. */
    public boolean isReadOnly() {
        return declared.readOnly || (isKeyless() && type() != Row.class);
    }

    /** Whether it is declared as read-only, so that its rows are no data of its own. */
    @Internal
    public boolean isView() {
        return declared.readOnly;
    }

    @Internal
    public boolean isKeyless() {
        return key.column().isDigest();
    }

    /** Whether another program may have made its table. */
    @Internal
    public boolean isAdopted() {
        return declared.adopted;
    }

    /** When a row was deleted softly, for a query set that has such rows. It is NULL in a live row. */
    public TimeExpr<M, Instant> deletedAt() {
        return new TimeExpr<>(safeguards.requireSoftDelete(), Converters.none());
    }

    @Internal
    public Safeguards<M> safeguards() {
        return safeguards;
    }

    /** The order of its rows in a query that names none, before the key. */
    public List<Order<M>> defaultOrder() {
        return declared.order.get();
    }

    /** Reads every row, and gives the action each value that the model could not read. */
    public void findMisfits(Database db, Consumer<Misfit> action) {
        new StoredValues<>(db, this).check(action);
    }

    /** Its embedded records at any depth, and its references to one of several models. */
    @Internal
    public List<Field<M, ?>> groups() {
        return declared.groups;
    }

    /** The field with this name or path, which may be a whole embedded record. */
    public Optional<Field<M, ?>> field(String name) {
        return Stream.concat(fields.stream(), declared.groups.stream())
                .filter(field -> field.name().equals(name))
                .findFirst();
    }

    /** The field that has a role. */
    public Optional<Field<M, ?>> field(Role role) {
        return Optional.ofNullable(roles.get(role)).flatMap(info -> field(info.name()));
    }

    /** The to-many relations that it has components for. */
    public List<ManyField<M, ?>> manyFields() {
        return many;
    }

    /** This model, and those of the link tables that its many-to-many relations own. */
    @Internal
    public List<ModelType<?>> withLinks() {
        Stream<ModelType<?>> links = many.stream()
                .flatMap(field -> field instanceof LinkField<?, ?> link ? Stream.of(link.linkModel()) : Stream.empty());
        return Stream.<ModelType<?>>concat(Stream.of(this), links).toList();
    }

    /** All its rows. Nothing runs until a result is asked for. */
    public QuerySet<M> objects(Database db) {
        return new QuerySet<>(db, this);
    }

    /** A reference that holds the row. */
    public Ref<M> ref(M row) {
        if (isUnsaved(row)) {
            throw new ConfigurationException(
                    "This %s has not been saved, so it has no key. Save it, and use the row that save returns."
                            .formatted(name()));
        }
        return new Ref<>(this, requireNonNull(key.get(row)), row, null);
    }

    /** A reference that holds only a key. */
    public Ref<M> refTo(Object key) {
        return new Ref<>(this, checkKey(key), null, null);
    }

    /** Inserts a new row or updates an existing one, and returns it as it is stored. */
    public M save(Database db, M row) {
        return new Writes<>(db, this).save(row);
    }

    /** As {@link #save}, but writes only the columns that differ from the row as it was read. */
    public M saveChanges(Database db, M before, M after) {
        return new Writes<>(db, this).saveChanges(before, after);
    }

    /** Deletes a row, and says whether it was there. */
    public boolean delete(Database db, M row) {
        return new Writes<>(db, this).delete(row);
    }

    /** Reads the row again. */
    public M refresh(Database db, M row) {
        return ref(row).fetch(db);
    }

    /** Whether the ORM or the database fills the field in, so that no client should. */
    @Internal
    public boolean isAutomatic(Field<M, ?> field) {
        return field.column().isGenerated()
                || field.column().computedSql() != null
                || roles.containsValue(FieldInfo.of(field))
                || (safeguards.isTenant(field) && safeguards.tenantValue() != null);
    }

    /** Whether an index makes this one field unique. */
    @Internal
    public boolean isUnique(Field<M, ?> field) {
        var columns = field.columns().stream().map(Column::name).collect(toSet());
        return Set.copyOf(field.columns()).equals(Set.copyOf(key.columns()))
                || table().constraints(Constraint.Indexed.class).stream().anyMatch(index -> index.makesUnique(columns));
    }

    /** A copy of a row with these values, or with no row, a new one with defaults for the rest. For code that works on any model; a reference is given by its key. */
    public M build(@Nullable M row, Map<? extends Field<M, ?>, ? extends @Nullable Object> changes) {
        var values = row == null ? emptyValues() : values(row);
        var given = new HashMap<FieldInfo<M, ?>, @Nullable Object>();
        changes.forEach((field, value) -> FieldInfo.of(field).spread(value, given::put));
        for (var field : fields) {
            var info = FieldInfo.of(field);
            if (given.containsKey(info)) {
                values[info.index()] = info.componentOf(given.get(info));
            } else if (row == null) {
                values[info.index()] = safeguards.isTenant(field)
                                || isAutomatic(field)
                                || field.column().defaultSql() != null
                        ? info.placeholder()
                        : field.defaultValue().orElse(null);
            }
            if (values[info.index()] == null && !field.column().isNullable()) {
                throw new ConfigurationException(
                        "Nothing gives %s a value. Let the client send it, set it on the server, or give it a @Default."
                                .formatted(field));
            }
        }
        return create(values);
    }

    /** Whether its key is yet to be generated. */
    @Internal
    public boolean isUnsaved(M row) {
        return isPlaceholder(key.get(row));
    }

    @Override
    public String toString() {
        return app() + "." + name();
    }

    @Internal
    public boolean isPlaceholder(@Nullable Object value) {
        return key.column().isGenerated()
                && (value == null
                        || (type() != Row.class && (declared.zeroIsKey ? value.equals(unsavedKey()) : isZero(value))));
    }

    /** What a new row holds as its generated key, where that is not its type's emptiest value. */
    @Nullable
    Object unsavedKey() {
        return !declared.zeroIsKey
                ? null
                : key.type() == Long.class ? (Object) Long.MIN_VALUE : (Object) Integer.MIN_VALUE;
    }

    private static boolean isZero(Object key) {
        return key instanceof Number number ? number.longValue() == 0 : key.equals(new UUID(0, 0));
    }

    Object checkKey(Object given) {
        // An int literal is the natural way to write a small key.
        var value = given instanceof Integer small && key.type() == Long.class ? Long.valueOf(small) : given;
        if (!key.type().isInstance(value)) {
            throw new ConfigurationException("The key of %s is a %s, not a %s."
                    .formatted(
                            name(), key.type().getSimpleName(), given.getClass().getSimpleName()));
        }
        return value;
    }

    @Internal
    public String tableName() {
        return declared.table;
    }

    /** What a user is told of a broken constraint. Empty stands for the usual words. */
    @Internal
    public String messageOf(String constraint) {
        boolean several = table().findConstraint(constraint).orElse(null) instanceof Constraint.Indexed index
                && index.valueColumns().size() > 1;
        var own = declared.messages.getOrDefault(constraint, "");
        return own.isEmpty() && several ? ConstraintException.COMBINATION : own;
    }

    /** How a user writes the constant of a field. */
    @Internal
    public String constant(String field) {
        return declared.constants + "." + Names.constant(field);
    }

    @Internal
    public List<FieldInfo<M, ?>> infos() {
        return infos;
    }

    @Internal
    public FieldInfo<M, ?> keyInfo() {
        return FieldInfo.of(key);
    }

    @Internal
    public @Nullable FieldInfo<M, ?> role(Role role) {
        return roles.get(role);
    }
    /** Its table, as a query reads it. */
    @Internal
    public Source.Stored source() {
        return source.get();
    }

    private Source.Stored readSource() {
        return new Source.Stored(
                tableName(),
                Tuples.parts(keyInfo().node()),
                defaultOrder().stream().map(order -> order.sort).toList(),
                safeguards.guard(),
                isKeyless() ? table().storedColumns() : List.of());
    }

    Loads<M> plainLoads() {
        return plain.get();
    }

    /** Makes a row from the values of its leaves and to-many relations. */
    @Internal
    public M create(@Nullable Object[] values) {
        if (declared.groups.isEmpty()) {
            return factory.create(values);
        }
        var components = new @Nullable Object[declared.components.size()];
        for (int i = 0; i < components.length; i++) {
            components[i] = switch (declared.components.get(i)) {
                case Field<M, ?> field -> FieldInfo.of(field).componentIn(values);
                case ManyField<M, ?> relation -> values[relation.index()];
            };
        }
        return factory.create(components);
    }

    @Nullable
    Object[] emptyValues() {
        var values = new @Nullable Object[infos.size() + many.size()];
        many.forEach(field -> values[field.index()] = field.unloaded());
        return values;
    }

    @Internal
    public @Nullable Object[] values(M row) {
        var values = emptyValues();
        infos.forEach(field -> values[field.index()] = field.component(row));
        many.forEach(field -> values[field.index()] =
                RecordShape.of(type()).member(field.name()).read(row));
        return values;
    }

    /** The rules across fields that a write of these fields can break. */
    @Internal
    public List<RowRules.Rule<M>> rulesOn(Collection<FieldInfo<M, ?>> written) {
        return rules.get().on(written);
    }

    /** Makes a row that was read. Its constructor's refusal is then no fault of the client that asked for it. */
    M read(@Nullable Object[] values) {
        try {
            return create(values);
        } catch (ValidationException e) {
            throw new DatabaseException(
                    "The constructor of %s refuses the stored row with the key %s: %s\nMake that check a @Rule method, which holds for writes and lets every row be read."
                            .formatted(name(), keyInfo().componentIn(values), e.getMessage()),
                    e);
        }
    }

    /** Throws a {@link ConfigurationException} for a model that can only be read. */
    @Internal
    public void requireWritable() {
        if (isReadOnly()) {
            throw new ConfigurationException((isView()
                            ? "%s is read-only. Write to the tables behind it, or remove readOnly from its @Model."
                            : "%s is read-only, because its table has no key. Give the table one, or write with db.sql.")
                    .formatted(name()));
        }
    }
}
