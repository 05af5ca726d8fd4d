package dev.reinhardt.processor;

import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import com.palantir.javapoet.TypeVariableName;
import dev.reinhardt.core.internal.Names;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.IntStream;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.RecordComponentElement;
import javax.lang.model.element.TypeElement;

/** Writes the class that has a model's typed constants, its {@code MODEL} and its factories. */
final class ConstantsWriter {
    private static final ClassName BUILDER = FrameworkTypes.db("ModelBuilder");

    private final Context context;
    private final ModelSpec model;
    private final ClassName row;
    private final TypeSpec.Builder type;
    private final List<CodeBlock> clauses = new ArrayList<>();

    ConstantsWriter(Context context, ModelSpec model) {
        this.context = context;
        this.model = model;
        this.row = model.className();
        this.type = TypeSpec.classBuilder(model.constants())
                .addModifiers(Mirrors.visibility(model.type()))
                .addModifiers(Modifier.FINAL)
                .addJavadoc("The fields and queries of {@link $T}.\n", row)
                .addAnnotation(AnnotationSpec.builder(SuppressWarnings.class)
                        .addMember("value", "{$S, $S}", "unchecked", "NullAway")
                        .build());
    }

    void write() {
        type.addField(FieldSpec.builder(
                        generic("ModelBuilder", row), "BUILDER", Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
                .initializer(
                        "$T.builder($T.class, $S, $S).constantsIn($T.class)",
                        FrameworkTypes.db("ModelType"),
                        row,
                        model.app(),
                        model.table(),
                        model.constants())
                .build());
        for (var member : model.members()) {
            switch (member) {
                case ModelSpec.Value value -> value(value);
                case ModelSpec.Reference reference -> reference(reference);
                case ModelSpec.Collection many -> collection(many);
            }
        }
        model.reverses().stream()
                .filter(reverse -> model.member(reverse.name()).isEmpty())
                .forEach(this::reverse);
        for (var index : Mirrors.repeated(model.type(), FrameworkTypes.db("Index"))) {
            index(
                    index.text("name"),
                    index.flag("unique"),
                    index.text("where"),
                    index.list("value").stream()
                            .map(name -> Names.constant(name.toString()))
                            .collect(joining(", ")));
        }
        for (var index : Mirrors.repeated(model.type(), FrameworkTypes.SEARCH_INDEX)) {
            var constants = index.list("value").stream()
                    .map(name -> Names.constant(name.toString()))
                    .collect(joining(", "));
            clauses.add(CodeBlock.of(
                    ".searchIndex($S, $S, $L, $T.of($L))",
                    index.text("name"),
                    index.text("language"),
                    index.flag("ignoreAccents"),
                    List.class,
                    constants));
        }
        Mirrors.repeated(model.type(), FrameworkTypes.db("CheckConstraint"))
                .forEach(check -> clauses.add(CodeBlock.of(
                        ".check($S, $S, $S)", check.text("name"), check.text("sql"), check.text("message"))));
        var components = IntStream.range(0, model.members().size())
                .mapToObj(i -> CodeBlock.of(
                        "($T) values[$L]",
                        context.boxed(model.members().get(i).component().asType()),
                        i));
        clauses.add(CodeBlock.of(".build(values -> new $T($L))", row, components.collect(CodeBlock.joining(",$W"))));
        constant(
                generic("ModelType", row), "MODEL", CodeBlock.of("BUILDER\n$>$>$L$<$<", CodeBlock.join(clauses, "\n")));
        var keyType = TypeName.get(ModelSpec.keyOf(model.type()).orElseThrow().asType());
        type.addMethod(MethodSpec.constructorBuilder()
                        .addModifiers(Modifier.PRIVATE)
                        .build())
                .addMethod(method(
                                "objects",
                                generic("QuerySet", row),
                                "All the rows. Nothing runs until a result is asked for.")
                        .addParameter(FrameworkTypes.DATABASE, "db")
                        .addStatement("return MODEL.objects(db)")
                        .build())
                .addMethod(method("ref", generic("Ref", row), "A reference to the row with this key.")
                        .addParameter(keyType, "key")
                        .addStatement("return MODEL.refTo(key)")
                        .build());
        var all = factory(false);
        var required = factory(true);
        type.addMethod(all);
        if (required.parameters().size() < all.parameters().size()) {
            type.addMethod(required);
        }
        type.addMethod(accessors());
        context.write(model.type(), row.packageName(), type);
    }

    private CodeBlock accessor(ModelSpec.Member member) {
        return CodeBlock.of("accessor($L)", model.members().indexOf(member));
    }

    /** One lambda for the model. With a method reference for each column, the JVM would generate a class for each at every start. */
    private MethodSpec accessors() {
        var value = TypeVariableName.get("T");
        var cases = CodeBlock.builder();
        for (int i = 0; i < model.members().size(); i++) {
            cases.add("case $L -> row.$L();\n", i, model.members().get(i).name());
        }
        return MethodSpec.methodBuilder("accessor")
                .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
                .addTypeVariable(value)
                .returns(ParameterizedTypeName.get(ClassName.get(Function.class), row, value))
                .addParameter(int.class, "component")
                .addCode("return row -> {\n$>$T value = switch (component) {\n$>$L", Object.class, cases.build())
                .addCode("default -> throw new $T(component);\n$<};\n", IndexOutOfBoundsException.class)
                .addCode("return ($T) value;\n$<};\n", value)
                .build();
    }

    private void value(ModelSpec.Value value) {
        var component = value.component();
        var boxed = context.boxed(component.asType());
        var kind = value.type().kind();
        var column = CodeBlock.builder()
                .add(
                        "$T.of($S, $L)",
                        FrameworkTypes.schema("Column"),
                        value.column(),
                        value.type().sqlType());
        column.add(Mirrors.isNullable(component) ? ".nullable()" : "")
                .add(Mirrors.has(component, FrameworkTypes.db("Id")) ? ".key()" : "")
                .add(isGeneratedKey(component) ? ".generated()" : "");
        Mirrors.find(component, FrameworkTypes.DEFAULT)
                .ifPresent(use -> column.add(".withDefault($S)", use.text("value")));
        var typing = kind.equals("text")
                ? CodeBlock.of("")
                : CodeBlock.of(
                        "$T.class,$W$L,$W",
                        context.types.erasure(boxed),
                        value.type().converter());
        constant(
                kind.equals("text")
                        ? generic("TextField", row)
                        : generic(Names.pascal(kind) + "Field", row, TypeName.get(boxed)),
                value.constant(),
                CodeBlock.of(
                        "BUILDER.$L($S,$W$L,$W$L$L)", kind, value.name(), column.build(), typing, accessor(value)));
        for (var role : List.of("CreatedAt", "UpdatedAt", "Version")) {
            if (Mirrors.has(component, FrameworkTypes.db(role))) {
                clauses.add(CodeBlock.of(
                        ".role($T.Role.$L, $L)",
                        FrameworkTypes.db("ModelType"),
                        Names.constant(role),
                        value.constant()));
            }
        }
        if (Mirrors.has(component, FrameworkTypes.db("Unique"))
                || Mirrors.has(component, FrameworkTypes.db("Indexed"))) {
            index("", Mirrors.has(component, FrameworkTypes.db("Unique")), "", value.constant());
        }
    }

    private void reference(ModelSpec.Reference reference) {
        var target = reference.target();
        var declaration = reference.declaration();
        constant(
                generic(
                        "RefField",
                        row,
                        ClassName.get(target),
                        TypeName.get(context.boxed(
                                ModelSpec.keyOf(target).orElseThrow().asType()))),
                reference.constant(),
                CodeBlock.of(
                        "BUILDER.reference($S, $S, $L,$W() -> $T.MODEL,$W$L)",
                        reference.name(),
                        reference.column(),
                        Mirrors.isNullable(reference.component()),
                        ModelSpec.constantsOf(target),
                        accessor(reference)));
        clauses.add(CodeBlock.of(
                ".foreignKey($S, $L, $T.$L)",
                declaration.text("constraint"),
                reference.constant(),
                FrameworkTypes.schema("OnDelete"),
                declaration.text("onDelete")));
        if (declaration.flag("index")
                || reference.oneToOne()
                || Mirrors.has(reference.component(), FrameworkTypes.db("Unique"))) {
            index(
                    "",
                    reference.oneToOne() || Mirrors.has(reference.component(), FrameworkTypes.db("Unique")),
                    "",
                    reference.constant());
        }
    }

    private void collection(ModelSpec.Collection many) {
        var far = ClassName.get(many.target());
        var through = many.declaration()
                .flatMap(use -> use.typeValue("through"))
                .flatMap(Mirrors::element)
                .orElse(null);
        if (many.declaration().isPresent() && through == null) {
            constant(
                    generic("LinkField", row, far),
                    many.constant(),
                    CodeBlock.of("BUILDER.links($S, () -> $L)", many.name(), qualified(many.target(), "MODEL")));
        } else {
            var path = through == null ? farSide(model.reverse(many.name()).orElseThrow()) : through(many, through);
            constant(
                    generic("ManyField", row, far),
                    many.constant(),
                    CodeBlock.of("BUILDER.many($S, () -> $L)", many.name(), path));
        }
    }

    private CodeBlock through(ModelSpec.Collection many, TypeElement through) {
        Function<TypeElement, List<String>> referencesTo = side -> through.getRecordComponents().stream()
                .filter(component -> context.className(component.asType())
                                .equals(FrameworkTypes.db("Ref").canonicalName())
                        && Mirrors.arguments(component.asType()).stream()
                                .anyMatch(argument -> context.types.isSameType(argument, side.asType())))
                .map(component -> Names.constant(Mirrors.name(component)))
                .toList();
        var near = referencesTo.apply(model.type());
        var far = referencesTo.apply(many.target());
        int expected = many.target().equals(model.type()) ? 2 : 1;
        if (!Mirrors.has(through, FrameworkTypes.MODEL) || near.size() != expected || far.size() != expected) {
            throw new CompileError(
                    many.component(),
                    "%s must be a model with exactly one reference to each side of the relation.",
                    through.getSimpleName());
        }
        return CodeBlock.of(
                "$T.through($L, $L)", BUILDER, qualified(through, near.getFirst()), qualified(through, far.getLast()));
    }

    private void reverse(ModelSpec.Reverse reverse) {
        var from = reverse.from().className();
        constant(
                generic(reverse.isToOne() ? "ReverseOne" : "ToMany", row, from),
                Names.constant(reverse.name()),
                reverse.isToOne()
                        ? CodeBlock.of(
                                "BUILDER.reverseOne(() -> $L)",
                                qualified(
                                        reverse.from().type(), reverse.member().constant()))
                        : CodeBlock.of("BUILDER.toMany(() -> $L)", farSide(reverse)));
    }

    private static CodeBlock farSide(ModelSpec.Reverse reverse) {
        var relation = qualified(reverse.from().type(), reverse.member().constant());
        return reverse.member() instanceof ModelSpec.Reference
                ? CodeBlock.of("$L.reverse()", relation)
                : CodeBlock.of("$T.opposite($L)", BUILDER, relation);
    }

    private static CodeBlock qualified(TypeElement model, String constant) {
        return CodeBlock.of("$T.$L", ModelSpec.constantsOf(model), constant);
    }

    private MethodSpec factory(boolean requiredOnly) {
        var method = method(
                "of",
                row,
                requiredOnly
                        ? "A new row, not yet saved, with defaults and nulls for the rest."
                        : "A new row, not yet saved. What is generated is filled in when it is.");
        var arguments = new ArrayList<CodeBlock>();
        for (var member : model.members()) {
            var component = member.component();
            var className = context.className(component.asType());
            if (member instanceof ModelSpec.Collection) {
                arguments.add(CodeBlock.of("$L.unloaded()", member.constant()));
            } else if (Mirrors.has(component, FrameworkTypes.db("CreatedAt"))
                    || Mirrors.has(component, FrameworkTypes.db("UpdatedAt"))) {
                arguments.add(CodeBlock.of("$T.EPOCH", Instant.class));
            } else if (isGeneratedKey(component) || Mirrors.has(component, FrameworkTypes.db("Version"))) {
                arguments.add(
                        className.endsWith("UUID")
                                ? CodeBlock.of("new $T(0, 0)", UUID.class)
                                : CodeBlock.of(className.endsWith("Long") ? "0L" : "0"));
            } else if (requiredOnly
                    && (Mirrors.has(component, FrameworkTypes.DEFAULT) || Mirrors.isNullable(component))) {
                arguments.add(
                        Mirrors.has(component, FrameworkTypes.DEFAULT)
                                ? CodeBlock.of("$L.defaultValue().orElseThrow()", member.constant())
                                : CodeBlock.of("null"));
            } else {
                method.addParameter(RowMethodsWriter.parameter(member));
                arguments.add(RowMethodsWriter.argument(member));
            }
        }
        return method.addStatement("return new $T($L)", row, CodeBlock.join(arguments, ",$W"))
                .build();
    }

    private boolean isGeneratedKey(RecordComponentElement component) {
        return Mirrors.find(component, FrameworkTypes.db("Id"))
                        .filter(use -> use.flag("generated"))
                        .isPresent()
                && context.className(component.asType()).matches("java\\.(lang\\.(Long|Integer)|util\\.UUID)");
    }

    private void index(String name, boolean unique, String where, String constants) {
        clauses.add(CodeBlock.of(".index($S, $L, $S, $T.of($L))", name, unique, where, List.class, constants));
    }

    private void constant(TypeName fieldType, String name, CodeBlock value) {
        type.addField(FieldSpec.builder(fieldType, name, Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL)
                .initializer(value)
                .build());
    }

    private static MethodSpec.Builder method(String name, TypeName returns, String javadoc) {
        return MethodSpec.methodBuilder(name)
                .addModifiers(Modifier.PUBLIC, Modifier.STATIC)
                .returns(returns)
                .addJavadoc(javadoc + "\n");
    }

    static TypeName generic(String name, TypeName... arguments) {
        return ParameterizedTypeName.get(FrameworkTypes.db(name), arguments);
    }
}
