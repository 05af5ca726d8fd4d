package dev.reinhardt.processor;

import com.palantir.javapoet.ClassName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;

/** The models of one compilation. It gives each the relations that lead to it, and checks them against each other. */
final class ModelSet {
    private final Context context;
    private final Map<TypeElement, ModelSpec> models = new LinkedHashMap<>();
    private final List<EmbeddableWriter> embeddables = new ArrayList<>();

    ModelSet(Context context, List<TypeElement> types) {
        this.context = context;
        types.forEach(type -> context.attempt(() -> SafeguardsWriter.requireOnModel(type)));
        types.stream()
                .filter(type -> Mirrors.has(type, FrameworkTypes.EMBEDDABLE))
                .forEach(type -> context.attempt(() -> embeddables.add(embeddable(type, types))));
        types.stream()
                .filter(type -> Mirrors.has(type, FrameworkTypes.MODEL))
                .forEach(type -> context.attempt(() -> models.put(type, new ModelReader(context, type).read())));
    }

    private EmbeddableWriter embeddable(TypeElement type, List<TypeElement> sources) {
        var fields = ModelSpec.fieldsOf(type);
        if (sources.stream().anyMatch(source -> ClassName.get(source).equals(fields))) {
            throw new CompileError(
                    type,
                    "The generated class %s would clash with yours. Choose another name: @Embeddable(fields = \"...\").",
                    fields.simpleName());
        }
        return new EmbeddableWriter(context, type, new ComponentReader(context, List.of()).read(type));
    }

    void write() {
        if (context.hasFailed()) {
            return;
        }
        var tables = new HashMap<String, ModelSpec>();
        for (var model : models.values()) {
            var earlier = tables.put(model.constants().packageName() + " " + model.table(), model);
            if (earlier != null && !earlier.isReadOnly() && !model.isReadOnly()) {
                context.report(new CompileError(
                        model.type(),
                        "%s has the table %s too. Set @Model(table = ...).",
                        earlier.type().getSimpleName(),
                        model.table()));
            }
            model.parts().forEach(part -> context.attempt(() -> link(model, part)));
        }
        models.values()
                .forEach(model ->
                        model.members().forEach(member -> context.attempt(() -> checkFarSide(model, member))));
        if (!context.hasFailed()) {
            boolean guarded = models.keySet().stream().anyMatch(SafeguardsWriter::declaresAny);
            embeddables.forEach(writer -> context.attempt(writer::write));
            models.values()
                    .forEach(model -> context.attempt(() -> {
                        new ConstantsWriter(context, model).write(guarded ? referrers(model) : List.of());
                        new RowMethodsWriter(context, model).write();
                    }));
        }
    }

    /** A hidden model cannot be named from another package. */
    private List<ModelSpec> referrers(ModelSpec target) {
        return models.values().stream()
                .filter(from -> Mirrors.isPublic(from.type())
                        || context.packageOf(from.type()).equals(context.packageOf(target.type())))
                .filter(from -> from.parts().stream()
                        .map(ModelSpec.Part::member)
                        .anyMatch(member -> (member instanceof ModelSpec.Reference reference
                                        && reference.target().equals(target.type()))
                                || (member instanceof ModelSpec.OneOf oneOf
                                        && oneOf.targets().contains(target.type()))))
                .toList();
    }

    private void link(ModelSpec from, ModelSpec.Part part) {
        switch (part.member()) {
            case ModelSpec.Reference reference -> link(from, part, reference.target(), reference.declaration());
            case ModelSpec.OneOf oneOf ->
                oneOf.targets().forEach(target -> link(from, part, target, oneOf.declaration()));
            case ModelSpec.Collection many ->
                many.declaration().ifPresent(declaration -> link(from, part, many.target(), declaration));
            default -> {}
        }
    }

    private void link(ModelSpec from, ModelSpec.Part part, TypeElement to, Mirrors.Use declaration) {
        var member = part.member();
        var name = declaration.text("relatedName");
        if (name.isEmpty()) {
            return;
        }
        if (!SourceVersion.isIdentifier(name) || SourceVersion.isKeyword(name)) {
            throw new CompileError(
                    member.component(), "The related name \"%s\" must be a Java name, such as \"choices\".", name);
        }
        var target = models.get(to);
        // A model of another compilation is written already, and a hidden one cannot be named from another package.
        if (target == null
                || (!Mirrors.isPublic(from.type())
                        && !context.packageOf(from.type()).equals(context.packageOf(to)))) {
            return;
        }
        var reverse = new ModelSpec.Reverse(name, from, part, to);
        boolean clashes = target.member(name)
                .filter(found -> reverse.isToOne()
                        || !(found instanceof ModelSpec.Collection many
                                && many.declaration().isEmpty()))
                .isPresent();
        if (clashes
                || target.reverse(name).isPresent()
                || Set.of("model", "builder", "save", "delete", "refresh").contains(name)) {
            throw new CompileError(
                    member.component(),
                    "%s has something named \"%s\" already. Choose another relatedName, or leave it out.",
                    to.getSimpleName(),
                    name);
        }
        target.reverses().add(reverse);
    }

    private static void checkFarSide(ModelSpec model, ModelSpec.Member member) {
        if (member instanceof ModelSpec.Collection many
                && many.declaration().isEmpty()
                && model.reverse(many.name())
                        .filter(reverse -> reverse.from().type().equals(many.target()))
                        .isEmpty()) {
            throw new CompileError(
                    many.component(),
                    "%s has no relation to %s with relatedName = \"%s\". Add one, or mark this @ManyToMany.",
                    many.target().getSimpleName(),
                    model.type().getSimpleName(),
                    many.name());
        }
    }
}
