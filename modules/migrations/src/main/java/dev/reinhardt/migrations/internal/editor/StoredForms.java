package dev.reinhardt.migrations.internal.editor;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.Row;
import dev.reinhardt.db.internal.sql.Values;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.db.schema.Table;
import dev.reinhardt.migrations.Step;
import dev.reinhardt.migrations.Steps;
import dev.reinhardt.migrations.internal.state.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The part of an altered column's change that is in its rows and not in its declaration: the constants of an enum, and whether texts are
 * encrypted. It goes around the change of the declaration.
 */
record StoredForms(SchemaEditor editor, Step.AlterColumn step, Schema before) {
    private Table table() {
        return before.table(step.table());
    }

    private Column old() {
        return table().column(step.column().name());
    }

    /** {@code declare} is given a step and the schema before it, which differ only in what the database knows of. */
    List<Action> around(BiFunction<Step.AlterColumn, Schema, List<Action>> declare) {
        var old = old();
        var column = step.column();
        if (old.computedSql() != null || column.computedSql() != null) {
            if (!old.withConstants().equals(column.withConstants())) {
                throw new ConfigurationException(
                        "%s.%s is computed, so it cannot be altered. Drop it, and add it again."
                                .formatted(step.table(), old.name()));
            }
            return List.of();
        }
        boolean decrypts = old.type().isEncrypted() && !column.type().isEncrypted();
        boolean encrypts = column.type().isEncrypted() && !old.type().isEncrypted();
        var from = decrypts ? old.withType(SqlType.TEXT) : old;
        var to = encrypts ? column.withType(SqlType.TEXT) : column;
        // Names must become numbers while the column is still a text, and what fills its NULLs is a new code already.
        boolean recodesFirst =
                old.type().equals(column.type()) ? old.isNullable() : old.type().kind() == SqlType.Kind.TEXT;
        var actions = new ArrayList<>(requireNoneLeft());
        actions.addAll(decrypts ? rewrite("Decrypt", old, from, value -> value) : List.of());
        actions.addAll(recodesFirst ? recode(from) : List.of());
        if (!from.withConstants().equals(to.withConstants())) {
            actions.addAll(declare.apply(
                    new Step.AlterColumn(step.table(), to, step.fill(), step.isOnline()),
                    before.after(Steps.alterColumn(step.table(), from))));
        }
        actions.addAll(recodesFirst ? List.of() : recode(to));
        actions.addAll(encrypts ? rewrite("Encrypt", to, column, value -> value) : List.of());
        return actions;
    }

    /** The new code for each old one that changes, or nothing for NULL. */
    private Map<String, Optional<String>> changes() {
        var oldCodes = old().codes();
        var newCodes = step.column().codes();
        var changes = new TreeMap<String, Optional<String>>();
        oldCodes.forEach((name, code) -> changes.put(code, Optional.of(newCodes.getOrDefault(name, code))));
        for (var replacement :
                step.replacements().stream().filter(each -> !each.isRefusal()).toList()) {
            changes.put(
                    oldCodes.getOrDefault(replacement.constant(), replacement.constant()),
                    Optional.ofNullable(replacement.by()).map(name -> newCodes.getOrDefault(name, name)));
        }
        changes.entrySet().removeIf(change -> change.getValue().equals(Optional.of(change.getKey())));
        return changes;
    }

    private List<Action> recode(Column column) {
        var changes = changes();
        if (changes.isEmpty()) {
            return List.of();
        }
        var element = column.type().element();
        if (element != null) {
            return rewrite(
                    "Replace constants in", column, column, list -> recodeItems(element, (String) list, changes));
        }
        var cases = new StringBuilder();
        changes.forEach((from, to) -> cases.append(" WHEN " + editor.literal(column, from) + " THEN "
                + to.map(code -> editor.literal(column, code)).orElse("NULL")));
        var held = changes.keySet().stream()
                .map(code -> editor.literal(column, code))
                .collect(joining(", "));
        return SchemaEditor.sql("UPDATE %s SET %s = CASE %2$s%s ELSE %2$s END WHERE %2$s IN (%s)"
                .formatted(editor.quoteTable(step.table()), editor.quote(column.name()), cases, held));
    }

    private static String recodeItems(SqlType element, String list, Map<String, Optional<String>> changes) {
        return Values.list(
                element,
                Values.items(list).stream()
                        .flatMap(code -> changes.getOrDefault(code, Optional.of(code)).stream())
                        .toList());
    }

    private List<Action> rewrite(String verb, Column read, Column written, UnaryOperator<Object> change) {
        return List.of(Action.code(
                verb + " " + step.table() + "." + read.name(),
                db -> RowPages.rewrite(db, table(), read, written, change)));
    }

    private List<Action> requireNoneLeft() {
        var known = old().codes();
        var column = step.table() + "." + old().name();
        var refusals = new TreeMap<String, String>();
        // The constants of a history that did not record them were assumed, and these rows show that to be wrong.
        changes().values().stream()
                .flatMap(Optional::stream)
                .filter(code -> !known.isEmpty() && !known.containsValue(code))
                .forEach(code -> refusals.put(
                        code,
                        "%s holds %s already, which its migrations do not list, so going back would change those rows too. In the step before, list exactly the constants that the enum had."
                                .formatted(column, code)));
        step.replacements().stream()
                .filter(Step.Replacement::isRefusal)
                .map(Step.Replacement::constant)
                .forEach(name -> refusals.put(
                        known.getOrDefault(name, name),
                        "%s still holds %s, which its enum would no longer have. Change those rows first."
                                .formatted(column, name)));
        if (refusals.isEmpty()) {
            return List.of();
        }
        return List.of(Action.code(
                "Check that no row holds " + String.join(" or ", refusals.keySet()),
                db -> firstHeld(db, refusals.keySet()).ifPresent(code -> {
                    throw new ConfigurationException(requireNonNull(refusals.get(code)));
                })));
    }

    private Optional<String> firstHeld(Database db, Set<String> codes) {
        var rows = Row.model(table());
        var field = rows.field(old().name()).orElseThrow();
        boolean isList = old().type().element() != null;
        try (var held = rows.objects(db).filter(field.expr().isNotNull()).select(field.expr()).distinct().stream()) {
            return held.map(Values::format)
                    .flatMap(value -> isList ? Values.items(value).stream() : Stream.of(value))
                    .filter(codes::contains)
                    .findFirst();
        }
    }
}
