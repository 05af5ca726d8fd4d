package dev.reinhardt.db.internal.changes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;

import dev.reinhardt.db.internal.sql.Op;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.SqlType;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Some rows of a table: at most those that have, in each of these columns, one of its values. A value is kept as a hash, so a notice is small and
 * holds no data. Two values with one hash only cause a query too many. Not thread-safe.
 */
public final class Pins {
    /** A column with more values than this says nothing. */
    public static final int MAX_VALUES = 1000;

    private final Map<String, Set<Integer>> columns = new HashMap<>();

    /** Whether two of the column's values are equal in the database just when they are in Java. */
    public static boolean suits(Column column) {
        var kind = column.type().kind();
        return column.nativeForm() == null
                && column.computedSql() == null
                && !column.type().isEncrypted()
                && (column.type().isInteger()
                        || kind == SqlType.Kind.TEXT
                        || kind == SqlType.Kind.UUID
                        || kind == SqlType.Kind.BOOLEAN
                        || kind == SqlType.Kind.DATE);
    }

    /** What a condition on one table holds its own columns to. */
    public static Pins of(SqlExpression where) {
        var pins = new Pins();
        where.conjuncts().forEach(test -> {
            if (test.is(Op.POLICY)) {
                of(test.operands().getFirst()).columns.forEach(pins::narrow);
            } else if (subject(test) instanceof SqlExpression.Col col) {
                pins.narrow(col.column(), test);
            }
        });
        return pins;
    }

    /** What an {@code eq} or an {@code in} tests. Null for any other condition. */
    public static @Nullable SqlExpression subject(SqlExpression test) {
        return test.is(Op.EQ) || test.is(Op.IN_LIST) ? test.operands().getFirst() : null;
    }

    /** Holds the column to the values of an {@code eq} or an {@code in}, if they are all constants. */
    public void narrow(Column column, SqlExpression test) {
        var values = test.operands().subList(1, test.operands().size());
        if (values.stream().allMatch(node -> node instanceof SqlExpression.Param param && fits(column, param))) {
            narrow(
                    column,
                    values.stream()
                            .<@Nullable Object>map(node -> ((SqlExpression.Param) node).value())
                            .toList());
        }
    }

    /** Holds the column to these values. No equality finds a NULL, so that is left out. */
    public void narrow(Column column, Collection<? extends @Nullable Object> values) {
        if (suits(column)) {
            narrow(
                    column.name(),
                    values.stream().filter(Objects::nonNull).map(Pins::hash).collect(toSet()));
        }
    }

    /** The same, for values that are hashed already. */
    public void narrow(String column, Set<Integer> hashes) {
        if (columns.containsKey(column)) {
            columns.get(column).retainAll(hashes);
        } else if (hashes.size() <= MAX_VALUES) {
            columns.put(column, new HashSet<>(hashes));
        }
    }

    /** Adds the rows as they are once the column has been given this value. */
    public void assign(Column column, SqlExpression value) {
        var known = columns.get(column.name());
        if (!(value instanceof SqlExpression.Param param) || !fits(column, param)) {
            columns.remove(column.name());
        } else if (known != null && param.value() != null) {
            known.add(hash(param.value()));
        }
    }

    public Map<String, Set<Integer>> columns() {
        return columns;
    }

    boolean mayOverlap(Pins other) {
        for (var column : columns.entrySet()) {
            var mine = column.getValue();
            var theirs = other.columns.get(column.getKey());
            if (theirs != null
                    && (mine.size() < theirs.size()
                            ? Collections.disjoint(theirs, mine)
                            : Collections.disjoint(mine, theirs))) {
                return false;
            }
        }
        return true;
    }

    /** Grows to cover the other's rows too. */
    void widen(Pins other) {
        columns.keySet().retainAll(other.columns.keySet());
        columns.forEach((column, hashes) -> hashes.addAll(other.columns.get(column)));
        columns.values().removeIf(hashes -> hashes.size() > MAX_VALUES);
    }

    Pins copy() {
        var copy = new Pins();
        columns.forEach(copy::narrow);
        return copy;
    }

    private static boolean fits(Column column, SqlExpression.Param value) {
        return value.type().kind() == column.type().kind()
                || (value.type().isInteger() && column.type().isInteger());
    }

    private static int hash(Object value) {
        var sum = new CRC32();
        sum.update(value.toString().getBytes(UTF_8));
        return (int) sum.getValue();
    }
}
