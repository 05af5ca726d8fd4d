package dev.reinhardt.db.schema;

import java.util.List;

/**
 * How an index differs from a plain one over its columns.
 *
 * @param descending those of its columns that it sorts downwards
 * @param ignoresCase whether it holds its texts as {@code eqIgnoreCase} compares them
 * @param expressions the SQL of what it holds after its columns
 * @param included the columns that it carries along, so that a query need not read the table
 */
public record IndexShape(
        List<String> descending,
        boolean ignoresCase,
        List<String> expressions,
        List<String> included,
        IndexMethod method) {
    public static final IndexShape PLAIN = new IndexShape(List.of(), false, List.of(), List.of(), IndexMethod.BTREE);

    public IndexShape {
        descending = List.copyOf(descending);
        expressions = List.copyOf(expressions);
        included = List.copyOf(included);
    }
}
