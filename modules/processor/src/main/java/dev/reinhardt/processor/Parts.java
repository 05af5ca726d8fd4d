package dev.reinhardt.processor;

import com.palantir.javapoet.CodeBlock;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;

/** The parts of a project, as source. Each is kept for the package whose hidden members it needs. */
final class Parts {
    private final Context context;
    private final SortedMap<String, Set<CodeBlock>> byPackage = new TreeMap<>();
    private final String root;

    Parts(Context context, TypeElement project) {
        this.context = context;
        this.root = context.packageOf(project);
    }

    /** Whether the element is the project's own, and not a library's. */
    boolean owns(Element element) {
        return (context.packageOf(element) + ".").startsWith(root + ".");
    }

    void add(Element near, String format, Object... arguments) {
        byPackage
                .computeIfAbsent(owns(near) ? context.packageOf(near) : root, _ -> new LinkedHashSet<>())
                .add(CodeBlock.of(format, arguments));
    }

    SortedMap<String, Set<CodeBlock>> byPackage() {
        return byPackage;
    }
}
