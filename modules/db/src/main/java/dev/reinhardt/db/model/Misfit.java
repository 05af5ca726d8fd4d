package dev.reinhardt.db.model;

/**
 * A stored value that the model can no longer read.
 *
 * @param key the row's key, as its columns hold it
 * @param column empty if it is the row as a whole that does not fit
 */
public record Misfit(String table, String key, String column, String problem) {
    @Override
    public String toString() {
        return "%s, key %s%s: %s".formatted(table, key, column.isEmpty() ? "" : ", column " + column, problem);
    }
}
