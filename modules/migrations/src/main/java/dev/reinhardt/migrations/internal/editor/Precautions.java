package dev.reinhardt.migrations.internal.editor;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Texts;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.migrations.Step;
import dev.reinhardt.migrations.internal.state.Schema;
import dev.reinhardt.settings.Engine;
import java.util.List;
import java.util.function.Predicate;

/** What is checked before a column changes. */
record Precautions(SchemaEditor editor) {
    /** Some databases would round a number, cut a text short or guess at its meaning, without a word. */
    List<Action> before(Step.OnTable step, Schema before) {
        if (step instanceof Step.AddColumn add
                && add.fill() == null
                && !add.column().fillsItself()) {
            throw new ConfigurationException(
                    "The new column %s.%s needs a value for existing rows. Add .fill(\"...\") to its step."
                            .formatted(add.table(), add.column().name()));
        }
        if (!(step instanceof Step.AlterColumn alter)) {
            return List.of();
        }
        var old = before.table(alter.table()).column(alter.column().name()).type();
        var type = alter.column().type();
        if (old.kind() == SqlType.Kind.TEXT && type.kind() != SqlType.Kind.TEXT) {
            return everyValue(
                    alter,
                    String.class,
                    text -> TypeChanges.readsAs(type, text),
                    "is not written as " + type + " would write it");
        }
        if (TypeChanges.rounds(old, type)) {
            return everyValue(
                    alter,
                    old.kind().javaType().asSubclass(Number.class),
                    number -> TypeChanges.keeps(type, number),
                    "would be rounded by " + type);
        }
        if (old.kind() != SqlType.Kind.TEXT || type.kind() != SqlType.Kind.TEXT || TypeChanges.onlyWidens(old, type)) {
            return List.of();
        }
        return List.of(Action.code(
                "Check that no value is longer than " + type.size(), db -> requireShortEnough(db, alter, type)));
    }

    private void requireShortEnough(Database db, Step.AlterColumn alter, SqlType type) {
        long count = db.sql("SELECT COUNT(*) FROM %s WHERE %s(%s) > %s"
                        .formatted(
                                editor.quoteTable(alter.table()),
                                db.engine() == Engine.SQLITE ? "LENGTH" : "CHAR_LENGTH",
                                editor.quote(alter.column().name()),
                                type.size()))
                .first(Long.class)
                .orElseThrow();
        if (count > 0) {
            throw new ConfigurationException("%s.%s is longer than %d characters in %d rows. Shorten those first."
                    .formatted(alter.table(), alter.column().name(), type.size(), count));
        }
    }

    private <T> List<Action> everyValue(Step.AlterColumn alter, Class<T> type, Predicate<T> fits, String fault) {
        var column = alter.column();
        return List.of(Action.code("Check that each value fits " + column.type(), db -> {
            try (var values = db
                    .sql("SELECT %s FROM %s WHERE %1$s IS NOT NULL"
                            .formatted(editor.quote(column.name()), editor.quoteTable(alter.table())))
                    .stream(type)) {
                values.filter(fits.negate()).findFirst().ifPresent(value -> {
                    var held = Texts.excerpt(String.valueOf(value));
                    throw new ConfigurationException(
                            "%s.%s holds \"%s\", which %s. Correct such values first, in a data migration."
                                    .formatted(alter.table(), column.name(), held, fault));
                });
            }
        }));
    }
}
