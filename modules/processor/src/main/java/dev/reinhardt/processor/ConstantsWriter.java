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
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import javax.lang.model.element.Modifier;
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
                .addAnnotation(unchecked());
    }

    static AnnotationSpec unchecked() {
        return AnnotationSpec.builder(SuppressWarnings.class)
                .addMember("value", "{$S, $S}", "unchecked", "NullAway")
                .build();
    }

    /** {@code referrers} are the models that a delete must know of. */
    void write(List<ModelSpec> referrers) {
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
        var fields = new FieldsWriter(context, row, "BUILDER", this::accessor, clauses);
        for (var member : model.members()) {
            if (member instanceof ModelSpec.Collection many) {
                collection(many);
            } else {
                var field = fields.write(member, !model.isReadOnly());
                constant(field.type(), member.constant(), field.value());
            }
        }
        model.reverses().stream()
                .filter(reverse -> model.member(reverse.name()).isEmpty())
                .forEach(this::reverse);
        Mirrors.repeated(model.type(), FrameworkTypes.db("Index")).forEach(fields::index);
        options();
        clauses.addAll(new SafeguardsWriter(context, model).clauses());
        if (!referrers.isEmpty()) {
            clauses.add(CodeBlock.of(
                    ".referredToBy(() -> $T.of($L))",
                    List.class,
                    referrers.stream()
                            .map(other -> qualified(other.type(), "MODEL"))
                            .collect(CodeBlock.joining(",$W"))));
        }
        for (var index : Mirrors.repeated(model.type(), FrameworkTypes.SEARCH_INDEX)) {

            clauses.add(CodeBlock.of(
                    ".searchIndex($S, $S, $L, $L)",
                    index.text("name"),
                    index.text("language"),
                    index.flag("ignoreAccents"),
                    FieldsWriter.constants(index.list("value"))));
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
        type.addMethods(new FactoryWriter(context, row, model.members(), "").write());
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

    private void options() {
        var declared = Mirrors.find(model.type(), FrameworkTypes.MODEL).orElseThrow();
        var order = declared.list("orderBy").stream()
                .map(item -> ModelSpec.constantOf(ModelReader.unsigned(item))
                        + (item.toString().startsWith("-") ? ".desc()" : ".asc()"))
                .collect(joining(", "));
        if (!order.isEmpty()) {
            clauses.add(CodeBlock.of(".orderBy(() -> $T.of($L))", List.class, order));
        }
        if (declared.flag("adopted")) {
            clauses.add(CodeBlock.of(".adopted()"));
        }
        if (model.isReadOnly() || !declared.flag("managed")) {
            clauses.add(CodeBlock.of(model.isReadOnly() ? ".readOnly()" : ".unmanaged()"));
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
        var parts = Mirrors.has(through, FrameworkTypes.MODEL)
                ? ModelSpec.partsOf(new ComponentReader(context, List.of()).read(through))
                : List.<ModelSpec.Part>of();
        Function<TypeElement, List<String>> referencesTo = side -> parts.stream()
                .filter(part -> part.member() instanceof ModelSpec.Reference reference
                        && reference.target().equals(side))
                .map(ModelSpec.Part::constant)
                .toList();
        var near = referencesTo.apply(model.type());
        var far = referencesTo.apply(many.target());
        int expected = many.target().equals(model.type()) ? 2 : 1;
        if (near.size() != expected || far.size() != expected) {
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
                        ? CodeBlock.of("BUILDER.reverseOne(() -> $L)", relation(reverse))
                        : CodeBlock.of("BUILDER.toMany(() -> $L)", farSide(reverse)));
    }

    private static CodeBlock farSide(ModelSpec.Reverse reverse) {
        return reverse.part().member() instanceof ModelSpec.Collection
                ? CodeBlock.of("$T.opposite($L)", BUILDER, relation(reverse))
                : CodeBlock.of("$L.reverse()", relation(reverse));
    }

    private static CodeBlock relation(ModelSpec.Reverse reverse) {
        var field = qualified(reverse.from().type(), reverse.part().constant());
        return reverse.part().member() instanceof ModelSpec.OneOf
                ? CodeBlock.of("$L.as($T.class)", field, ClassName.get(reverse.to()))
                : field;
    }

    private static CodeBlock qualified(TypeElement model, String constant) {
        return CodeBlock.of("$T.$L", ModelSpec.constantsOf(model), constant);
    }

    private void constant(TypeName fieldType, String name, CodeBlock value) {
        type.addField(FieldSpec.builder(fieldType, name, Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL)
                .initializer(value)
                .build());
    }

    static MethodSpec.Builder method(String name, TypeName returns, String javadoc) {
        return MethodSpec.methodBuilder(name)
                .addModifiers(Modifier.PUBLIC, Modifier.STATIC)
                .returns(returns)
                .addJavadoc(javadoc + "\n");
    }

    static TypeName generic(String name, TypeName... arguments) {
        return ParameterizedTypeName.get(FrameworkTypes.db(name), arguments);
    }
}
