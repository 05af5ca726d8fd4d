package dev.reinhardt.processor;

import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import dev.reinhardt.core.internal.Names;
import java.util.List;
import java.util.function.Function;
import javax.lang.model.element.RecordComponentElement;

/**
 * Writes the constants of the members that have columns, for a model or for a record that models embed.
 *
 * @param row the model, or the variable that stands for any
 * @param builder the name of the {@code ModelBuilder}
 * @param accessor the code that reads a member from a row
 * @param clauses is given what the builder must be told once every constant exists
 */
record FieldsWriter(
        Context context,
        TypeName row,
        String builder,
        Function<ModelSpec.Member, CodeBlock> accessor,
        List<CodeBlock> clauses) {
    record Constant(TypeName type, CodeBlock value) {}

    /** {@code constrained} is false in a view, which can have no foreign key. */
    Constant write(ModelSpec.Member member, boolean constrained) {
        return switch (member) {
            case ModelSpec.Value value -> value(value);
            case ModelSpec.Reference reference -> reference(reference, constrained);
            case ModelSpec.OneOf oneOf -> oneOf(oneOf);
            case ModelSpec.Embedded embedded -> embedded(embedded);
            case ModelSpec.Collection _ -> throw new IllegalArgumentException("A to-many relation has no column.");
        };
    }

    private Constant value(ModelSpec.Value value) {
        var kind = value.type().kind();
        var declared = value.component().asType();
        var held =
                context.boxed(kind.equals("list") ? Mirrors.arguments(declared).getFirst() : declared);
        for (var role : List.of("CreatedAt", "UpdatedAt", "Version")) {
            if (value.has(role)) {
                clauses.add(CodeBlock.of(
                        ".role($T.Role.$L, $L)",
                        FrameworkTypes.db("ModelType"),
                        Names.constant(role),
                        value.constant()));
            }
        }
        if (zeroIsKey(context, value.component())) {
            clauses.add(CodeBlock.of(".zeroIsKey()"));
        }
        ownIndex(value, value.has("Indexed"));
        var typing = kind.equals("text")
                ? CodeBlock.of("")
                : CodeBlock.of(
                        "$T.class,$W$L,$W",
                        context.types.erasure(held),
                        value.type().converter());
        return new Constant(
                kind.equals("text")
                        ? ConstantsWriter.generic("TextField", row)
                        : ConstantsWriter.generic(Names.pascal(kind) + "Field", row, TypeName.get(held)),
                CodeBlock.of(
                        "$L.$L($S,$W$L,$W$L$L)",
                        builder,
                        kind,
                        value.name(),
                        column(value),
                        typing,
                        accessor.apply(value)));
    }

    private CodeBlock column(ModelSpec.Value value) {
        var component = value.component();
        var column = CodeBlock.builder()
                .add(
                        "$T.of($S, $L)",
                        FrameworkTypes.schema("Column"),
                        value.column(),
                        value.type().sqlType());
        column.add(value.isNullable() ? ".nullable()" : "")
                .add(value.has("Id") ? ".key()" : "")
                .add(isGeneratedKey(context, component) ? ".generated()" : "");
        Mirrors.find(component, FrameworkTypes.DEFAULT)
                .ifPresent(use -> column.add(".withDefault($S)", use.text("value")));
        Mirrors.find(component, FrameworkTypes.model("DatabaseDefault"))
                .ifPresent(use -> column.add(".withDefaultSql($S)", use.text("value")));
        Mirrors.find(component, FrameworkTypes.model("Computed"))
                .ifPresent(use -> column.add(".computedAs($S)", use.text("value")));
        column.add(isDigest(component) ? ".digest()" : "");
        Mirrors.find(component, FrameworkTypes.model("NativeType"))
                .ifPresent(use -> column.add(
                        ".storedOn($T.$L, $S, $S, $S)",
                        FrameworkTypes.settings("Engine"),
                        use.text("on"),
                        use.text("value"),
                        use.text("spelling"),
                        use.text("definition")));
        if (!value.type().constants().isEmpty()) {
            column.add(".withConstants($L)", texts(value.type().constants()));
        }
        return column.build();
    }

    static boolean zeroIsKey(Context context, RecordComponentElement component) {
        return Mirrors.find(component, FrameworkTypes.db("Id"))
                        .filter(use -> use.flag("zeroIsKey"))
                        .isPresent()
                && isGeneratedKey(context, component)
                && !context.className(component.asType()).endsWith("UUID");
    }

    static boolean isDigest(RecordComponentElement component) {
        return Mirrors.find(component, FrameworkTypes.db("Id"))
                .filter(use -> use.flag("digest"))
                .isPresent();
    }

    static boolean isGeneratedKey(Context context, RecordComponentElement component) {
        return Mirrors.find(component, FrameworkTypes.db("Id"))
                        .filter(use -> use.flag("generated"))
                        .isPresent()
                && context.className(component.asType()).matches("java\\.(lang\\.(Long|Integer)|util\\.UUID)");
    }

    static CodeBlock texts(List<?> texts) {
        return texts.stream().map(text -> CodeBlock.of("$S", text)).collect(CodeBlock.joining(",$W"));
    }

    private Constant reference(ModelSpec.Reference reference, boolean constrained) {
        var target = ModelSpec.constantsOf(reference.target());
        var declaration = reference.declaration();
        if (constrained && !ModelSpec.isReadOnly(reference.target())) {
            clauses.add(CodeBlock.of(
                    ".foreignKey($S, $L, $L)",
                    declaration.text("constraint"),
                    reference.constant(),
                    onDelete(declaration)));
        }
        ownIndex(reference, declaration.flag("index"));
        var type = ConstantsWriter.generic(
                "RefField",
                row,
                ClassName.get(reference.target()),
                TypeName.get(context.boxed(reference.key().asType())));
        if (declaration.text("to").isEmpty() && declaration.list("columns").isEmpty()) {
            return new Constant(
                    type,
                    CodeBlock.of(
                            "$L.reference($S, $S, $L,$W() -> $T.MODEL,$W$L)",
                            builder,
                            reference.name(),
                            reference.column(),
                            reference.isNullable(),
                            target,
                            accessor.apply(reference)));
        }
        return new Constant(
                type,
                CodeBlock.of(
                        "$L.reference($S, $S, $T.of($L), $L,$W() -> $T.MODEL,$W() -> $T.$L,$W$L)",
                        builder,
                        reference.name(),
                        reference.column(),
                        List.class,
                        texts(declaration.list("columns")),
                        reference.isNullable(),
                        target,
                        target,
                        Names.constant(Mirrors.name(reference.key())),
                        accessor.apply(reference)));
    }

    private Constant oneOf(ModelSpec.OneOf oneOf) {
        var target = FrameworkTypes.db("OneOfField").nestedClass("Target");
        var targets = oneOf.targets().stream()
                .map(model -> CodeBlock.of(
                        "new $T<>($T.class, () -> $T.MODEL)",
                        target,
                        ClassName.get(model),
                        ModelSpec.constantsOf(model)));
        return new Constant(
                ConstantsWriter.generic("OneOfField", row, ClassName.get(oneOf.sealed())),
                CodeBlock.of(
                        "$L.<$T>oneOf($S, $S, $L, $L, $L, $L,$W$T.of($L),$W$L)",
                        builder,
                        ClassName.get(oneOf.sealed()),
                        oneOf.name(),
                        oneOf.prefix(),
                        oneOf.isNullable(),
                        onDelete(oneOf.declaration()),
                        oneOf.oneToOne() || oneOf.has("Unique"),
                        oneOf.declaration().flag("index"),
                        List.class,
                        targets.collect(CodeBlock.joining(",$W")),
                        accessor.apply(oneOf)));
    }

    private Constant embedded(ModelSpec.Embedded embedded) {
        var fields = ModelSpec.fieldsOf(embedded.record());
        ownIndex(embedded, embedded.has("Indexed"));
        return new Constant(
                ParameterizedTypeName.get(fields, row),
                CodeBlock.of(
                        "new $T<>($L.embed($S, $S, $L, $L,$W$T.class,$W$L))",
                        fields,
                        builder,
                        embedded.name(),
                        embedded.prefix(),
                        embedded.isNullable(),
                        embedded.has("Id"),
                        ClassName.get(embedded.record()),
                        accessor.apply(embedded)));
    }

    private static CodeBlock onDelete(Mirrors.Use declaration) {
        return CodeBlock.of("$T.$L", FrameworkTypes.schema("OnDelete"), declaration.text("onDelete"));
    }

    private void ownIndex(ModelSpec.Member member, boolean wanted) {
        var unique = Mirrors.find(member.component(), FrameworkTypes.db("Unique"));
        if (unique.filter(use -> use.flag("ignoreCase")).isPresent()) {
            clauses.add(CodeBlock.of(".index($L.ignoringCase())", declaration("", true, List.of(member.name()))));
        } else if (wanted || unique.isPresent() || member.has("OneToOne")) {
            clauses.add(CodeBlock.of(
                    ".index($S, $L, $S, $L)",
                    "",
                    unique.isPresent() || member.has("OneToOne"),
                    "",
                    constants(List.of(member.name()))));
        }
    }

    void index(Mirrors.Use index) {
        var code = declaration(index.text("name"), index.flag("unique"), index.list("value")).toBuilder();
        var descending = index.list("value").stream()
                .filter(item -> item.toString().startsWith("-"))
                .toList();
        if (!index.text("where").isEmpty()) {
            code.add(".where($S)", index.text("where"));
        }
        if (!descending.isEmpty()) {
            code.add(".descending($L)", constants(descending));
        }
        if (index.flag("ignoreCase")) {
            code.add(".ignoringCase()");
        }
        if (!index.list("expressions").isEmpty()) {
            code.add(".onExpressions($L)", texts(index.list("expressions")));
        }
        if (!index.list("include").isEmpty()) {
            code.add(".including($L)", constants(index.list("include")));
        }
        if (!index.text("using").equals("BTREE")) {
            code.add(".using($T.$L)", FrameworkTypes.schema("IndexMethod"), index.text("using"));
        }
        if (!index.text("message").isEmpty()) {
            code.add(".message($S)", index.text("message"));
        }
        clauses.add(CodeBlock.of(".index($L)", code.build()));
    }

    private CodeBlock declaration(String name, boolean unique, List<?> paths) {
        return CodeBlock.of(
                "new $T($S, $L, $L)",
                ParameterizedTypeName.get(FrameworkTypes.model("IndexDeclaration"), row),
                name,
                unique,
                constants(paths));
    }

    static CodeBlock constants(List<?> paths) {
        return CodeBlock.of(
                "$T.of($L)",
                List.class,
                paths.stream()
                        .map(path -> ModelSpec.constantOf(ModelReader.unsigned(path)))
                        .collect(joining(", ")));
    }
}
