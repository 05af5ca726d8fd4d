package dev.reinhardt.processor;

import com.palantir.javapoet.ClassName;
import dev.reinhardt.core.Secret;
import dev.reinhardt.core.internal.Names;
import dev.reinhardt.validation.Formatted;
import dev.reinhardt.validation.Validate;
import dev.reinhardt.validation.Validator;
import dev.reinhardt.validation.internal.Constraints;
import dev.reinhardt.validation.rules.Normalize;
import dev.reinhardt.validation.rules.Rule;
import java.util.Collection;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.RecordComponentElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;

/** Checks the defaults and constraints on a record's components, which are otherwise first read at run time. */
record RecordChecker(Context context) {
    void check(TypeElement type) {
        var texts = new TextTypes(context);
        for (var method : ElementFilter.methodsIn(type.getEnclosedElements())) {
            Mirrors.find(method, ClassName.get(Rule.class))
                    .ifPresent(use -> context.attempt(() -> checkCrossField(type, method, use)));
        }
        for (var component : type.getRecordComponents()) {
            context.attempt(() -> {
                texts.checkDefault(component);
                checkEncrypted(type, component);
                boolean wraps =
                        context.className(component.asType()).matches("java.util.Optional|dev.reinhardt.core.Provided");
                var held = wraps && !Mirrors.arguments(component.asType()).isEmpty()
                        ? Mirrors.arguments(component.asType()).getFirst()
                        : component.asType();
                var subject = subject(held);
                if (Mirrors.has(component, Formatted.class) && subject != Constraints.Subject.TEXT) {
                    throw new CompileError(component, "@Formatted applies only to text. Remove it.");
                }
                Mirrors.find(component, ClassName.get(Validate.class))
                        .ifPresent(use -> use.types("value").forEach(rule -> checkRule(component, rule, held)));
                Mirrors.find(component, ClassName.get(Normalize.class))
                        .ifPresent(use -> use.types("value").forEach(step -> checkNormalizer(component, step, held)));
                Mirrors.all(component).stream()
                        .filter(use -> context.packageOf(use.type()).equals(Constraints.PACKAGE))
                        .flatMap(use -> Constraints.misuse(Mirrors.name(use.type()), subject).stream())
                        .findFirst()
                        .ifPresent(problem -> {
                            throw new CompileError(component, problem);
                        });
                if (Mirrors.has(type, FrameworkTypes.FRAGMENT)) {
                    checkSetting(component, component.asType());
                }
            });
        }
    }

    private void checkRule(Element component, TypeMirror rule, TypeMirror held) {
        var wanted = context.types.getDeclaredType(
                context.type(Validator.class.getName()), context.types.getWildcardType(null, context.boxed(held)));
        if (!context.types.isAssignable(rule, wanted)) {
            throw new CompileError(component, "%s is not a rule for a %s.", rule, context.className(held));
        }
    }

    private void checkNormalizer(Element component, TypeMirror step, TypeMirror held) {
        var wanted = context.types.getDeclaredType(context.type(UnaryOperator.class.getName()), context.boxed(held));
        if (!context.types.isAssignable(step, wanted)) {
            throw new CompileError(component, "%s does not normalize a %s.", step, context.className(held));
        }
    }

    private static void checkCrossField(TypeElement type, ExecutableElement method, Mirrors.Use rule) {
        if (method.getReturnType().getKind() != TypeKind.BOOLEAN
                || !method.getParameters().isEmpty()
                || method.getModifiers().contains(Modifier.STATIC)) {
            throw new CompileError(
                    method, "A @Rule is a method that is not static, takes no parameters and returns boolean.");
        }
        var names = type.getRecordComponents().stream().map(Mirrors::name).toList();
        if (rule.list("fields").isEmpty()) {
            throw new CompileError(method, "A @Rule needs the fields that it reads. Name at least one.");
        }
        for (var field : rule.list("fields")) {
            if (!names.contains(field.toString())) {
                throw new CompileError(
                        method,
                        "The rule names \"%s\", which is not a component.%s",
                        field,
                        Names.didYouMean(field.toString(), names));
            }
        }
    }

    private void checkSetting(Element component, TypeMirror type) {
        var name = context.className(type);
        if (name.matches("java\\.util\\.(Optional|List|Set|Map)")
                && !Mirrors.arguments(type).isEmpty()) {
            checkSetting(component, Mirrors.arguments(type).getLast());
        } else if (type.getKind() != TypeKind.ERROR
                && !Mirrors.isKind(type, ElementKind.RECORD)
                && !new TextTypes(context).isReadable(type)) {
            throw new CompileError(
                    component,
                    "A setting cannot be a %s. Use a record, or give that type a public static method parse(String).",
                    name);
        }
    }

    private Constraints.Subject subject(TypeMirror type) {
        var name = context.className(type);
        if (name.equals("java.lang.String") || name.equals(Secret.class.getName())) {
            return Constraints.Subject.TEXT;
        }
        if (context.isSubtype(context.boxed(type), ClassName.get(Number.class))) {
            return Constraints.Subject.NUMBER;
        }
        if (type.getKind() == TypeKind.ARRAY
                || context.isSubtype(type, ClassName.get(Collection.class))
                || context.isSubtype(type, ClassName.get(Map.class))) {
            return Constraints.Subject.CONTAINER;
        }
        if (Constraints.isTime(name)) {
            return Constraints.Subject.TIME;
        }
        return name.equals("java.lang.Boolean") ? Constraints.Subject.BOOLEAN : Constraints.Subject.OTHER;
    }

    /** Only a column is encrypted. Anywhere else the annotation would promise what nothing does. */
    private static void checkEncrypted(TypeElement record, RecordComponentElement component) {
        if (isEncrypted(component)
                && !Mirrors.has(record, FrameworkTypes.MODEL)
                && !Mirrors.has(record, FrameworkTypes.EMBEDDABLE)) {
            throw new CompileError(
                    component, "@Encrypted applies only in a model or an @Embeddable record. Move or remove it.");
        }
        boolean oneColumn = Mirrors.has(component, FrameworkTypes.db("JsonColumn"))
                || Mirrors.has(component, FrameworkTypes.db("Convert"));
        if (oneColumn && holdsEncrypted(component.asType(), new HashSet<>())) {
            throw new CompileError(
                    component,
                    "This holds an @Encrypted text, which a JSON or converted column would store plain. Embed the record instead.");
        }
    }

    private static boolean isEncrypted(Element component) {
        return Mirrors.has(component, FrameworkTypes.model("Encrypted"));
    }

    private static boolean holdsEncrypted(TypeMirror type, Set<TypeElement> seen) {
        var components = Mirrors.element(type).filter(seen::add).stream()
                .flatMap(found -> found.getRecordComponents().stream())
                .toList();
        return (type instanceof ArrayType array && holdsEncrypted(array.getComponentType(), seen))
                || Mirrors.arguments(type).stream().anyMatch(argument -> holdsEncrypted(argument, seen))
                || components.stream()
                        .anyMatch(component -> isEncrypted(component) || holdsEncrypted(component.asType(), seen));
    }
}
