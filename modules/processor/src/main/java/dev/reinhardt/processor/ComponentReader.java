package dev.reinhardt.processor;

import com.palantir.javapoet.ClassName;
import dev.reinhardt.core.internal.Identifiers;
import dev.reinhardt.core.internal.Names;
import dev.reinhardt.validation.rules.Normalize;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.RecordComponentElement;
import javax.lang.model.element.TypeElement;

/** Reads the components of a model or of a record that one embeds, and checks each by itself. {@code outer} are the records around them. */
record ComponentReader(Context context, List<TypeElement> outer) {
    private static final int MAX_DEPTH = 8;
    private static final String REF = FrameworkTypes.db("Ref").canonicalName();
    private static final String MANY = FrameworkTypes.db("Many").canonicalName();

    /** It reports each faulty component, and leaves it out. */
    List<ModelSpec.Member> read(TypeElement type) {
        if (type.getKind() != ElementKind.RECORD || !type.getTypeParameters().isEmpty()) {
            throw new CompileError(
                    type,
                    "%s must be a record without type parameters.",
                    Mirrors.has(type, FrameworkTypes.MODEL) ? "A model" : "An @Embeddable");
        }
        Mirrors.requireReachable(type);
        var inside = new ComponentReader(
                context, Stream.concat(outer.stream(), Stream.of(type)).toList());
        var members = new ArrayList<ModelSpec.Member>();
        type.getRecordComponents().forEach(component -> context.attempt(() -> members.add(inside.member(component))));
        if (!Mirrors.has(type, FrameworkTypes.MODEL)) {
            requireEmbeddable(type, members);
        }
        return members;
    }

    /** SQL names columns, whose prefix only the model knows. */
    private static void requireEmbeddable(TypeElement type, List<ModelSpec.Member> members) {
        var ofModels = Stream.of(
                FrameworkTypes.db("Index"), FrameworkTypes.db("CheckConstraint"), FrameworkTypes.SEARCH_INDEX);
        ofModels.filter(annotation -> !Mirrors.repeated(type, annotation).isEmpty())
                .findFirst()
                .ifPresent(annotation -> {
                    throw new CompileError(
                            type,
                            "@%s belongs on the model. There, name a part by its path, such as \"address.city\".",
                            annotation.simpleName());
                });
        if (type.getRecordComponents().isEmpty()) {
            throw new CompileError(type, "An @Embeddable needs at least one component.");
        }
        for (var member : members) {
            if (member instanceof ModelSpec.Collection
                    || member.has("Id")
                    || Mirrors.has(member.component(), FrameworkTypes.model("Computed"))) {
                throw new CompileError(
                        member.component(),
                        "An embedded record can have no Many, @Id or @Computed. Move it to the model.");
            }
        }
    }

    private ModelSpec.Member member(RecordComponentElement component) {
        var className = context.className(component.asType());
        requireType(component, "CreatedAt", "an Instant", "java.time.Instant");
        requireType(component, "UpdatedAt", "an Instant", "java.time.Instant");
        requireType(component, "Version", "an int or long", "java.lang.Integer", "java.lang.Long");
        requireType(component, "ForeignKey", "a Ref<...>", REF);
        requireType(component, "OneToOne", "a Ref<...>", REF);
        requireType(component, "ManyToMany", "a Many<...>", MANY);
        boolean key = Mirrors.has(component, FrameworkTypes.db("Id"));
        if (key && (Mirrors.isNullable(component) || className.equals(REF) || className.equals(MANY))) {
            throw new CompileError(
                    component,
                    "A key cannot be @Nullable or a relation. Give the model its own: @Id long id. For a key that holds a reference, use an @Embeddable record.");
        }
        var embeddable = embeddable(component).orElse(null);
        if (embeddable != null || className.equals(REF) || className.equals(MANY)) {
            refuse(
                    component,
                    FrameworkTypes.model("Computed"),
                    FrameworkTypes.model("DatabaseDefault"),
                    FrameworkTypes.model("NativeType"),
                    FrameworkTypes.model("Encrypted"));
        }
        if (className.equals(MANY)) {
            return new ModelSpec.Collection(
                    component, target(component), Mirrors.find(component, FrameworkTypes.db("ManyToMany")));
        }
        if (className.equals(REF)) {
            return reference(component);
        }
        return embeddable == null ? value(component) : embedded(component, embeddable, key);
    }

    private static Optional<TypeElement> embeddable(RecordComponentElement component) {
        boolean oneColumn = Mirrors.has(component, FrameworkTypes.db("JsonColumn"))
                || Mirrors.has(component, FrameworkTypes.db("Convert"));
        var found = Mirrors.element(component.asType())
                .filter(type -> Mirrors.has(type, FrameworkTypes.EMBEDDABLE) && !oneColumn);
        if (found.isEmpty() && Mirrors.has(component, FrameworkTypes.model("Embedded"))) {
            throw new CompileError(
                    component, "@Embedded needs a record that is marked @Embeddable, and no @JsonColumn or @Convert.");
        }
        return found;
    }

    private ModelSpec.Member value(RecordComponentElement component) {
        var value = new ModelSpec.Value(
                component, identifier(component, columnName(component, "")), ColumnType.of(context, component));
        if (FieldsWriter.isDigest(component)) {
            if (!value.type().kind().equals("text")) {
                throw new CompileError(component, "A digest is a String. Change its type.");
            }
        } else if (value.has("Id") || value.has("Unique") || value.has("Indexed")) {
            requireIndexable(component, value);
        }
        if (Mirrors.find(component, FrameworkTypes.db("Unique"))
                        .filter(use -> use.flag("ignoreCase"))
                        .isPresent()
                && !value.type().kind().equals("text")) {
            throw new CompileError(component, "ignoreCase applies only to a String. Remove it.");
        }
        var sources = Stream.of(
                        FrameworkTypes.model("Computed"),
                        FrameworkTypes.model("DatabaseDefault"),
                        FrameworkTypes.model("Encrypted"))
                .filter(annotation -> Mirrors.has(component, annotation))
                .toList();
        if (!sources.isEmpty()) {
            checkSource(value, sources);
        }
        return value;
    }

    private void checkSource(ModelSpec.Value value, List<ClassName> sources) {
        var component = value.component();
        var name = sources.getFirst().simpleName();
        if (sources.size() > 1
                || Mirrors.has(component, FrameworkTypes.DEFAULT)
                || Stream.of("Id", "CreatedAt", "UpdatedAt", "Version").anyMatch(value::has)) {
            throw new CompileError(
                    component,
                    "@%s cannot go with @Id, a default, or another annotation that gives the value. Keep one.",
                    name);
        }
        boolean ambiguous = name.equals("DatabaseDefault")
                && (context.className(component.asType()).equals("java.lang.Boolean")
                        || Mirrors.isKind(component.asType(), ElementKind.ENUM));
        if (!name.equals("Encrypted")
                && !value.isNullable()
                && (ambiguous || !value.type().hasEmptyValue())) {
            throw new CompileError(
                    component,
                    "A new row needs a way to say that the database fills this in. Mark it @Nullable, or use @Default in place of @%s.",
                    name);
        }
    }

    private ModelSpec.Member embedded(RecordComponentElement component, TypeElement record, boolean key) {
        if (outer.contains(record) || outer.size() > MAX_DEPTH) {
            throw new CompileError(
                    component,
                    "%s embeds itself, or is nested more than %d deep. Use a reference or a @JsonColumn.",
                    record.getSimpleName(),
                    MAX_DEPTH);
        }
        refuse(component, FrameworkTypes.DEFAULT, FrameworkTypes.db("ColumnName"), ClassName.get(Normalize.class));
        var given = Mirrors.find(component, FrameworkTypes.model("Embedded"))
                .map(use -> use.text("prefix"))
                .filter(prefix -> !prefix.equals("*"));
        var embedded = new ModelSpec.Embedded(
                component, given.orElse(key ? "" : Names.snake(Mirrors.name(component)) + "_"), record, read(record));
        if (key || embedded.has("Unique") || embedded.has("Indexed")) {
            requireIndexable(component, embedded);
        }
        return embedded;
    }

    private ModelSpec.Member reference(RecordComponentElement component) {
        var oneToOne = Mirrors.find(component, FrameworkTypes.db("OneToOne"));
        var declaration = Mirrors.find(component, FrameworkTypes.db("ForeignKey"))
                .or(() -> oneToOne)
                .orElseThrow(() -> new CompileError(
                        component,
                        "A Ref needs @ForeignKey(relatedName = \"...\") or @OneToOne(relatedName = \"...\")."));
        if (declaration.text("onDelete").equals("SET_NULL") && !Mirrors.isNullable(component)) {
            throw new CompileError(component, "SET_NULL needs a reference that may be null. Mark it @Nullable.");
        }
        if (Mirrors.has(component, FrameworkTypes.DEFAULT)) {
            throw new CompileError(component, "A reference cannot have a @Default. Remove it.");
        }
        optionalIdentifier(component, declaration.text("constraint"));
        var sealed = argument(component)
                .filter(found -> found.getModifiers().contains(Modifier.SEALED))
                .orElse(null);
        if (sealed != null) {
            return oneOf(component, sealed, declaration, oneToOne.isPresent());
        }
        var target = target(component);
        var key = referencedKey(component, target, declaration.text("to"));
        if (FieldsWriter.isDigest(key)) {
            throw new CompileError(
                    component,
                    "%s has no key that a column could hold. Name a unique component of it with to.",
                    target.getSimpleName());
        }
        int width = width(component, key, 0);
        var columns = declaration.list("columns");
        if (!columns.isEmpty() && (columns.size() != width || embeddable(key).isEmpty())) {
            throw new CompileError(
                    component,
                    "columns names the %d columns of a reference to a composite key. For a single column, use @ColumnName.",
                    width);
        }
        columns.forEach(name -> identifier(component, name.toString()));
        return new ModelSpec.Reference(
                component,
                identifier(component, columnName(component, "_id")),
                target,
                key,
                declaration,
                oneToOne.isPresent());
    }

    private ModelSpec.Member oneOf(
            RecordComponentElement component, TypeElement sealed, Mirrors.Use declaration, boolean oneToOne) {
        if (!(declaration.text("to") + declaration.text("constraint")).isEmpty()
                || !declaration.list("columns").isEmpty()) {
            throw new CompileError(
                    component,
                    "A reference to a sealed interface has a foreign key for each model, so it takes no to, columns or constraint.");
        }
        var targets = permitted(component, sealed).distinct().toList();
        if (targets.stream().map(Mirrors::name).distinct().count() < targets.size()) {
            throw new CompileError(
                    component,
                    "Two models of %s have one name, and so would have one column. Rename one.",
                    sealed.getSimpleName());
        }
        var prefix = columnName(component, "") + "_";
        targets.forEach(target -> identifier(component, prefix + Names.snake(Mirrors.name(target)) + "_id"));
        return new ModelSpec.OneOf(component, prefix, sealed, targets, declaration, oneToOne);
    }

    private static Stream<TypeElement> permitted(Element where, TypeElement type) {
        if (type.getModifiers().contains(Modifier.SEALED)) {
            return type.getPermittedSubclasses().stream()
                    .flatMap(each -> Mirrors.element(each).stream())
                    .flatMap(each -> permitted(where, each));
        }
        if (!Mirrors.has(type, FrameworkTypes.MODEL) || ModelSpec.isReadOnly(type)) {
            throw new CompileError(
                    where,
                    "Everything that the sealed interface permits must be a model with a table, and %s is none.",
                    type.getSimpleName());
        }
        return Stream.of(type);
    }

    private static RecordComponentElement referencedKey(Element where, TypeElement target, String to) {
        if (to.isEmpty()) {
            return ModelSpec.keyOf(target).orElseThrow(() -> new CompileError(target, ModelReader.NO_KEY));
        }
        var unique = target.getRecordComponents().stream()
                .filter(component -> isUnique(target, component))
                .toList();
        return unique.stream()
                .filter(component -> Mirrors.name(component).equals(to))
                .findFirst()
                .orElseThrow(() -> new CompileError(
                        where,
                        "to must name a component of %s that is @Unique, without ignoreCase, and is no reference: one of %s.",
                        target.getSimpleName(),
                        unique.stream().map(Mirrors::name).toList()));
    }

    private static boolean isUnique(TypeElement model, RecordComponentElement component) {
        var indexes = Mirrors.repeated(model, FrameworkTypes.db("Index")).stream()
                .filter(index -> index.flag("unique")
                        && index.text("where").isEmpty()
                        && index.list("expressions").isEmpty()
                        && index.list("value").equals(List.of(Mirrors.name(component))));
        return !Mirrors.has(component, FrameworkTypes.db("ForeignKey"))
                && Stream.concat(Mirrors.find(component, FrameworkTypes.db("Unique")).stream(), indexes)
                        .anyMatch(use -> !use.flag("ignoreCase"));
    }

    /** The number of columns of a key. */
    private int width(Element where, RecordComponentElement key, int depth) {
        if (depth > 2 * MAX_DEPTH) {
            throw new CompileError(
                    where,
                    "These keys hold each other in a circle. Give one of the models a key of its own: @Id long id.");
        }
        var inside = context.className(key.asType()).equals(REF)
                ? argument(key)
                        .flatMap(ModelSpec::keyOf)
                        .filter(_ -> Mirrors.all(key).stream().noneMatch(ComponentReader::namesUniqueField))
                        .map(List::of)
                : embeddable(key).map(record -> List.<RecordComponentElement>copyOf(record.getRecordComponents()));
        return inside.map(parts -> parts.stream()
                        .mapToInt(part -> width(where, part, depth + 1))
                        .sum())
                .orElse(1);
    }

    private static boolean namesUniqueField(Mirrors.Use use) {
        return (use.is(FrameworkTypes.db("ForeignKey")) || use.is(FrameworkTypes.db("OneToOne")))
                && !use.text("to").isEmpty();
    }

    private static String columnName(RecordComponentElement component, String suffix) {
        return Mirrors.find(component, FrameworkTypes.db("ColumnName"))
                .map(use -> use.text("value"))
                .orElse(Names.snake(Mirrors.name(component)) + suffix);
    }

    static void requireIndexable(Element where, ModelSpec.Member member) {
        if (member instanceof ModelSpec.Embedded embedded) {
            embedded.members().forEach(part -> requireIndexable(where, part));
        }
        if (member instanceof ModelSpec.Value value && !value.type().indexable() && !isIndexedAlready(value)) {
            throw new CompileError(
                    where,
                    "%s cannot be a key or be indexed. Text needs @Size(max = ...) of %d or less; bytes, JSON and encrypted text never can, and a list needs @Index(using = IndexMethod.GIN).",
                    member.name(),
                    ColumnType.MAX_INDEXED_LENGTH);
        }
    }

    private static boolean isIndexedAlready(ModelSpec.Value value) {
        return ModelSpec.isAdopted(value.component())
                && !Mirrors.has(value.component(), FrameworkTypes.model("Encrypted"));
    }

    private static void refuse(RecordComponentElement component, ClassName... annotations) {
        for (var annotation : annotations) {
            if (Mirrors.has(component, annotation)) {
                throw new CompileError(
                        component,
                        "@%s applies only to a plain column. Remove it, or move it to one.",
                        annotation.simpleName());
            }
        }
    }

    private void requireType(
            RecordComponentElement component, String annotation, String expected, String... classNames) {
        if (Mirrors.has(component, FrameworkTypes.db(annotation))
                && !List.of(classNames).contains(context.className(component.asType()))) {
            throw new CompileError(component, "@%s needs %s.", annotation, expected);
        }
    }

    private static Optional<TypeElement> argument(RecordComponentElement component) {
        return Mirrors.arguments(component.asType()).stream()
                .flatMap(argument -> Mirrors.element(argument).stream())
                .findFirst();
    }

    private static TypeElement target(RecordComponentElement component) {
        return argument(component)
                .filter(found -> Mirrors.has(found, FrameworkTypes.MODEL))
                .orElseThrow(
                        () -> new CompileError(
                                component,
                                "A relation must lead to a record with @Model. A Ref may also lead to a sealed interface of such records."));
    }

    static void optionalIdentifier(Element where, String name) {
        if (!name.isEmpty()) {
            identifier(where, name);
        }
    }

    static String identifier(Element where, String name) {
        (ModelSpec.isAdopted(where) ? Identifiers.quotingProblem(name) : Identifiers.problem(name))
                .ifPresent(problem -> {
                    throw new CompileError(where, problem);
                });
        return name;
    }
}
