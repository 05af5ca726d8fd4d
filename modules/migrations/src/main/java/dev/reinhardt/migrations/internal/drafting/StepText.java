package dev.reinhardt.migrations.internal.drafting;

import static java.util.stream.Collectors.joining;

import dev.reinhardt.core.internal.Digests;
import dev.reinhardt.core.internal.Texts;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.Constraint;
import dev.reinhardt.db.schema.FullText;
import dev.reinhardt.db.schema.IndexMethod;
import dev.reinhardt.db.schema.IndexShape;
import dev.reinhardt.db.schema.NativeForm;
import dev.reinhardt.migrations.Step;
import dev.reinhardt.settings.Engine;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A step in words, and as Java source. */
public final class StepText {
    private static final String BREAK = "\n        ";

    private StepText() {}

    public static String describe(Step step) {
        return switch (step) {
            case Step.CreateTable create -> "Create table " + create.table();
            case Step.DropTable drop -> "Drop table " + drop.table();
            case Step.RenameTable rename
            when !rename.table().equals(rename.to()) -> "Rename table " + rename.table() + " to " + rename.to();
            case Step.RenameTable rename ->
                rename.fromModel().isEmpty() || rename.toModel().isEmpty()
                        ? "Note the model of " + rename.table()
                        : "Rename model " + rename.fromModel() + " to " + rename.toModel();
            case Step.AddColumn add ->
                "Add column " + add.table() + "." + add.column().name();
            case Step.DropColumn drop -> "Drop column " + drop.table() + "." + drop.column();
            case Step.RenameColumn rename ->
                "Rename column " + rename.table() + "." + rename.column() + " to " + rename.to();
            case Step.AlterColumn alter ->
                "Alter column " + alter.table() + "." + alter.column().name();
            case Step.AddConstraint add ->
                (add.constraint() instanceof Constraint.Indexed ? "Add index " : "Add constraint ")
                        + add.constraint().name();
            case Step.DropConstraint drop -> "Drop constraint " + drop.name();
            case Step.RenameConstraint rename -> "Rename constraint " + rename.name() + " to " + rename.to();
            case Step.RunSql sql ->
                "Run SQL: " + Texts.excerpt(sql.forward().strip().replaceAll("\\s+", " "));
            case Step.RunJava java -> "Run Java: " + java.description();
        };
    }

    /** Stored in each database's history, so what it is taken of must not change within a format. A way back may be added later. */
    public static String checksum(List<Step> steps) {
        return Digests.hex(steps.stream().map(StepText::source).collect(joining("\n")));
    }

    static String source(Step step) {
        return switch (step) {
            case Step.CreateTable(var table) ->
                "createTable(" + quote(table.name())
                        + table.columns().stream()
                                .map(column -> "," + BREAK + source(column))
                                .collect(joining()) + ")"
                        + (table.constraints().isEmpty()
                                ? ""
                                : table.constraints().stream()
                                        .map(StepText::source)
                                        .collect(joining("," + BREAK + "      ", BREAK + ".with(", ")")))
                        + (table.model().isEmpty() ? "" : BREAK + optional("forModel", table.model()));
            case Step.DropTable drop -> call("dropTable", drop.table());
            case Step.RenameTable rename ->
                rename.fromModel().equals(rename.toModel())
                        ? call("renameTable", rename.table(), rename.to())
                        : call("renameModel", rename.table(), rename.fromModel(), rename.toModel());
            case Step.AddColumn add ->
                "addColumn(" + quote(add.table()) + ", " + source(add.column()) + ")" + optional("fill", add.fill());
            case Step.DropColumn drop -> call("dropColumn", drop.table(), drop.column());
            case Step.RenameColumn rename -> call("renameColumn", rename.table(), rename.column(), rename.to());
            case Step.AlterColumn alter ->
                "alterColumn(" + quote(alter.table()) + ", " + source(alter.column()) + ")"
                        + optional("fill", alter.fill()) + (alter.isOnline() ? ".online()" : "")
                        + alter.replacements().stream().map(StepText::source).collect(joining());
            case Step.AddConstraint add ->
                "addConstraint(" + quote(add.table()) + ", " + source(add.constraint()) + ")"
                        + (add.isOnline() ? ".online()" : "");
            case Step.DropConstraint drop -> call("dropConstraint", drop.table(), drop.name());
            case Step.RenameConstraint rename -> call("renameConstraint", rename.table(), rename.name(), rename.to());
            case Step.RunSql sql -> call("runSql", sql.forward()) + onlyOn(sql);
            case Step.RunJava java -> call("runJava", java.description()) + onlyOn(java);
        };
    }

    private static String source(Column column) {
        return "column(" + quote(column.name()) + ", " + column.type() + ")" + (column.isKey() ? ".key()" : "")
                + (column.isGenerated() ? ".generated()" : "") + (column.isNullable() ? ".nullable()" : "")
                + optional("withDefault", column.defaultText()) + optional("withDefaultSql", column.defaultSql())
                + (column.isDigest() ? ".digest()" : optional("computedAs", column.computedSql()))
                + several("withConstants", column.constants())
                + source(column.nativeForm());
    }

    private static String source(@Nullable NativeForm form) {
        return form == null
                ? ""
                : ".storedOn(%s, %s, %s, %s)"
                        .formatted(
                                form.engine().name(),
                                quote(form.type()),
                                quote(form.spelling()),
                                quote(form.definition()));
    }

    private static String source(Step.Replacement replacement) {
        if (replacement.isRefusal()) {
            return BREAK + optional("without", replacement.constant());
        }
        return BREAK + ".replacing(" + quote(replacement.constant()) + ", "
                + (replacement.by() == null ? "null" : quote(replacement.by())) + ")";
    }

    private static String onlyOn(Step step) {
        return step.engines().isEmpty()
                ? ""
                : step.engines().stream().map(Engine::name).sorted().collect(joining(", ", ".onlyOn(", ")"));
    }

    private static String source(IndexShape shape) {
        return several("descending", shape.descending())
                + (shape.ignoresCase() ? ".ignoringCase()" : "")
                + several("onExpressions", shape.expressions())
                + several("including", shape.included())
                + (shape.method() == IndexMethod.BTREE ? "" : ".using(" + shape.method() + ")");
    }

    private static String several(String method, List<String> texts) {
        return texts.isEmpty() ? "" : "." + call(method, texts.toArray(String[]::new));
    }

    private static String listOf(List<String> names) {
        return "List" + several("of", names);
    }

    private static String source(Constraint constraint) {
        return switch (constraint) {
            case Constraint.Indexed index ->
                call(
                                index.unique() ? "unique" : "index",
                                Stream.concat(Stream.of(index.name()), index.columns().stream())
                                        .toArray(String[]::new))
                        + optional("where", index.where().isEmpty() ? null : index.where())
                        + forSearch(index.fullText())
                        + source(index.shape());
            case Constraint.References key
            when key.columns().size() > 1 ->
                "foreignKey(%s, %s, %s, %s, %s)"
                        .formatted(
                                quote(key.name()),
                                listOf(key.columns()),
                                quote(key.table()),
                                listOf(key.keys()),
                                key.onDelete());
            case Constraint.References key ->
                call("foreignKey", key.name(), key.column(), key.table(), key.key())
                        .replaceFirst("\\)$", ", " + key.onDelete() + ")");
            case Constraint.Checked check -> call("check", check.name(), check.sql());
        };
    }

    private static String forSearch(@Nullable FullText options) {
        return options == null ? "" : ".forSearch(" + quote(options.language()) + ", " + options.ignoreAccents() + ")";
    }

    static String optional(String method, @Nullable String value) {
        return value == null ? "" : "." + call(method, value);
    }

    private static String call(String method, String... texts) {
        return Stream.of(texts).map(StepText::quote).collect(joining(", ", method + "(", ")"));
    }

    /** A Java string literal. */
    public static String quote(String text) {
        return text.chars()
                .mapToObj(c -> c == '"' || c == '\\'
                        ? "\\" + (char) c
                        : c == '\n' ? "\\n" : c < ' ' ? "\\%03o".formatted(c) : String.valueOf((char) c))
                .collect(joining("", "\"", "\""));
    }
}
