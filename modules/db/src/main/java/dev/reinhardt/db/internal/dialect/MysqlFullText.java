package dev.reinhardt.db.internal.dialect;
import dev.reinhardt.db.query.Search;

import static java.util.stream.Collectors.joining;

import dev.reinhardt.db.internal.sql.SearchTerms;
import dev.reinhardt.db.internal.sql.SqlExpression;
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
        // A word between the columns keeps a phrase from running on into the next.
        var joined = index.columns().stream()
                .map(column -> "LEFT(CONVERT(" + dialect.quote(column) + " USING utf8mb4), " + MAX_CHARACTERS + ")")
                .collect(joining(", ", "CONCAT_WS(' 0x0 ', ", ")"));
        var words = "CONCAT('%s', REGEXP_REPLACE(LOWER(%s COLLATE utf8mb4_unicode_520_ci), %s, ' %1$s'))"
                .formatted(PREFIX, joined, dialect.literal("[^\\p{L}\\p{Nd}\\p{M}]+"));
        var alter = "ALTER TABLE " + dialect.quote(table.name());
        return List.of(
                "%s ADD COLUMN %s longtext CHARACTER SET utf8mb4 COLLATE %s AS (%s) STORED%s"
                        .formatted(alter, name, collation, words, dialect.isMysqlBefore("8.0.23") ? "" : " INVISIBLE"),
                "%s ADD FULLTEXT INDEX %s (%2$s)".formatted(alter, name));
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
