package dev.reinhardt.processor;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeSpec;
import dev.reinhardt.core.internal.Names;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.RecordComponentElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** Writes a {@code GeneratedConstructor} for each settings fragment among the types, and for the records inside it. */
record ConstructorWriter(Context context, List<TypeElement> types) {
    void write() {
        var records = new LinkedHashSet<TypeElement>();
        types.stream()
                .filter(type -> Mirrors.has(type, FrameworkTypes.FRAGMENT))
                .forEach(type -> collect(type.asType(), records));
        records.stream().filter(this::canBeCalled).forEach(record -> context.attempt(() -> write(record)));
    }

    private void collect(TypeMirror type, Set<TypeElement> records) {
        Mirrors.arguments(type).forEach(argument -> collect(argument, records));
        var record =
                Mirrors.element(type).filter(found -> found.getKind() == ElementKind.RECORD && types.contains(found));
        if (record.isPresent() && records.add(record.get())) {
            record.get().getRecordComponents().forEach(component -> collect(component.asType(), records));
        }
    }

    private boolean canBeCalled(TypeElement record) {
        return canBeNamed(record, record)
                && record.getRecordComponents().stream()
                        .map(RecordComponentElement::asType)
                        .allMatch(type -> type.getKind() != TypeKind.ERROR
                                && Mirrors.element(type).stream().allMatch(held -> canBeNamed(held, record)));
    }

    private boolean canBeNamed(TypeElement type, TypeElement beside) {
        return Mirrors.isPublic(type)
                || (Mirrors.hidden(type).isEmpty() && context.packageOf(type).equals(context.packageOf(beside)));
    }

    private void write(TypeElement record) {
        var name = Names.constructorClass(context.elements.getBinaryName(record).toString());
        var components = record.getRecordComponents();
        var arguments = IntStream.range(0, components.size())
                .mapToObj(i -> CodeBlock.of(
                        "($T) values[$L]",
                        context.types.erasure(components.get(i).asType()),
                        i))
                .collect(CodeBlock.joining(",$W"));
        context.write(
                record,
                context.packageOf(record),
                TypeSpec.classBuilder(name.substring(name.lastIndexOf('.') + 1))
                        .addModifiers(Modifier.FINAL)
                        .addAnnotation(AnnotationSpec.builder(SuppressWarnings.class)
                                .addMember("value", "{$S, $S}", "unchecked", "rawtypes")
                                .build())
                        .addSuperinterface(ParameterizedTypeName.get(Function.class, Object[].class, Object.class))
                        .addMethod(MethodSpec.methodBuilder("apply")
                                .addAnnotation(Override.class)
                                .addModifiers(Modifier.PUBLIC)
                                .returns(Object.class)
                                .addParameter(Object[].class, "values")
                                .addStatement("return new $T($L)", ClassName.get(record), arguments)
                                .build()));
    }
}
