package dev.reinhardt.migrations.internal.drafting;

import static java.util.stream.Collectors.joining;

import dev.reinhardt.core.internal.Names;
import dev.reinhardt.db.schema.IndexMethod;
import dev.reinhardt.db.schema.OnDelete;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.migrations.Migration;
import dev.reinhardt.migrations.Step;
import dev.reinhardt.migrations.Steps;
import dev.reinhardt.settings.Engine;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Writes a migration as a Java file. */
public final class MigrationWriter {
    private static final String INDENT = " ".repeat(16);
    private static final String EXAMPLES = """
        // runSql("UPDATE shop_item SET stock = 0 WHERE stock < 0").reversedBy("")
        // runJava("Fill slugs", tables -> tables.update("shop_item", row -> row.with("slug", "item-" + row.get("id"))))
        """;

    private MigrationWriter() {}

    public static String className(Migration migration) {
        var name = migration.id().substring(migration.app().length() + 1);
        return "M" + name.substring(0, name.indexOf('_') + 1) + Names.pascal(name.substring(name.indexOf('_')));
    }

    public static String source(Migration migration, String packageName) {
        return source(migration, packageName, StepText::source);
    }

    static String source(Migration migration, String packageName, Function<Step, String> spelling) {
        var steps = migration.steps().stream().map(spelling).collect(joining(",\n"));
        var code = steps.replaceAll("\"(?:\\\\.|[^\"\\\\])*+\"", "");
        var imports = new TreeSet<String>();
        for (var holder : List.of(Steps.class, SqlType.class, OnDelete.class, IndexMethod.class, Engine.class)) {
            Stream.<java.lang.reflect.Member>concat(Stream.of(holder.getMethods()), Stream.of(holder.getFields()))
                    .filter(member -> java.lang.reflect.Modifier.isStatic(member.getModifiers())
                            && Pattern.compile("(?<![\\w.])" + member.getName() + "\\b")
                                    .matcher(code)
                                    .find())
                    .forEach(member ->
                            imports.add("import static " + holder.getName() + "." + member.getName() + ";\n"));
        }
        boolean merge = !migration.replaces().isEmpty()
                || migration.after().stream()
                                .filter(id -> id.startsWith(migration.app() + "."))
                                .count()
                        > 1;
        var body = !steps.isEmpty()
                ? "\n" + steps.indent(INDENT.length()).stripTrailing()
                : merge ? "" : "\n" + EXAMPLES.indent(INDENT.length()) + INDENT;
        return """
            package %1$s;

            %2$simport dev.reinhardt.migrations.Migration;
            import dev.reinhardt.migrations.Step;
            import java.util.List;

            public final class %3$s extends Migration {
                public %3$s() {
                    super(FORMAT_1, %4$s);
                }

                @Override
                public List<Step> steps() {
                    return List.of(%5$s);
                    }%6$s
            }
            """.formatted(
                        packageName,
                        steps.isEmpty()
                                ? merge ? "" : "import static dev.reinhardt.migrations.Steps.*;\n\n"
                                : String.join("", imports) + "\n",
                        className(migration),
                        Stream.concat(Stream.of(migration.id()), migration.after().stream())
                                .map(StepText::quote)
                                .collect(joining(", ")),
                        body,
                        overrides(migration));
    }

    private static String overrides(Migration migration) {
        if (migration.replaces().isEmpty()) {
            return "";
        }
        var method = "\n\n    @Override\n    public %s() {\n        return %s;\n    }";
        var ids = migration.replaces().stream()
                .map(id -> "\n" + INDENT + StepText.quote(id))
                .collect(joining(",", "List.of(", ")"));
        return method.formatted("List<String> replaces", ids)
                + (migration.atomic() ? "" : method.formatted("boolean atomic", "false"));
    }
}
