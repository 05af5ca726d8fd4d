package dev.reinhardt.migrations;

import dev.reinhardt.db.model.DatabaseDefault;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.Constraint;
import dev.reinhardt.db.schema.IndexMethod;
import dev.reinhardt.db.schema.OnDelete;
import dev.reinhardt.db.schema.SqlType;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One component of a {@link RandomSchema}'s model. It keeps its identity across renames, and so does each constant of its enum. */
final class RandomColumn {
    static final List<SqlType> TYPES = List.of(
            SqlType.TEXT,
            SqlType.text(30),
            SqlType.BOOLEAN,
            SqlType.SMALLINT,
            SqlType.INTEGER,
            SqlType.BIGINT,
            SqlType.DOUBLE,
            SqlType.decimal(9, 2),
            SqlType.decimal(24, 4),
            SqlType.UUID,
            SqlType.BYTES,
            SqlType.DATE,
            SqlType.TIME,
            SqlType.DATETIME,
            SqlType.INSTANT,
            SqlType.JSON,
            SqlType.DECIMAL,
            SqlType.ENCRYPTED,
            SqlType.listOf(SqlType.TEXT),
            SqlType.listOf(SqlType.BIGINT));

    enum Coding {
        NAMES,
        TEXTS,
        NUMBERS
    }

    enum Shape {
        PLAIN,
        DESCENDING,
        COVERING,
        COMPUTED
    }

    static final class Constant {
        String name;
        int number;
        Constant mergedInto;

        Constant(String name, int number) {
            this.name = name;
            this.number = number;
        }

        Constant current() {
            return mergedInto == null ? this : mergedInto.current();
        }
    }

    String name;
    SqlType type;
    boolean nullable;
    String fallback;
    boolean hasDefaultSql;
    boolean indexed;
    boolean checked;
    Shape shape;
    RandomSchema.Tab target;
    boolean byCode;
    OnDelete onDelete;
    /** What it is computed from. */
    RandomColumn source;

    final List<Constant> constants = new ArrayList<>();
    Coding coding = Coding.NAMES;
    boolean isList;

    boolean isPlain() {
        return target == null && source == null && constants.isEmpty();
    }

    String code(Constant constant) {
        return switch (coding) {
            case NAMES -> constant.name;
            case TEXTS -> "k" + constant.number;
            case NUMBERS -> String.valueOf(constant.number);
        };
    }

    /** What the column holds for a constant, as text. */
    String held(Constant constant) {
        return isList ? "[\"" + code(constant) + "\"]" : code(constant);
    }

    /** A reference to a composite key has two. */
    List<Column> columns() {
        if (target != null) {
            var keys = target.referenced(byCode);
            return IntStream.range(0, keys.size())
                    .mapToObj(i ->
                            Column.of(name + "_p".repeat(i), keys.get(i).type()).nullable())
                    .toList();
        }
        if (source != null) {
            return List.of(Column.of(name, source.type).nullable().computedAs(source.name + " + 1"));
        }
        if (!constants.isEmpty()) {
            var item = coding == Coding.NUMBERS ? SqlType.INTEGER : SqlType.text(64);
            var declared = constants.stream()
                    .map(constant -> constant.name + (coding == Coding.NAMES ? "" : "=" + code(constant)))
                    .toArray(String[]::new);
            return List.of(new Column(name, isList ? SqlType.listOf(item) : item, nullable, false, false, null)
                    .withConstants(declared));
        }
        return List.of(new Column(name, type, nullable, false, false, fallback)
                .withDefaultSql(hasDefaultSql && fallback == null ? defaultSql() : null));
    }

    private String defaultSql() {
        return switch (type.kind()) {
            case INSTANT, DATE -> DatabaseDefault.NOW;
            case UUID -> DatabaseDefault.NEW_UUID;
            case INTEGER -> "1 + 1";
            default -> null;
        };
    }

    List<Constraint> constraints(RandomSchema.Tab table) {
        var constraints = new ArrayList<Constraint>();
        var stem = table.stem() + "_" + name;
        var names = columns().stream().map(Column::name).toList();
        if (target != null) {
            constraints.add(Steps.foreignKey(
                    stem + "_fkey",
                    names,
                    target.name,
                    target.referenced(byCode).stream().map(Column::name).toList(),
                    onDelete));
        } else if (checked && isPlain() && type.isInteger()) {
            constraints.add(Steps.check(stem + "_check", name + " >= 0"));
        }
        if (indexed) {
            index(stem, table, names).ifPresent(constraints::add);
        }
        return constraints;
    }

    private Optional<Constraint> index(String stem, RandomSchema.Tab table, List<String> names) {
        var stored = columns().getFirst().type();
        var plain = Steps.index(stem + "_idx", names.toArray(String[]::new));
        if (stored.element() != null || stored.equals(SqlType.TEXT)) {
            return Optional.of(plain.using(stored.element() == null ? IndexMethod.TRIGRAM : IndexMethod.GIN));
        }
        if (List.of(SqlType.BYTES, SqlType.JSON, SqlType.ENCRYPTED).contains(stored)) {
            return Optional.empty();
        }
        var index = checked
                ? Steps.unique(
                        stem + "_key",
                        Stream.concat(names.stream(), Stream.of(table.key)).toArray(String[]::new))
                : plain;
        return Optional.of(
                switch (target == null ? shape : Shape.PLAIN) {
                    case PLAIN -> index;
                    case DESCENDING -> index.descending(name);
                    case COVERING -> plain.including(table.key);
                    case COMPUTED ->
                        stored.isInteger() && isPlain()
                                ? Steps.index(stem + "_expr").onExpressions(name + " + 1")
                                : index.ignoringCase();
                });
    }
}
