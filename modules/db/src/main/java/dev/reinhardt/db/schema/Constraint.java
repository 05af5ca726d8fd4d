package dev.reinhardt.db.schema;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Identifiers;
import dev.reinhardt.core.internal.Internal;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A named rule or index of a table. */
public sealed interface Constraint {
    String name();

    /** The columns that it names. A check names none. */
    List<String> columns();

    Constraint withName(String name);

    /** Whether its condition, if it has one, has the column's name as a word outside quoted text. */
    @Internal
    default boolean mentions(String column) {
        var sql = this instanceof Checked check ? check.sql() : this instanceof Indexed index ? index.where() : "";
        return List.of(sql.replaceAll("'[^']*'", "").split("[^\\p{L}\\p{N}_]+", -1))
                .contains(column);
    }

    /** An index. With {@code where}, a condition in SQL, it covers only the rows that meet it. With {@code fullText}, it finds words. */
    record Indexed(
            String name,
            List<String> columns,
            boolean unique,
            String where,
            @Nullable FullText fullText) implements Constraint {
        public Indexed {
            Identifiers.require(name);
            columns = List.copyOf(columns);
            if (fullText != null && (unique || !where.isEmpty())) {
                throw new ConfigurationException(
                        "The search index %s can be neither unique nor partial.".formatted(name));
            }
        }

        public Indexed(String name, List<String> columns, boolean unique, String where) {
            this(name, columns, unique, where, null);
        }

        /** The same index, for searching text: see {@link FullText}. */
        public Indexed forSearch(String language, boolean ignoreAccents) {
            return new Indexed(name, columns, unique, where, new FullText(language, ignoreAccents));
        }

        @Internal
        public Indexed withColumns(List<String> columns) {
            return new Indexed(name, columns, unique, where, fullText);
        }

        public Indexed where(String condition) {
            return new Indexed(name, columns, unique, condition, fullText);
        }

        /** Whether it leaves out at most the rows in which one of its columns is NULL, and so has the effect of a whole index. */
        @Internal
        public boolean hasEveryValue() {
            var bare = where.startsWith("(") && where.endsWith(")") ? where.substring(1, where.length() - 1) : where;
            return where.isEmpty()
                    || columns.stream().anyMatch(column -> bare.equalsIgnoreCase(column + " IS NOT NULL"));
        }

        /** Whether it lets no two rows have the same values in just these columns. */
        @Internal
        public boolean makesUnique(Set<String> wanted) {
            return unique && hasEveryValue() && wanted.equals(Set.copyOf(columns));
        }

        @Override
        public Indexed withName(String name) {
            return new Indexed(name, columns, unique, where, fullText);
        }
    }

    /** A foreign key. */
    record References(String name, String column, String table, String key, OnDelete onDelete) implements Constraint {
        public References {
            Identifiers.require(name);
        }

        @Override
        public List<String> columns() {
            return List.of(column);
        }

        @Override
        public References withName(String name) {
            return new References(name, column, table, key, onDelete);
        }
    }

    /** A condition in SQL that every row must meet. */
    record Checked(String name, String sql) implements Constraint {
        public Checked {
            Identifiers.require(name);
        }

        @Override
        public List<String> columns() {
            return List.of();
        }

        @Override
        public Checked withName(String name) {
            return new Checked(name, sql);
        }
    }
}
