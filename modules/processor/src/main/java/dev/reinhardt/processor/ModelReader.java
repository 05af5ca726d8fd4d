package dev.reinhardt.processor;

import com.palantir.javapoet.ClassName;
import dev.reinhardt.core.internal.Identifiers;
import dev.reinhardt.core.internal.Names;
import dev.reinhardt.validation.internal.Constraints;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.RecordComponentElement;
import javax.lang.model.element.TypeElement;

/** Reads one model, and checks what can be checked without the others. */
record ModelReader(Context context, TypeElement type) {
    private static final Set<String> RESERVED = Set.of("MODEL", "BUILDER");

    ModelSpec read() {
        if (type.getKind() != ElementKind.RECORD || !type.getTypeParameters().isEmpty()) {
            throw new CompileError(type, "A model must be a record without type parameters.");
        }
        Mirrors.requireReachable(type);
        var declared = Mirrors.find(type, FrameworkTypes.MODEL).orElseThrow();
        var app = declared.text("app");
        Identifiers.appProblem(app).ifPresent(problem -> {
            throw new CompileError(type, problem);
        });
        var table = identifier(
                type,
                declared.text("table").isEmpty()
                        ? app + "_" + Names.snake(Mirrors.name(type))
                        : declared.text("table"));
        var members = new ArrayList<ModelSpec.Member>();
        var taken = new HashSet<>(RESERVED);
        type.getRecordComponents()
                .forEach(component -> context.attempt(() -> {
                    var member = member(component);
                    var column = member instanceof ModelSpec.Value value
                            ? value.column()
                            : member instanceof ModelSpec.Reference reference ? reference.column() : member.name();
                    if (Set.of("ref", "self").contains(member.name())
                            || member.constant().equals(Mirrors.name(type))) {
                        throw new CompileError(
                                component,
                                "The generated code needs the name %s for itself. Rename the component; @ColumnName keeps its column.",
                                member.name());
                    }
                    if (!taken.add(member.constant()) || !taken.add("column " + column.toLowerCase(Locale.ROOT))) {
                        throw new CompileError(
                                component,
                                "The constant %s or the column %s is taken. Rename the component; @ColumnName keeps its column.",
                                member.constant(),
                                column);
                    }
                    members.add(member);
                }));
        for (var role : List.of("Id", "CreatedAt", "UpdatedAt", "Version")) {
            long count = type.getRecordComponents().stream()
                    .filter(component -> Mirrors.has(component, FrameworkTypes.db(role)))
                    .count();
            if (count > 1 || (count == 0 && role.equals("Id"))) {
                throw new CompileError(
                        type,
                        count == 0
                                ? "A model needs a key. Add a component: @Id long id."
                                : "Only one component can be @" + role + ".");
            }
        }
        var model = new ModelSpec(type, app, table, ModelSpec.constantsOf(type), members, new ArrayList<>());
        if (members.size() == type.getRecordComponents().size()) {
            checkConstraints(model);
            checkSearchIndexes(model);
        }
        return model;
    }

    private ModelSpec.Member member(RecordComponentElement component) {
        var className = context.className(component.asType());
        var column = Mirrors.find(component, FrameworkTypes.db("ColumnName")).map(use -> use.text("value"));
        var snake = Names.snake(Mirrors.name(component));
        var oneToOne = Mirrors.find(component, FrameworkTypes.db("OneToOne"));
        var relation = Mirrors.find(component, FrameworkTypes.db("ForeignKey")).or(() -> oneToOne);
        var manyToMany = Mirrors.find(component, FrameworkTypes.db("ManyToMany"));
        requireType(component, "CreatedAt", "an Instant", "java.time.Instant");
        requireType(component, "UpdatedAt", "an Instant", "java.time.Instant");
        requireType(component, "Version", "an int or long", "java.lang.Integer", "java.lang.Long");
        requireType(
                component, "ForeignKey", "a Ref<...>", FrameworkTypes.db("Ref").canonicalName());
        requireType(
                component, "OneToOne", "a Ref<...>", FrameworkTypes.db("Ref").canonicalName());
        requireType(
                component,
                "ManyToMany",
                "a Many<...>",
                FrameworkTypes.db("Many").canonicalName());
        boolean key = Mirrors.has(component, FrameworkTypes.db("Id"));
        if (key
                && (Mirrors.isNullable(component)
                        || relation.isPresent()
                        || className.equals(FrameworkTypes.db("Many").canonicalName()))) {
            throw new CompileError(
                    component, "A key cannot be @Nullable or a relation. Give the model its own: @Id long id.");
        }
        if (className.equals(FrameworkTypes.db("Many").canonicalName())) {
            return new ModelSpec.Collection(component, target(component), manyToMany);
        }
        if (className.equals(FrameworkTypes.db("Ref").canonicalName())) {
            var declaration = relation.orElseThrow(() -> new CompileError(
                    component, "A Ref needs @ForeignKey(relatedName = \"...\") or @OneToOne(relatedName = \"...\")."));
            if (declaration.text("onDelete").equals("SET_NULL") && !Mirrors.isNullable(component)) {
                throw new CompileError(component, "SET_NULL needs a reference that may be null. Mark it @Nullable.");
            }
            if (Mirrors.has(component, FrameworkTypes.DEFAULT)) {
                throw new CompileError(component, "A reference cannot have a @Default. Remove it.");
            }
            optionalIdentifier(component, declaration.text("constraint"));
            return new ModelSpec.Reference(
                    component,
                    identifier(component, column.orElse(snake + "_id")),
                    target(component),
                    declaration,
                    oneToOne.isPresent());
        }
        var value = new ModelSpec.Value(
                component, identifier(component, column.orElse(snake)), ColumnType.of(context, component));
        if (key
                || Mirrors.has(component, FrameworkTypes.db("Unique"))
                || Mirrors.has(component, FrameworkTypes.db("Indexed"))) {
            requireIndexable(component, value);
        }
        return value;
    }

    private void checkConstraints(ModelSpec model) {
        for (var index : Mirrors.repeated(type, FrameworkTypes.db("Index"))) {
            optionalIdentifier(type, index.text("name"));
            if (index.list("value").isEmpty()) {
                throw new CompileError(type, "An index needs at least one component.");
            }
            if (!index.text("where").isEmpty() && index.text("name").isEmpty()) {
                throw new CompileError(type, "A partial index needs a name. Add name = \"...\".");
            }
            int length = index.list("value").stream()
                    .flatMap(item -> model.member(item.toString()).stream())
                    .flatMap(member ->
                            Mirrors.find(member.component(), ClassName.get(Constraints.PACKAGE, "Size")).stream())
                    .mapToInt(size -> Math.min(size.number("max"), 9999))
                    .sum();
            if (length > ColumnType.MAX_INDEXED_LENGTH) {
                throw new CompileError(
                        type,
                        "The texts of one index may have %d characters in all. Lower their @Size.",
                        ColumnType.MAX_INDEXED_LENGTH);
            }
            for (var item : index.list("value")) {
                requireIndexable(type, indexedMember(model, item.toString()));
            }
        }
        Mirrors.repeated(type, FrameworkTypes.db("CheckConstraint"))
                .forEach(check -> identifier(type, check.text("name")));
    }

    private void checkSearchIndexes(ModelSpec model) {
        var names = new HashSet<String>();
        for (var index : Mirrors.repeated(type, FrameworkTypes.SEARCH_INDEX)) {
            optionalIdentifier(type, index.text("name"));
            Identifiers.languageProblem(index.text("language")).ifPresent(problem -> {
                throw new CompileError(type, problem);
            });
            if (!names.add(index.text("name")) || index.list("value").isEmpty()) {
                throw new CompileError(
                        type,
                        "Each search index needs at least one component, and a name of its own if there are several.");
            }
            for (var item : index.list("value")) {
                if (!(indexedMember(model, item.toString()) instanceof ModelSpec.Value value)
                        || !value.type().kind().equals("text")) {
                    throw new CompileError(type, "A search index takes only String components, and %s is none.", item);
                }
            }
        }
    }

    private ModelSpec.Member indexedMember(ModelSpec model, String name) {
        var names = model.members().stream().map(ModelSpec.Member::name).toList();
        return model.member(name)
                .filter(member -> !(member instanceof ModelSpec.Collection))
                .orElseThrow(() -> new CompileError(
                        type,
                        "The index names \"%s\", which is not a component with a column.%s",
                        name,
                        Names.didYouMean(name, names)));
    }

    private static void requireIndexable(Element where, ModelSpec.Member member) {
        if (member instanceof ModelSpec.Value value && !value.type().indexable()) {
            throw new CompileError(
                    where,
                    "%s cannot be a key or be indexed. Text needs @Size(max = ...) of %d or less; bytes and JSON never can.",
                    member.name(),
                    ColumnType.MAX_INDEXED_LENGTH);
        }
    }

    private void requireType(
            RecordComponentElement component, String annotation, String expected, String... classNames) {
        if (Mirrors.has(component, FrameworkTypes.db(annotation))
                && !List.of(classNames).contains(context.className(component.asType()))) {
            throw new CompileError(component, "@%s needs %s.", annotation, expected);
        }
    }

    private static TypeElement target(RecordComponentElement component) {
        return Mirrors.arguments(component.asType()).stream()
                .flatMap(argument -> Mirrors.element(argument).stream())
                .filter(found -> Mirrors.has(found, FrameworkTypes.MODEL))
                .findFirst()
                .orElseThrow(() -> new CompileError(component, "A relation must lead to a record with @Model."));
    }

    private static void optionalIdentifier(Element where, String name) {
        if (!name.isEmpty()) {
            identifier(where, name);
        }
    }

    private static String identifier(Element where, String name) {
        Identifiers.problem(name).ifPresent(problem -> {
            throw new CompileError(where, problem);
        });
        return name;
    }
}
