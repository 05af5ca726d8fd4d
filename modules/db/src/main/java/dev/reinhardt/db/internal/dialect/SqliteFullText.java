package dev.reinhardt.db.internal.dialect;

import static java.util.stream.Collectors.joining;

import dev.reinhardt.db.query.Search;
import dev.reinhardt.db.schema.Constraint;
import dev.reinhardt.db.schema.Table;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An FTS5 table that triggers keep, so the writes of any other program count too. It holds no copy of the texts. A second table
 * gives each key a number, because a table's own rowid can change in a VACUUM.
 */
final class SqliteFullText extends FullTextSql {
    /** As PostgreSQL weighs the first four columns. */
    private static final List<String> WEIGHTS = List.of("10.0", "4.0", "2.0", "1.0");

    SqliteFullText(Dialect dialect) {
        super(dialect);
    }

    @Override
    List<String> create(Table table, Constraint.Indexed index) {
        var options = options(index);
        var words = dialect.quote(index.name());
        var keys = part(index, "keys");
        var rows = dialect.quote(table.name());
        var key = dialect.quote(table.key().name());
        var slots = IntStream.range(0, index.columns().size())
                .mapToObj(i -> "c" + i)
                .collect(joining(", "));
        UnaryOperator<String> texts = row -> index.columns().stream()
                .map(column -> "substr(" + row + "." + dialect.quote(column) + ", 1, " + MAX_CHARACTERS + ")")
                .collect(joining(", "));
        var add =
                "INSERT INTO %s (k) VALUES (new.%s); INSERT INTO %s (rowid, %s) SELECT id, %s FROM %1$s WHERE k = new.%2$s;"
                        .formatted(keys, key, words, slots, texts.apply("new"));
        var remove =
                "INSERT INTO %3$s (%3$s, rowid, %4$s) SELECT 'delete', id, %5$s FROM %1$s WHERE k = old.%2$s; DELETE FROM %1$s WHERE k = old.%2$s;"
                        .formatted(keys, key, words, slots, texts.apply("old"));
        var watched = Stream.concat(Stream.of(key), index.columns().stream().map(dialect::quote))
                .distinct()
                .collect(joining(", "));
        var tokenizer = (options.language().equals("english") ? "porter " : "") + "unicode61 remove_diacritics "
                + (options.ignoreAccents() ? 2 : 0);
        return List.of(
                "CREATE VIRTUAL TABLE %s USING fts5(%s, content='', tokenize='%s')".formatted(words, slots, tokenizer),
                "CREATE TABLE %s (id integer PRIMARY KEY AUTOINCREMENT, k %s NOT NULL UNIQUE ON CONFLICT REPLACE)"
                        .formatted(keys, dialect.typeName(table.key().type())),
                "INSERT INTO %s (k) SELECT %s FROM %s".formatted(keys, key, rows),
                "INSERT INTO %s (rowid, %s) SELECT n.id, %s FROM %s r JOIN %s n ON n.k = r.%s"
                        .formatted(words, slots, texts.apply("r"), rows, keys, key),
                "CREATE TRIGGER %s AFTER INSERT ON %s BEGIN %s END".formatted(part(index, "insert"), rows, add),
                "CREATE TRIGGER %s AFTER DELETE ON %s BEGIN %s END".formatted(part(index, "delete"), rows, remove),
                "CREATE TRIGGER %s AFTER UPDATE OF %s ON %s BEGIN %s %s END"
                        .formatted(part(index, "update"), watched, rows, remove, add));
    }

    @Override
    List<String> drop(Table table, Constraint.Indexed index) {
        return Stream.concat(
                        Stream.of("insert", "delete", "update")
                                .map(event -> "DROP TRIGGER IF EXISTS " + part(index, event)),
                        Stream.of(
                                "DROP TABLE IF EXISTS " + dialect.quote(index.name()),
                                "DROP TABLE IF EXISTS " + part(index, "keys")))
                .toList();
    }

    @Override
    Spelled spell(Search search) {
        var words = dialect.quote(search.index().name());
        var typed = search.phrases().stream()
                .map(phrase -> '"' + String.join(" ", phrase.words()) + (phrase.prefix() ? "\"*" : "\""))
                .collect(joining(" "));
        var found = " FROM %s CROSS JOIN %s n ON n.id = %1$s.rowid WHERE %1$s MATCH {1}"
                .formatted(words, part(search.index(), "keys"));
        var weights = IntStream.range(0, search.columns().size())
                .mapToObj(i -> WEIGHTS.get(Math.min(i, 3)))
                .collect(joining(", "));
        // Asked row by row, it would count the words of the whole table for each.
        var rank = "COALESCE((WITH ranked AS MATERIALIZED (SELECT n.k, -bm25(" + words + ", " + weights + ") AS score"
                + found + ") SELECT score FROM ranked WHERE k = {0}), 0.0)";
        return new Spelled(
                search.ranks() ? rank : "{0} IN (SELECT n.k" + found + ")", List.of(search.key(), text(typed)));
    }

    private String part(Constraint.Indexed index, String name) {
        return dialect.quote(index.name() + "_" + name);
    }
}
