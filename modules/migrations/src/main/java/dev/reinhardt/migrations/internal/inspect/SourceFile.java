package dev.reinhardt.migrations.internal.inspect;

import static java.util.stream.Collectors.joining;

import dev.reinhardt.migrations.internal.drafting.StepText;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A Java file that is being written, with its imports. Not thread-safe. */
final class SourceFile {
    private final String packageName;
    private final Predicate<String> isOwn;
    private final SortedSet<String> imports = new TreeSet<>();

    /** {@code isOwn} tells the classes of the package, whose names no import may take. */
    SourceFile(String packageName, Predicate<String> isOwn) {
        this.packageName = packageName;
        this.isOwn = isOwn;
    }

    String use(Class<?> type) {
        return use(type.getName());
    }

    /** How the file can name a class. */
    String use(String className) {
        var simple = className.substring(className.lastIndexOf('.') + 1);
        if (isOwn.test(simple)) {
            return className;
        }
        if (className.contains(".") && !className.startsWith("java.lang.")) {
            imports.add(className);
        }
        return simple;
    }

    /** An annotation. Empty arguments are left out. */
    String annotation(Class<?> type, String... arguments) {
        var given = Stream.of(arguments).filter(argument -> !argument.isEmpty()).collect(joining(", "));
        return "@" + use(type) + (given.isEmpty() ? "" : "(" + given + ")");
    }

    /** An argument of an annotation, or nothing for an empty text. */
    static String text(String name, String value) {
        return value.isEmpty() ? "" : name + " = " + StepText.quote(value);
    }

    static String texts(List<String> values) {
        return values.stream().map(StepText::quote).collect(joining(", ", "{", "}"));
    }

    /** A backslash in a comment could start a Unicode escape. */
    String finish(List<String> comments, String declaration) {
        return "package %s;\n\n%s%s%s\n"
                .formatted(
                        packageName,
                        imports.isEmpty()
                                ? ""
                                : imports.stream()
                                        .map(type -> "import " + type + ";\n")
                                        .collect(joining("", "", "\n")),
                        comments.stream()
                                .map(note -> "// " + note.replaceAll("[\\\\\\p{Cntrl}]", " ") + "\n")
                                .collect(joining()),
                        declaration);
    }
}
