package dev.reinhardt.processor;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.Set;
import javax.annotation.processing.FilerException;
import javax.annotation.processing.Generated;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.RecordComponentElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.PrimitiveType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;

/** What one round of processing reads from and writes to. */
final class Context {
    final Elements elements;
    final Types types;
    private final ProcessingEnvironment environment;
    private final Set<String> reported = new HashSet<>();
    private boolean written;

    Context(ProcessingEnvironment environment) {
        this.environment = environment;
        this.elements = environment.getElementUtils();
        this.types = environment.getTypeUtils();
    }

    TypeElement type(String name) {
        return requireNonNull(elements.getTypeElement(name));
    }

    String packageOf(Element element) {
        return elements.getPackageOf(element).getQualifiedName().toString();
    }

    boolean isSubtype(TypeMirror type, ClassName parent) {
        var known = elements.getTypeElement(parent.canonicalName());
        return known != null
                && type.getKind() == TypeKind.DECLARED
                && types.isAssignable(types.erasure(type), types.erasure(known.asType()));
    }

    TypeMirror boxed(TypeMirror type) {
        return type.getKind().isPrimitive()
                ? types.boxedClass((PrimitiveType) type).asType()
                : type;
    }

    /** The name of a type's class, boxed and without arguments or annotations. */
    String className(TypeMirror type) {
        return type.getKind() == TypeKind.VOID
                ? "void"
                : TypeName.get(types.erasure(boxed(type))).toString();
    }

    /** Reports the work's mistake, if it has one, so that the other declarations are still checked. */
    void attempt(Runnable work) {
        try {
            work.run();
        } catch (CompileError error) {
            report(error);
        }
    }

    void report(CompileError error) {
        // A record's component has no position of its own, but its field has.
        var element = error.element() instanceof RecordComponentElement component
                ? ElementFilter.fieldsIn(
                                requireNonNull(component.getEnclosingElement()).getEnclosedElements())
                        .stream()
                        .filter(field -> field.getSimpleName().equals(component.getSimpleName()))
                        .findFirst()
                        .orElseThrow()
                : error.element();
        // Whatever was found wrong with a type that does not exist is beside the point.
        var message = element instanceof VariableElement && Mirrors.isUnknown(element.asType())
                ? "The type of %s is not known here. Import it, or correct its name.".formatted(element.getSimpleName())
                : error.getMessage();
        if (reported.add(element.getEnclosingElement() + " " + element + " " + message)) {
            environment.getMessager().printError(message, element);
        }
    }

    boolean hasFailed() {
        return !reported.isEmpty();
    }

    boolean hasWritten() {
        return written;
    }

    void write(Element origin, String packageName, TypeSpec.Builder type) {
        var built = type.addAnnotation(AnnotationSpec.builder(Generated.class)
                        .addMember("value", "$S", ReinhardtProcessor.class.getName())
                        .build())
                .build();
        write(
                origin,
                ClassName.get(packageName, built.name()).canonicalName(),
                JavaFile.builder(packageName, built)
                        .indent("    ")
                        .skipJavaLangImports(true)
                        .build()
                        .toString());
    }

    void write(Element origin, String className, String source) {
        try (var out =
                environment.getFiler().createSourceFile(className, origin).openWriter()) {
            out.write(source);
            written = true;
        } catch (FilerException e) {
            throw new CompileError(
                    origin,
                    "The generated class %s would clash with another of that name. Rename one; a model can set @Model(plural = ...), and an embeddable record @Embeddable(fields = ...).",
                    className);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
