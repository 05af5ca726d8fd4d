package dev.reinhardt.processor;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/**
 * Writes the methods named {@code of}, which make a record without the components that fill themselves in.
 *
 * @param holder what stands before the name of a member's constant
 */
record FactoryWriter(Context context, ClassName record, List<ModelSpec.Member> members, String holder) {
    List<MethodSpec> write() {
        var all = factory(false);
        var required = factory(true);
        return required.parameters().size() < all.parameters().size() ? List.of(all, required) : List.of(all);
    }

    private MethodSpec factory(boolean requiredOnly) {
        var method = ConstantsWriter.method(
                "of",
                record,
                requiredOnly
                        ? "A new one, not yet saved, with defaults and nulls for the rest."
                        : "A new one, not yet saved. What is generated is filled in when it is.");
        var arguments = new ArrayList<CodeBlock>();
        for (var member : members) {
            var implied = implied(member, requiredOnly);
            if (implied.isEmpty()) {
                method.addParameter(RowMethodsWriter.parameter(member));
            }
            arguments.add(implied.orElseGet(() -> RowMethodsWriter.argument(member)));
        }
        return method.addStatement("return new $T($L)", record, CodeBlock.join(arguments, ",$W"))
                .build();
    }

    /** The member's value, unless the caller must give one. */
    private Optional<CodeBlock> implied(ModelSpec.Member member, boolean requiredOnly) {
        var component = member.component();
        var className = context.className(component.asType());
        if (member instanceof ModelSpec.Collection) {
            return code("$L.unloaded()", member.constant());
        }
        if (member.has("CreatedAt") || member.has("UpdatedAt")) {
            return code("$T.EPOCH", Instant.class);
        }
        if (FieldsWriter.zeroIsKey(context, component)) {
            return code("$T.MIN_VALUE", className.endsWith("Long") ? Long.class : Integer.class);
        }
        if (FieldsWriter.isGeneratedKey(context, component) || member.has("Version")) {
            return className.endsWith("UUID")
                    ? code("new $T(0, 0)", UUID.class)
                    : code(className.endsWith("Long") ? "0L" : "0");
        }
        if (Mirrors.has(component, SafeguardsWriter.TENANT) && member instanceof ModelSpec.Reference) {
            return code("$1L.refTo($2T.placeholder($1L))", member.constant(), FrameworkTypes.db("ModelBuilder"));
        }
        if (Mirrors.has(component, SafeguardsWriter.TENANT)
                || Mirrors.has(component, FrameworkTypes.model("Computed"))
                || (requiredOnly && Mirrors.has(component, FrameworkTypes.model("DatabaseDefault")))) {
            return code("$T.placeholder($L$L)", FrameworkTypes.db("ModelBuilder"), holder, member.constant());
        }
        if (requiredOnly && Mirrors.has(component, FrameworkTypes.DEFAULT)) {
            return code("$L$L.defaultValue().orElseThrow()", holder, member.constant());
        }
        if (member.isNullable()) {
            return requiredOnly ? code("null") : Optional.empty();
        }
        return member instanceof ModelSpec.Embedded embedded
                        && embedded.members().stream()
                                .allMatch(part -> implied(part, requiredOnly).isPresent())
                ? code("$T.of()", ModelSpec.fieldsOf(embedded.record()))
                : Optional.empty();
    }

    private static Optional<CodeBlock> code(String format, Object... arguments) {
        return Optional.of(CodeBlock.of(format, arguments));
    }
}
