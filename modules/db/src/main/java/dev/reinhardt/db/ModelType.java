package dev.reinhardt.db;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.core.Installed;
import dev.reinhardt.core.Part;
import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.errors.FieldError;
import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.core.internal.Internal;
import dev.reinhardt.core.internal.Lazy;
import dev.reinhardt.core.internal.Names;
import dev.reinhardt.core.internal.RecordShape;
import dev.reinhardt.db.internal.sql.Source;
import dev.reinhardt.db.internal.sql.Values;
import dev.reinhardt.db.internal.write.Writes;
import dev.reinhardt.db.schema.Constraint;
import dev.reinhardt.db.schema.Table;
import dev.reinhardt.validation.internal.Constraints;
import dev.reinhardt.validation.internal.RecordRules;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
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

    private final ModelBuilder<M> declared;
    private final Factory<M> factory;
    private final List<Field<M, ?>> fields;
    private final List<FieldInfo<M, ?>> infos;
    private final List<ManyField<M, ?>> many;
    private final Map<Role, FieldInfo<M, ?>> roles;
    private final Field<M, ?> key;
    private final Supplier<Table> table;
    private final Supplier<Loads<M>> plain = new Lazy<>(() -> new Loads<>(this, List.of()));

    ModelType(ModelBuilder<M> declared, Factory<M> factory) {
        this.declared = declared;
        this.factory = factory;
        this.fields = List.copyOf(declared.fields);
        this.infos = fields.stream().<FieldInfo<M, ?>>map(FieldInfo::of).toList();
        this.many = List.copyOf(declared.many);
        this.roles = Map.copyOf(declared.roles);
        this.key = fields.stream()
                .filter(field -> !(field instanceof RefField) && field.column().isKey())
                .findFirst()
                .orElseThrow(
                        () -> new ConfigurationException(declared.name + " has no key. Mark one component with @Id."));
        this.table = new Lazy<>(() -> new Table(
                tableName(),
                fields.stream().map(Field::column).toList(),
                declared.constraints.stream().map(Supplier::get).toList()));
    }

    /** Starts a description by hand, as generated code does. */
    public static <M> ModelBuilder<M> builder(Class<M> type, String app, String table) {
        return new ModelBuilder<>(type, type.getSimpleName(), app, table);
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

    public List<Field<M, ?>> fields() {
        return fields;
    }

    public Optional<Field<M, ?>> field(String name) {
        return fields.stream().filter(field -> field.name().equals(name)).findFirst();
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
        return field.column().isGenerated() || roles.containsValue(FieldInfo.of(field));
    }

    /** Whether an index makes this one field unique. */
    @Internal
    public boolean isUnique(Field<M, ?> field) {
        return field.column().isKey()
                || table().constraints(Constraint.Indexed.class).stream()
                        .anyMatch(
                                index -> index.makesUnique(Set.of(field.column().name())));
    }

    /** A copy of a row with these values, or with no row, a new one with defaults for the rest. For code that works on any model; a reference is given by its key. */
    public M build(@Nullable M row, Map<? extends Field<M, ?>, ? extends @Nullable Object> changes) {
        var values = row == null ? emptyValues() : values(row);
        for (var field : fields) {
            var info = FieldInfo.of(field);
            if (changes.containsKey(field)) {
                values[info.index()] = info.componentOf(changes.get(field));
            } else if (row == null) {
                values[info.index()] = isAutomatic(field)
                        ? info.decode(Values.parse(
                                field.column().type(),
                                Values.zero(field.column().type())))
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
        return key.column().isGenerated() && (value == null || (type() != Row.class && isZero(value)));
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

    /** Empty if the constraint has no message of its own. */
    @Internal
    public String checkMessage(String constraint) {
        return declared.checkMessages.getOrDefault(constraint, "");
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
    public Source source() {
        return new Source.Stored(tableName(), List.of(keyInfo().node()));
    }

    Loads<M> plainLoads() {
        return plain.get();
    }

    @Internal
    public M create(@Nullable Object[] values) {
        return factory.create(values);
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
        many.forEach(
                field -> values[field.index()] = members().get(field.index()).read(row));
        return values;
    }

    /** What the component's validation annotations find wrong with a value. */
    List<FieldError> check(int index, @Nullable Object value) {
        if (!type().isRecord()) {
            return List.of();
        }
        var member = members().get(index);
        var inside = RecordRules.brokenInside(member.type(), value, false);
        return inside.isEmpty() ? Constraints.check(type(), member, value) : inside;
    }

    @Internal
    public RecordRules rules() {
        return RecordRules.of(type());
    }

    /** The rules across fields that a write of these fields can break. */
    @Internal
    public List<RecordRules.CrossField> rulesOn(Collection<FieldInfo<M, ?>> written) {
        var all = rules().rules();
        return all.isEmpty()
                ? all
                : all.stream()
                        .filter(rule ->
                                written.stream().anyMatch(field -> rule.fields().contains(field.name())))
                        .toList();
    }

    /** Makes a row that was read. Its constructor's refusal is then no fault of the client that asked for it. */
    M read(@Nullable Object[] values) {
        try {
            return factory.create(values);
        } catch (ValidationException e) {
            throw new DatabaseException(
                    "The constructor of %s refuses the stored row with the key %s: %s\nMake that check a @Rule method, which holds for writes and lets every row be read."
                            .formatted(name(), values[keyInfo().index()], e.getMessage()),
                    e);
        }
    }

    private List<RecordShape.Member> members() {
        return RecordShape.of(type()).members();
    }
}
