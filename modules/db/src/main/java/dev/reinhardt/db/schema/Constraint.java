package dev.reinhardt.db.schema;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Identifiers;
import dev.reinhardt.core.internal.Internal;
import dev.reinhardt.db.internal.sql.Marks;
import dev.reinhardt.db.internal.sql.SqlText;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A named rule or index of a table. */
public sealed interface Constraint {
    String name();

    /** The columns that it names. A check names none. */
    List<String> columns();

    Constraint withName(String name);

    /** Whether its SQL, if it has any, has the column's name as a word outside quoted text. */
    @Internal
    default boolean mentions(String column) {
        return switch (this) {
            case Checked check -> SqlText.mentions(check.sql(), column);
            case Indexed index ->
                SqlText.mentions(index.where() + " " + index.shape().expressions(), column);
            case References _ -> false;
        };
    }

    /** Whether it lists the column, and so cannot outlive it. */
    @Internal
    default boolean needs(String column) {
        return columns().contains(column)
                || (this instanceof Indexed index && index.shape().included().contains(column));
    }

    /** An index. With {@code where}, a condition in SQL, it covers only the rows that meet it. With {@code fullText}, it finds words. */
    record Indexed(
            String name,
            List<String> columns,
            boolean unique,
            String where,
            @Nullable FullText fullText,
            IndexShape shape)
            implements Constraint {
        public Indexed {
            Identifiers.requireQuotable(name);
            columns = List.copyOf(columns);
            if (shape.method() != IndexMethod.BTREE
                    && (unique
                            || !shape.descending().isEmpty()
                            || !shape.included().isEmpty())) {
                throw new ConfigurationException("The %s index %s cannot be unique, descend or include columns."
                        .formatted(shape.method(), name));
            }
            if (fullText != null && (unique || !where.isEmpty() || !shape.equals(IndexShape.PLAIN))) {
                throw new ConfigurationException(
                        "The search index %s can be neither unique nor partial.".formatted(name));
            }
        }

        public Indexed(String name, List<String> columns, boolean unique, String where) {
            this(name, columns, unique, where, null);
        }

        public Indexed(String name, List<String> columns, boolean unique, String where, @Nullable FullText fullText) {
            this(name, columns, unique, where, fullText, IndexShape.PLAIN);
        }

        /** Sorts these of its columns downwards. */
        public Indexed descending(String... some) {
            return shaped(new IndexShape(
                    List.of(some), shape.ignoresCase(), shape.expressions(), shape.included(), shape.method()));
        }

        /** Holds its texts without their case. */
        public Indexed ignoringCase() {
            return shaped(
                    new IndexShape(shape.descending(), true, shape.expressions(), shape.included(), shape.method()));
        }

        /** Holds these expressions in SQL too, after its columns. */
        public Indexed onExpressions(String... sql) {
            return shaped(new IndexShape(
                    shape.descending(), shape.ignoresCase(), List.of(sql), shape.included(), shape.method()));
        }

        /** Carries these columns along. */
        public Indexed including(String... others) {
            return shaped(new IndexShape(
                    shape.descending(), shape.ignoresCase(), shape.expressions(), List.of(others), shape.method()));
        }

        /** Is built in another way. */
        public Indexed using(IndexMethod method) {
            return shaped(new IndexShape(
                    shape.descending(), shape.ignoresCase(), shape.expressions(), shape.included(), method));
        }

        private Indexed shaped(IndexShape changed) {
            return new Indexed(name, columns, unique, where, fullText, changed);
        }

        /** The same index, for searching text: see {@link FullText}. */
        public Indexed forSearch(String language, boolean ignoreAccents) {
            return new Indexed(name, columns, unique, where, new FullText(language, ignoreAccents), shape);
        }

        @Internal
        public Indexed renaming(UnaryOperator<String> renamed) {
            UnaryOperator<List<String>> all =
                    names -> names.stream().map(renamed).toList();
            var moved = new IndexShape(
                    all.apply(shape.descending()),
                    shape.ignoresCase(),
                    shape.expressions(),
                    all.apply(shape.included()),
                    shape.method());
            return new Indexed(name, all.apply(columns), unique, where, fullText, moved);
        }

        public Indexed where(String condition) {
            return new Indexed(name, columns, unique, condition, fullText, shape);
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
            return unique
                    && hasEveryValue()
                    && shape.expressions().isEmpty()
                    && wanted.equals(Set.copyOf(valueColumns()));
        }

        /** Its columns, without the one by which it leaves out softly deleted rows. */
        @Internal
        public List<String> valueColumns() {
            return columns.stream()
                    .filter(column -> !column.equals(Marks.LIVE.name()))
                    .toList();
        }

        /** Whether MySQL could have a foreign key of these columns lean on it. */
        @Internal
        public boolean supports(List<String> key) {
            return fullText == null
                    && shape.method() == IndexMethod.BTREE
                    && Collections.indexOfSubList(columns, key) == 0;
        }

        @Override
        public Indexed withName(String name) {
            return new Indexed(name, columns, unique, where, fullText, shape);
        }
    }

    /** A foreign key. Each of its columns holds the value of the one of {@code keys} at its position. */
    record References(String name, List<String> columns, String table, List<String> keys, OnDelete onDelete)
            implements Constraint {
        public References {
            Identifiers.requireQuotable(name);
            columns = List.copyOf(columns);
            keys = List.copyOf(keys);
            if (columns.isEmpty() || columns.size() != keys.size()) {
                throw new ConfigurationException(
                        "The foreign key %s needs one column for each that it refers to: %s.".formatted(name, keys));
            }
        }

        public References(String name, String column, String table, String key, OnDelete onDelete) {
            this(name, List.of(column), table, List.of(key), onDelete);
        }

        /** The first of its columns. */
        public String column() {
            return columns.getFirst();
        }

        /** The first of the columns that it refers to. */
        public String key() {
            return keys.getFirst();
        }

        @Override
        public References withName(String name) {
            return new References(name, columns, table, keys, onDelete);
        }
    }

    /** A condition in SQL that every row must meet. */
    record Checked(String name, String sql) implements Constraint {
        public Checked {
            Identifiers.requireQuotable(name);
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
