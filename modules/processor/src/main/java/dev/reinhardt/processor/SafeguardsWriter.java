package dev.reinhardt.processor;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import dev.reinhardt.core.internal.Names;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** Checks what a model declares of policies, soft delete and history, and words it for the model's builder. */
record SafeguardsWriter(Context context, ModelSpec model) {
    static final ClassName TENANT = policy("Tenant");
    private static final ClassName POLICY = policy("Policy");
    private static final ClassName SOFT_DELETE = policy("SoftDelete");
    private static final ClassName LIVE = ClassName.get("dev.reinhardt.db.live", "Live");
    private static final ClassName TRACKED = ClassName.get("dev.reinhardt.db.history", "Tracked");

    static boolean declaresAny(TypeElement model) {
        return Mirrors.has(model, SOFT_DELETE)
                || Mirrors.has(model, TRACKED)
                || !policies(model).isEmpty();
    }

    /** Elsewhere the annotations would do nothing, and leave rows open. */
    static void requireOnModel(TypeElement type) {
        if (!Mirrors.has(type, FrameworkTypes.MODEL)
                && (declaresAny(type)
                        || type.getRecordComponents().stream().anyMatch(component -> Mirrors.has(component, TENANT)))) {
            throw new CompileError(
                    type,
                    "@Policy, @Tenant, @SoftDelete and @Tracked work only in a record with @Model. Move them there.");
        }
        if (!Mirrors.has(type, FrameworkTypes.MODEL) && Mirrors.has(type, LIVE)) {
            throw new CompileError(type, "@Live works only on a record with @Model. Move it there.");
        }
    }

    List<CodeBlock> clauses() {
        var clauses = new ArrayList<CodeBlock>();
        policies(model.type()).forEach(method -> clauses.add(policy(method)));
        var tenants = model.members().stream()
                .filter(member -> Mirrors.has(member.component(), TENANT))
                .toList();
        for (var tenant : tenants) {
            boolean plain = tenant instanceof ModelSpec.Value value
                    ? value.type().hasEmptyValue()
                            && !Mirrors.isKind(value.component().asType(), ElementKind.ENUM)
                    : tenant instanceof ModelSpec.Reference reference
                            && Mirrors.element(reference.key().asType())
                                    .filter(key -> Mirrors.has(key, FrameworkTypes.EMBEDDABLE))
                                    .isEmpty();
            if (tenants.size() > 1
                    || !plain
                    || tenant.isNullable()
                    || tenant.has("Id")
                    || policies(model.type()).isEmpty()) {
                throw new CompileError(
                        tenant.component(),
                        "@Tenant marks one required reference, text, number or UUID of a model that has a @Policy, and not its key.");
            }
            clauses.add(CodeBlock.of(".tenant($L)", tenant.constant()));
        }
        if (model.isReadOnly() && (Mirrors.has(model.type(), SOFT_DELETE) || Mirrors.has(model.type(), TRACKED))) {
            throw new CompileError(
                    model.type(), "A read-only model has no writes, so it takes neither @SoftDelete nor @Tracked.");
        }
        if (Mirrors.has(model.type(), SOFT_DELETE)) {
            clauses.add(CodeBlock.of(".softDelete()"));
        }
        if (Mirrors.has(model.type(), LIVE)) {
            clauses.add(CodeBlock.of(".live()"));
        }
        model.parts().forEach(this::checkAgainstSoftDelete);
        Mirrors.find(model.type(), TRACKED).ifPresent(tracked -> clauses.add(tracked(tracked.list("exclude"))));
        return clauses;
    }

    private CodeBlock policy(ExecutableElement method) {
        var viewer = method.getParameters().size() == 1
                ? method.getParameters().getFirst().asType()
                : null;
        boolean givesCondition = context.className(method.getReturnType())
                        .equals(FrameworkTypes.db("Condition").canonicalName())
                && Mirrors.arguments(method.getReturnType()).stream()
                        .flatMap(argument -> Mirrors.element(argument).stream())
                        .anyMatch(model.type()::equals);
        if (!method.getModifiers().contains(Modifier.STATIC)
                || method.getModifiers().contains(Modifier.PRIVATE)
                || viewer == null
                || !context.isSubtype(viewer, policy("Viewer"))
                || !givesCondition) {
            throw new CompileError(
                    method,
                    "A policy is not private, and has this form: static Condition<%s> %s(MyViewer viewer), where MyViewer implements Viewer.",
                    model.type().getSimpleName(),
                    method.getSimpleName());
        }
        return CodeBlock.of(
                ".policy($T.$L, $T.class, $T::$L)",
                POLICY.nestedClass("Access"),
                Mirrors.find(method, POLICY).orElseThrow().text("value"),
                context.types.erasure(viewer),
                model.className(),
                method.getSimpleName());
    }

    private void checkAgainstSoftDelete(ModelSpec.Part part) {
        if (part.member() instanceof ModelSpec.Value value
                && Mirrors.has(model.type(), SOFT_DELETE)
                && (part.prefix() + value.column()).equalsIgnoreCase("deleted_at")) {
            throw new CompileError(
                    model.type(),
                    "@SoftDelete adds the column deleted_at by itself. Remove %s, and read it with %s.MODEL.deletedAt().",
                    part.path(),
                    model.constants().simpleName());
        }
        if (part.member() instanceof ModelSpec.Reference reference
                && Mirrors.has(reference.target(), SOFT_DELETE)
                && !reference.declaration().text("to").isEmpty()) {
            throw new CompileError(
                    reference.component(),
                    "A deleted %s gives up its unique values, so a reference must be to its key. Remove to.",
                    reference.target().getSimpleName());
        }
    }

    private CodeBlock tracked(List<?> excluded) {
        var paths = model.parts().stream()
                .filter(part -> !(part.member() instanceof ModelSpec.Collection)
                        && !part.inKey()
                        && !part.member().has("Id"))
                .map(ModelSpec.Part::path)
                .toList();
        for (var path : excluded) {
            if (!paths.contains(path.toString())) {
                throw new CompileError(
                        model.type(),
                        "exclude names \"%s\", which is not a component with a column outside the key.%s",
                        path,
                        Names.didYouMean(path.toString(), paths));
            }
        }
        return CodeBlock.of(".tracked($L)", FieldsWriter.constants(excluded));
    }

    private static List<ExecutableElement> policies(TypeElement model) {
        return ElementFilter.methodsIn(model.getEnclosedElements()).stream()
                .filter(method -> Mirrors.has(method, POLICY))
                .toList();
    }

    private static ClassName policy(String name) {
        return ClassName.get("dev.reinhardt.db.policy", name);
    }
}
