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
import java.util.stream.Stream;
import javax.lang.model.element.RecordComponentElement;
import javax.lang.model.element.TypeElement;

/** Reads one model, and checks what can be checked without the others. */
record ModelReader(Context context, TypeElement type) {
    static final String NO_KEY = "A model needs a key. Add a component: @Id long id.";
    private static final Set<String> RESERVED = Set.of("MODEL", "BUILDER");
    private static final List<String> ROLES = List.of("CreatedAt", "UpdatedAt", "Version");

    ModelSpec read() {
        var members = new ComponentReader(context, List.of()).read(type);
        var declared = Mirrors.find(type, FrameworkTypes.MODEL).orElseThrow();
        var app = declared.text("app");
        Identifiers.appProblem(app).ifPresent(problem -> {
            throw new CompileError(type, problem);
        });
        var table = ComponentReader.identifier(
                type,
                declared.text("table").isEmpty()
                        ? app + "_" + Names.snake(Mirrors.name(type))
                        : declared.text("table"));
        var schema = declared.text("schema");
        if (!schema.isEmpty()) {
            ComponentReader.identifier(type, ComponentReader.identifier(type, schema) + "_" + table);
        }
        var model = new ModelSpec(
                type,
                app,
                schema.isEmpty() ? table : schema + "." + table,
                ModelSpec.constantsOf(type),
                members,
                new ArrayList<>());
        var taken = new HashSet<>(RESERVED);
        model.parts()
                .forEach(part -> context.attempt(() -> {
                    checkNames(part, taken);
                    checkPlace(part);
                }));
        long keys = type.getRecordComponents().stream()
                .filter(component -> Mirrors.has(component, FrameworkTypes.db("Id")))
                .count();
        if (keys != 1) {
            throw new CompileError(
                    type,
                    keys == 0
                            ? NO_KEY
                            : "Only one component can be @Id. For a composite key, put the parts in an @Embeddable record.");
        }
        for (var role : ROLES) {
            if (model.parts().stream().filter(part -> part.member().has(role)).count() > 1) {
                throw new CompileError(type, "Only one component can be @" + role + ".");
            }
        }
        if (members.size() == type.getRecordComponents().size()) {
            Mirrors.repeated(type, FrameworkTypes.db("Index")).forEach(index -> checkIndex(model, index));
            Mirrors.repeated(type, FrameworkTypes.db("CheckConstraint"))
                    .forEach(check -> ComponentReader.identifier(type, check.text("name")));
            checkSearchIndexes(model);
            declared.list("orderBy").forEach(item -> checkOrder(model, unsigned(item)));
        }
        return model;
    }

    static String unsigned(Object item) {
        return item.toString().replaceFirst("^-", "");
    }

    /** A fault inside an embedded record is shown at the model's own component, since the record may be a library's. */
    private RecordComponentElement placeOf(ModelSpec.Part part) {
        return type.getRecordComponents().stream()
                .filter(component -> (part.path() + ".").startsWith(Mirrors.name(component) + "."))
                .findFirst()
                .orElseThrow();
    }

    private void checkNames(ModelSpec.Part part, Set<String> taken) {
        var member = part.member();
        var column = switch (member) {
            case ModelSpec.Value value -> part.prefix() + value.column();
            case ModelSpec.Reference reference -> part.prefix() + reference.column();
            case ModelSpec.Collection _ -> member.name();
            default -> "";
        };
        if (Set.of("ref", "self").contains(part.path()) || part.constant().equals(Mirrors.name(type))) {
            throw new CompileError(
                    placeOf(part),
                    "The generated code needs the name %s for itself. Rename the component; @ColumnName keeps its column.",
                    member.name());
        }
        if (!taken.add(part.constant())
                || (!column.isEmpty()
                        && !taken.add(
                                "column " + (ModelSpec.isAdopted(type) ? column : column.toLowerCase(Locale.ROOT))))) {
            throw new CompileError(
                    placeOf(part),
                    "The constant %s or the column %s is taken. Rename the component; @ColumnName keeps its column.",
                    part.constant(),
                    column);
        }
        ComponentReader.optionalIdentifier(placeOf(part), column);
    }

    private void checkPlace(ModelSpec.Part part) {
        var member = part.member();
        boolean filled = ROLES.stream().anyMatch(member::has)
                || Mirrors.has(member.component(), FrameworkTypes.model("DatabaseDefault"));
        if (filled && (part.inOptional() || part.inKey())) {
            throw new CompileError(
                    placeOf(part),
                    "%s is filled in by itself, so the record around it can be neither @Nullable nor a key.",
                    part.path());
        }
        if (part.inKey() && (member.isNullable() || member instanceof ModelSpec.OneOf)) {
            throw new CompileError(
                    placeOf(part),
                    "%s is a part of the key, so it can be neither @Nullable nor a reference to a sealed interface.",
                    part.path());
        }
    }

    private void checkIndex(ModelSpec model, Mirrors.Use index) {
        ComponentReader.optionalIdentifier(type, index.text("name"));
        if (index.list("value").isEmpty() && index.list("expressions").isEmpty()) {
            throw new CompileError(type, "An index needs at least one component.");
        }
        if (index.text("name").isEmpty()
                && !(index.text("where").isEmpty() && index.list("expressions").isEmpty())) {
            throw new CompileError(
                    type,
                    "%s needs a name. Add name = \"...\".",
                    index.text("where").isEmpty() ? "An index on expressions" : "A partial index");
        }
        if (!index.flag("unique") && !index.text("message").isEmpty()) {
            throw new CompileError(
                    type, "Only a unique index can be broken. Add unique = true, or remove its message.");
        }
        var members = Stream.concat(index.list("value").stream(), index.list("include").stream())
                .map(item -> indexedMember(model, unsigned(item)))
                .toList();
        if (index.text("using").equals("BTREE")) {
            checkSorted(members);
        } else {
            checkInverted(index, members);
        }
    }

    private void checkSorted(List<ModelSpec.Member> members) {
        int length = ModelSpec.partsOf(members).stream()
                .flatMap(part ->
                        Mirrors.find(part.member().component(), ClassName.get(Constraints.PACKAGE, "Size")).stream())
                .mapToInt(size -> Math.min(size.number("max"), 9999))
                .sum();
        if (length > ColumnType.MAX_INDEXED_LENGTH && !ModelSpec.isAdopted(type)) {
            throw new CompileError(
                    type,
                    "The texts of one index may have %d characters in all. Lower their @Size.",
                    ColumnType.MAX_INDEXED_LENGTH);
        }
        members.forEach(member -> ComponentReader.requireIndexable(type, member));
    }

    private void checkInverted(Mirrors.Use index, List<ModelSpec.Member> members) {
        boolean gin = index.text("using").equals("GIN");
        if (index.flag("unique")
                || !index.list("include").isEmpty()
                || index.list("value").stream().anyMatch(item -> item.toString().startsWith("-"))) {
            throw new CompileError(
                    type, "A %s index cannot be unique, descend or include components.", index.text("using"));
        }
        for (var member : members) {
            if (!(member instanceof ModelSpec.Value value)
                    || !(gin
                            ? value.type().kind().equals("list") || value.has("JsonColumn")
                            : value.type().kind().equals("text"))) {
                throw new CompileError(
                        type,
                        "A %s index takes only %s, and %s is none.",
                        index.text("using"),
                        gin ? "lists and JSON" : "Strings",
                        member.name());
            }
        }
    }

    private void checkOrder(ModelSpec model, String path) {
        for (var part : ModelSpec.partsOf(List.of(named(model, path, "orderBy")))) {
            if (part.member() instanceof ModelSpec.Value value
                    && (value.has("JsonColumn")
                            || value.type().kind().equals("list")
                            || Mirrors.has(value.component(), FrameworkTypes.model("Encrypted")))) {
                throw new CompileError(type, "Rows cannot be sorted by %s. Name another component in orderBy.", path);
            }
        }
    }

    private void checkSearchIndexes(ModelSpec model) {
        var names = new HashSet<String>();
        for (var index : Mirrors.repeated(type, FrameworkTypes.SEARCH_INDEX)) {
            ComponentReader.optionalIdentifier(type, index.text("name"));
            Identifiers.languageProblem(index.text("language")).ifPresent(problem -> {
                throw new CompileError(type, problem);
            });
            if (!names.add(index.text("name")) || index.list("value").isEmpty()) {
                throw new CompileError(
                        type,
                        "Each search index needs at least one component, and a name of its own if there are several.");
            }
            if (model.members().stream().anyMatch(member -> member instanceof ModelSpec.Embedded && member.has("Id"))) {
                throw new CompileError(
                        type,
                        "A search index needs a key of one column. Give the model one, and make the composite key @Unique.");
            }
            for (var item : index.list("value")) {
                if (!(indexedMember(model, item.toString()) instanceof ModelSpec.Value value)
                        || !value.type().kind().equals("text")) {
                    throw new CompileError(type, "A search index takes only String components, and %s is none.", item);
                }
            }
        }
    }

    private ModelSpec.Member indexedMember(ModelSpec model, String path) {
        return named(model, path, "The index");
    }

    private ModelSpec.Member named(ModelSpec model, String path, String subject) {
        var paths = model.parts().stream().map(ModelSpec.Part::path).toList();
        return model.parts().stream()
                .filter(part -> part.path().equals(path))
                .map(ModelSpec.Part::member)
                .filter(member -> !(member instanceof ModelSpec.Collection))
                .findFirst()
                .orElseThrow(() -> new CompileError(
                        type,
                        "%s names \"%s\", which is not a component with a column.%s",
                        subject,
                        path,
                        Names.didYouMean(path, paths)));
    }
}
