package dev.reinhardt.db.internal.dialect;

import static java.util.stream.Collectors.joining;

import dev.reinhardt.db.internal.Lists;
import dev.reinhardt.db.query.Search;
import dev.reinhardt.db.schema.Constraint;
import dev.reinhardt.db.schema.FullText;
import dev.reinhardt.db.schema.Table;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** A GIN index on the expression of a tsvector. It needs no column, trigger or extension. */
final class PostgresFullText extends FullTextSql {
    /**
     * ASCII's punctuation, and the general punctuation of Unicode. Left in, it would make one word of an address or a path, and the
     * parser would pass over what looks like a tag.
     */
    private static final String PUNCTUATION =
            "[!-/:-@\\u005b-`\\u007b-~\\u00a0-\\u00a9\\u00ab-\\u00b4\\u00b6-\\u00b9\\u00bb-\\u00bf\\u2000-\\u206f\\u20a0-\\u20cf\\u3000-\\u3003]";

    PostgresFullText(Dialect dialect) {
        super(dialect);
    }

    @Override
    List<String> create(Table table, Constraint.Indexed index) {
        var vector = vector(
                options(index), index.columns().stream().map(dialect::quote).toList());
        return List.of("CREATE INDEX %s ON %s USING gin (%s)"
                .formatted(dialect.quote(index.name()), dialect.quoteTable(table.name()), vector));
    }

    @Override
    List<String> drop(Table table, Constraint.Indexed index) {
        return List.of("DROP INDEX IF EXISTS " + dialect.quoteIndex(table.name(), index.name()));
    }

    @Override
    Spelled spell(Search search) {
        var options = options(search.index());
        int count = search.columns().size();
        var vector = vector(
                options, IntStream.range(0, count).mapToObj(i -> "{" + i + "}").toList());
        var query = "to_tsquery('" + options.language() + "', " + folded(options, "{" + count + "}") + ")";
        var typed = search.phrases().stream()
                .map(phrase -> "('" + String.join("' <-> '", phrase.words()) + (phrase.prefix() ? "':*)" : "')"))
                .collect(joining(" & "));
        return new Spelled(
                search.ranks()
                        ? "CAST(ts_rank(" + vector + ", " + query + ") AS double precision)"
                        : vector + " @@ " + query,
                Lists.concat(search.columns(), List.of(text(typed))));
    }

    /** An earlier column weighs more. */
    private static String vector(FullText options, List<String> columns) {
        // No search has that word, so a phrase cannot run on into the next column.
        var parts = new StringJoiner(" || CAST('_:1' AS tsvector) || ", "(", ")");
        for (int i = 0; i < columns.size(); i++) {
            var words = "regexp_replace(left(coalesce(%s, ''), %s), '%s', ' ', 'g')"
                    .formatted(columns.get(i), MAX_CHARACTERS, PUNCTUATION);
            parts.add("setweight(to_tsvector('%s', %s), '%s')"
                    .formatted(options.language(), folded(options, words), "ABCD".charAt(Math.min(i, 3))));
        }
        return parts.toString();
    }

    /** The parser knows case only as far as the database's locale does. */
    private static String folded(FullText options, String text) {
        var lower = "lower(CAST(" + text + " AS text) COLLATE \"und-x-icu\")";
        return options.ignoreAccents()
                ? "normalize(regexp_replace(normalize(" + lower + ", NFD), '[\\u0300-\\u036f]', '', 'g'), NFC)"
                : "normalize(" + lower + ", NFC)";
    }
}
