package dev.reinhardt.db.internal.sql;

import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.SqlType;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;

/** What a query reads its rows from. */
public sealed interface Source {
    /** What its columns know it by. That of a derived one never reaches the SQL. */
    String name();

    /** The values that tell its rows apart, and so break every tie in an order. */
    List<SqlExpression> identity();

    /** What limits its rows. */
    default RowGuard guard() {
        return RowGuard.NONE;
    }

    /** A table, with the order of its rows in a query that names none. {@code digested} are the columns of one with no key. */
    record Stored(
            String name, List<SqlExpression> identity, List<Select.Sort> order, RowGuard guard, List<Column> digested)
            implements Source {
        public Stored guardedBy(RowGuard other) {
            return new Stored(name, identity, order, other, digested);
        }
    }

    /** How the rows of several queries become one table. */
    enum Combination {
        UNION,
        UNION_ALL,
        INTERSECT,
        EXCEPT,
        /** The second query reads the table itself, until it finds no new row. */
        RECURSIVE
    }

    /** The results of one query or more. Its columns are named by their positions. */
    record Derived(
            String name,
            List<SqlExpression> columns,
            List<SqlExpression> identity,
            Combination how,
            List<Select> members)
            implements Source {
        private static final AtomicLong NUMBERS = new AtomicLong();

        public static Derived of(Select query) {
            return of(Combination.UNION_ALL, List.of(query));
        }

        /** Each column has a type that holds the values of all the queries. */
        public static Derived of(Combination how, List<Select> members) {
            var name = "#" + NUMBERS.incrementAndGet();
            var columns = IntStream.range(0, members.getFirst().columns().size())
                    .mapToObj(i -> column(
                            name,
                            i,
                            members.stream()
                                    .map(member -> member.columns().get(i))
                                    .toList()))
                    .toList();
            var sortable = columns.stream()
                    .filter(column -> column.type().kind() != SqlType.Kind.JSON
                            && !column.type().isEncrypted())
                    .toList();
            return new Derived(name, columns, sortable, how, members);
        }

        private static SqlExpression column(String name, int index, List<SqlExpression> values) {
            boolean nullable = values.stream().anyMatch(SqlExpression::mayBeNull);
            return new SqlExpression.Col(
                    name, new Column("c" + index, Values.common(values), nullable, false, false, null));
        }

        public Derived withIdentity(List<SqlExpression> identity) {
            return new Derived(name, columns, identity, how, members);
        }

        public Derived withMembers(Combination how, List<Select> members) {
            return new Derived(name, columns, identity, how, members);
        }

        /** This table as a part of its own recursion reads it, which is the rows that were found last. */
        public Source itself() {
            return new Itself(name, identity);
        }
    }

    /** Inside the recursive table of that name, that table. */
    record Itself(String name, List<SqlExpression> identity) implements Source {}

    static boolean isDerived(String name) {
        return name.startsWith("#");
    }

    static String describe(String name) {
        return isDerived(name) ? "a query that is used as a table" : name;
    }
}
