package dev.reinhardt.migrations.internal.inspect;

import dev.reinhardt.db.Database;
import dev.reinhardt.db.schema.Column;
import java.util.List;
import java.util.Set;

/**
 * The reading of one table.
 *
 * @param samples whether its rows may be read, to learn what its declaration does not say
 * @param ofDjango whether Django made the database
 * @param keyed the columns of its key and its foreign keys
 *
 * @param notes what was guessed or left out, in sentences
 */
record Inspection(Database db, String table, boolean samples, boolean ofDjango, Set<String> keyed, List<String> notes) {

    /** Whether one of the first values of a column meets a condition, in which it is {@code v}. */
    boolean holds(String column, String condition) {
        var query = "SELECT 1 FROM (%s) sampled WHERE %s LIMIT 1".formatted(sample(column), condition);
        return samples && db.sql(query).first(Integer.class).isPresent();
    }

    /** The query for the first values of a column that are not NULL, as {@code v}. */
    String sample(String column) {
        return "SELECT %s AS v FROM %s WHERE %1$s IS NOT NULL LIMIT %d"
                .formatted(db.dialect().quote(column), db.dialect().quoteTable(table), Catalog.SAMPLE);
    }

    /** Notes something of a column, which is the subject of the words, and gives it back. */
    Column note(Column column, String words) {
        notes.add("The column " + column.name() + " " + words);
        return column;
    }
}
