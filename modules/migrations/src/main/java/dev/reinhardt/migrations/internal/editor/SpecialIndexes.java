package dev.reinhardt.migrations.internal.editor;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.db.schema.Constraint;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.db.schema.Table;
import dev.reinhardt.migrations.Step;
import dev.reinhardt.migrations.internal.state.Schema;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The steps on the indexes that are not one plain statement here: search indexes, and those that a database emulates, must prepare for, or does without. */
record SpecialIndexes(SchemaEditor editor) {
    /** Nothing, unless the step is on such an index. */
    Optional<List<Action>> actions(Step step, Schema before, Schema after) {
        return switch (step) {
            case Step.AddConstraint add ->
                find(after, add.table(), add.constraint().name())
                        .map(index -> create(after.table(add.table()), index)
                                .map(action -> add.isOnline()
                                        ? editor.online(add.table(), index.name(), action.text())
                                        : action)
                                .toList());
            case Step.DropConstraint drop ->
                find(before, drop.table(), drop.name())
                        .map(index -> drop(before.table(drop.table()), index).toList());
            case Step.RenameConstraint rename ->
                find(before, rename.table(), rename.name())
                        .map(index -> Stream.concat(
                                        drop(before.table(rename.table()), index),
                                        create(after.table(rename.table()), index.withName(rename.to())))
                                .toList());
            default -> Optional.empty();
        };
    }

    /** The actions of another step, with the special indexes that it disturbs out of its way. */
    List<Action> around(Step step, Schema before, Schema after, List<Action> actions) {
        if (!(step instanceof Step.OnTable on) || !before.has(on.table())) {
            return actions;
        }
        var table = before.table(on.table());
        var disturbed =
                indexes(table).filter(index -> editor.disturbs(on, index)).toList();
        var again = disturbed.stream()
                .filter(_ -> after.has(on.table()))
                .flatMap(index -> create(
                        after.table(on.table()),
                        find(after, on.table(), index.name()).orElseThrow()));
        return Stream.of(disturbed.stream().flatMap(index -> drop(table, index)), actions.stream(), again)
                .flatMap(each -> each)
                .toList();
    }

    Stream<Action> createAll(Table table) {
        return indexes(table).flatMap(index -> create(table, index));
    }

    Stream<Action> dropAll(Table table) {
        return indexes(table).flatMap(index -> drop(table, index));
    }

    Table without(Table table) {
        var special = indexes(table).toList();
        return table.withConstraints(table.constraints().stream()
                .filter(constraint -> !special.contains(constraint))
                .toList());
    }

    private Stream<Action> create(Table table, Constraint.Indexed index) {
        if (index.fullText() == null) {
            return editor.createSpecial(table, index).stream();
        }
        if (table.keys().size() > 1) {
            throw new ConfigurationException(
                    "The search index %s needs a table whose key is one column.".formatted(index.name()));
        }
        for (var column : index.columns()) {
            if (table.column(column).type().kind() != SqlType.Kind.TEXT) {
                throw new ConfigurationException("The search index %s takes only texts, and %s.%s is none."
                        .formatted(index.name(), table.name(), column));
            }
        }
        return editor.dialect.createSearchIndex(table, index).stream().map(Action::sql);
    }

    private Stream<Action> drop(Table table, Constraint.Indexed index) {
        return index.fullText() == null
                ? editor.dropSpecial(table, index).stream()
                : editor.dialect.dropSearchIndex(table, index).stream().map(Action::sql);
    }

    private Optional<Constraint.Indexed> find(Schema schema, String table, String name) {
        return indexes(schema.table(table))
                .filter(index -> index.name().equals(name))
                .findFirst();
    }

    private Stream<Constraint.Indexed> indexes(Table table) {
        return table.constraints(Constraint.Indexed.class).stream()
                .filter(index -> index.fullText() != null || editor.isSpecial(index));
    }
}
