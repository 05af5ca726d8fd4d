package dev.reinhardt.db.internal.dialect;

import static java.util.stream.Collectors.joining;

import dev.reinhardt.db.internal.sql.SearchTerms;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.query.Search;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.Constraint;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.db.schema.Table;
import java.util.List;
import java.util.Locale;

/**
 * A FULLTEXT index on a generated column of the index's name. Our own columns compare as bytes, so an index on them would mind case.
 * Each word in it has a prefix, since the server would leave out short words and those on its list of English stop words.
 */
final class MysqlFullText extends FullTextSql {
    private static final String PREFIX = "qq";

    MysqlFullText(Dialect dialect) {
        super(dialect);
    }

    @Override
    List<String> create(Table table, Constraint.Indexed index) {
        var name = dialect.quote(index.name());
        var collation = options(index).ignoreAccents() ? "utf8mb4_unicode_520_ci" : "utf8mb4_bin";
        // No search has a word without the prefix, so a phrase cannot run on into the next column.
        var words = index.columns().stream().map(this::words).collect(joining(", ", "CONCAT_WS(' between ', ", ")"));
        var alter = "ALTER TABLE " + dialect.quote(table.name());
        return List.of(
                "%s ADD COLUMN %s longtext CHARACTER SET utf8mb4 COLLATE %s AS (%s) STORED%s"
                        .formatted(alter, name, collation, words, dialect.isMysqlBefore("8.0.23") ? "" : " INVISIBLE"),
                "%s ADD FULLTEXT INDEX %s (%2$s)".formatted(alter, name));
    }

    private String words(String column) {
        var text = "LOWER(LEFT(CONVERT(%s USING utf8mb4), %s) COLLATE utf8mb4_unicode_520_ci)"
                .formatted(dialect.quote(column), MAX_CHARACTERS);
        return "CONCAT('%s', REGEXP_REPLACE(%s, %s, ' %1$s'))"
                .formatted(PREFIX, text, dialect.literal("[^\\p{L}\\p{Nd}\\p{M}]+"));
    }

    @Override
    List<String> drop(Table table, Constraint.Indexed index) {
        return List.of("ALTER TABLE %s DROP INDEX %s, DROP COLUMN %2$s"
                .formatted(dialect.quote(table.name()), dialect.quote(index.name())));
    }

    @Override
    Spelled spell(Search search) {
        var typed = search.phrases().stream().map(MysqlFullText::required).collect(joining(" "));
        var words = new SqlExpression.Col(
                search.key().table(), Column.of(search.index().name(), SqlType.TEXT));
        return new Spelled("MATCH({0}) AGAINST({1} IN BOOLEAN MODE)", List.of(words, text(typed)));
    }

    private static String required(SearchTerms.Phrase phrase) {
        var words = phrase.words().stream()
                .map(word -> PREFIX + word.toLowerCase(Locale.ROOT))
                .collect(joining(" "));
        return phrase.words().size() > 1 ? "+\"" + words + '"' : "+" + words + (phrase.prefix() ? "*" : "");
    }
}
