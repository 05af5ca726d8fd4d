package dev.reinhardt.processor;

import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.ClassName;
import dev.reinhardt.core.internal.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.RecordComponentElement;
import javax.lang.model.element.TypeElement;

/** A model, as it was read and checked. */
record ModelSpec(
        TypeElement type, String app, String table, ClassName constants, List<Member> members, List<Reverse> reverses) {
    /** A component of the record. */
    sealed interface Member {
        RecordComponentElement component();

        default String name() {
            return Mirrors.name(component());
        }

        default String constant() {
            return Names.constant(name());
        }

        default boolean has(String annotation) {
            return Mirrors.has(component(), FrameworkTypes.db(annotation));
        }

        default boolean isNullable() {
            return Mirrors.isNullable(component());
        }
    }

    /** One with a column of its own type. */
    record Value(RecordComponentElement component, String column, ColumnType type) implements Member {}

    /** {@code key} is the target's component whose values it holds. */
    record Reference(
            RecordComponentElement component,
            String column,
            TypeElement target,
            RecordComponentElement key,
            Mirrors.Use declaration,
            boolean oneToOne)
            implements Member {}

    /** A reference to a sealed interface. */
    record OneOf(
            RecordComponentElement component,
            String prefix,
            TypeElement sealed,
            List<TypeElement> targets,
            Mirrors.Use declaration,
            boolean oneToOne)
            implements Member {}

    record Embedded(RecordComponentElement component, String prefix, TypeElement record, List<Member> members)
            implements Member {}

    /** A member at any depth, with what the records around it add. */
    record Part(String path, String prefix, boolean inOptional, boolean inKey, Member member) {
        /** Such as {@code TOTAL.AMOUNT}. */
        String constant() {
            return constantOf(path);
        }
    }

    /** A {@code Many}: a many-to-many relation if it has a declaration, and otherwise the far side of another model's relation. */
    record Collection(RecordComponentElement component, TypeElement target, Optional<Mirrors.Use> declaration)
            implements Member {}

    /** Another model's relation to this one. */
    record Reverse(String name, ModelSpec from, Part part, TypeElement to) {
        boolean isToOne() {
            return part.member().has("OneToOne");
        }
    }

    static String constantOf(String path) {
        return Stream.of(path.split("\\.", -1)).map(Names::constant).collect(joining("."));
    }

    /** The members, each followed by those that it embeds. */
    static List<Part> partsOf(List<Member> members) {
        var parts = new ArrayList<Part>();
        members.forEach(member -> addPart(new Part(member.name(), "", false, false, member), parts));
        return parts;
    }

    private static void addPart(Part part, List<Part> parts) {
        parts.add(part);
        if (part.member instanceof Embedded embedded) {
            for (var inner : embedded.members) {
                addPart(
                        new Part(
                                part.path + "." + inner.name(),
                                part.prefix + embedded.prefix,
                                part.inOptional || embedded.isNullable(),
                                part.inKey || embedded.has("Id"),
                                inner),
                        parts);
            }
        }
    }

    List<Part> parts() {
        return partsOf(members);
    }

    boolean isReadOnly() {
        return isReadOnly(type);
    }

    static boolean isReadOnly(TypeElement model) {
        return Mirrors.find(model, FrameworkTypes.MODEL).orElseThrow().flag("readOnly");
    }

    /** Whether it is, or is declared inside, a model whose table another program made. */
    static boolean isAdopted(Element element) {
        var outer = element.getEnclosingElement();
        return Mirrors.find(element, FrameworkTypes.MODEL)
                .map(model -> model.flag("adopted"))
                .orElseGet(() -> outer != null && isAdopted(outer));
    }

    static ClassName fieldsOf(TypeElement embeddable) {
        var given = Mirrors.find(embeddable, FrameworkTypes.EMBEDDABLE)
                .orElseThrow()
                .text("fields");
        return ClassName.get(
                ClassName.get(embeddable).packageName(), given.isEmpty() ? Mirrors.name(embeddable) + "Fields" : given);
    }

    ClassName className() {
        return ClassName.get(type);
    }

    Optional<Member> member(String name) {
        return members.stream().filter(member -> member.name().equals(name)).findFirst();
    }

    Optional<Reverse> reverse(String name) {
        return reverses.stream().filter(reverse -> reverse.name.equals(name)).findFirst();
    }

    static ClassName constantsOf(TypeElement model) {
        var given = Mirrors.find(model, FrameworkTypes.MODEL).orElseThrow().text("plural");
        var plural = Names.plural(Mirrors.name(model));
        return ClassName.get(ClassName.get(model).packageName(), given.isEmpty() ? plural : given);
    }

    static Optional<RecordComponentElement> keyOf(TypeElement model) {
        return model.getRecordComponents().stream()
                .filter(component -> Mirrors.has(component, FrameworkTypes.db("Id")))
                .<RecordComponentElement>map(component -> component)
                .findFirst();
    }
}
