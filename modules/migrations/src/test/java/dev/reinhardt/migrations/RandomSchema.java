package dev.reinhardt.migrations;

import dev.reinhardt.db.internal.sql.Values;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.Constraint;
import dev.reinhardt.db.schema.OnDelete;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.db.schema.Table;
import dev.reinhardt.migrations.internal.drafting.Decisions;
import dev.reinhardt.migrations.internal.state.Schema;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;

/** A schema that changes at random, as a developer changes models. It remembers which table and column is which across renames. */
final class RandomSchema implements Decisions {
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
            SqlType.JSON);

    static final class Col {
        String name;
        SqlType type;
        boolean nullable;
        String fallback;
        boolean indexed;
        boolean checked;
        Tab target;
        OnDelete onDelete;
    }

    static final class Tab {
        String name;
        String app;
        String key = "id";
        SqlType keyType;
        final List<Col> columns = new ArrayList<>();
    }

    final List<Tab> tables = new ArrayList<>();
    private final Random random;
    private final Map<String, String> renames = new HashMap<>();
    private int names;

    RandomSchema(Random random) {
        this.random = random;
    }

    String value(SqlType type) {
        int n = random.nextInt(1, 28);
        return Values.format(Values.parse(
                type,
                switch (type.kind()) {
                    case TEXT -> "it's \\ é" + n;
                    case BOOLEAN -> String.valueOf(n % 2 == 0);
                    case SMALLINT, INTEGER, BIGINT -> String.valueOf(n);
                    case DOUBLE, DECIMAL -> n + ".25";
                    case UUID -> new UUID(n, n).toString();
                    case BYTES -> Base64.getEncoder().encodeToString(new byte[] {(byte) n, 39});
                    case DATE -> LocalDate.of(2024, 2, n).toString();
                    case TIME -> LocalTime.of(2, n).toString();
                    case DATETIME -> LocalDateTime.of(2025, 3, 30, 2, n).toString();
                    case INSTANT -> Instant.ofEpochSecond(n * 86_400L).toString();
                    case JSON -> "[" + n + "]";
                }));
    }

    void evolve() {
        renames.clear();
        var before = new HashMap<Object, String>();
        tables.forEach(table -> {
            before.put(table, table.name);
            table.columns.forEach(column -> before.put(column, column.name));
        });
        for (int changes = random.nextInt(2, 7); changes > 0 || tables.size() < 2; changes--) {
            change();
        }
        for (var table : tables.stream().filter(before::containsKey).toList()) {
            renames.put(before.get(table), table.name);
            table.columns.stream()
                    .filter(before::containsKey)
                    .forEach(column -> renames.put(table.name + "." + before.get(column), column.name));
        }
    }

    private void change() {
        int kind = tables.size() < 2 ? 0 : random.nextInt(16);
        var table = kind == 0 ? new Tab() : pick(tables);
        var column = table.columns.isEmpty() ? null : pick(table.columns);
        switch (column == null && kind > 6 ? 4 : kind) {
            case 0 -> {
                table.app = pick(List.of("one", "two"));
                table.name = table.app + "_t" + names++;
                table.keyType = pick(List.of(SqlType.INTEGER, SqlType.BIGINT));
                tables.add(table);
                IntStream.range(0, 4).forEach(_ -> addColumn(table));
            }
            case 1 -> {
                tables.remove(table);
                tables.forEach(other -> other.columns.removeIf(each -> table.equals(each.target)));
            }
            case 2 -> table.name = table.app + "_t" + names++;
            case 3 -> table.keyType = SqlType.BIGINT;
            case 4, 5 -> addColumn(table);
            case 6 -> table.key = "k" + names++;
            case 7 -> table.columns.remove(column);
            case 8, 9 -> column.name = "c" + names++;
            case 10 -> column.nullable = !column.nullable || column.target != null;
            case 11 -> column.fallback = column.target != null || column.fallback != null ? null : value(column.type);
            case 12 -> column.indexed = !column.indexed;
            case 13 -> column.checked = !column.checked;
            case 14 -> column.onDelete = pick(List.of(OnDelete.values()));
            default -> {
                column.type = column.type.isInteger()
                        ? pick(List.of(SqlType.BIGINT, SqlType.decimal(24, 4), SqlType.DOUBLE))
                        : column.type.equals(SqlType.text(30))
                                ? SqlType.text(60)
                                : column.type.equals(SqlType.decimal(9, 2)) ? SqlType.decimal(24, 4) : column.type;
                column.fallback = null;
            }
        }
    }

    private void addColumn(Tab table) {
        var column = new Col();
        column.name = "c" + names++;
        column.type = pick(TYPES);
        column.target = random.nextInt(4) == 0 ? pick(tables) : null;
        column.onDelete = pick(List.of(OnDelete.values()));
        column.nullable = column.target != null || random.nextBoolean();
        column.fallback = column.target == null && random.nextInt(3) == 0 ? value(column.type) : null;
        column.indexed = random.nextInt(3) == 0;
        table.columns.add(column);
    }

    Schema schema() {
        return Schema.of(tables.stream().map(RandomSchema::table).toList());
    }

    static Table table(Tab table) {
        var columns = new ArrayList<>(
                List.of(Column.of(table.key, table.keyType).key().generated()));
        var constraints = new ArrayList<Constraint>();
        for (var column : table.columns) {
            var type = column.target == null ? column.type : column.target.keyType;
            var stem = table.name + "_" + column.name;
            columns.add(new Column(column.name, type, column.nullable, false, false, column.fallback));
            if (column.target != null) {
                constraints.add(Steps.foreignKey(
                        stem + "_fkey", column.name, column.target.name, column.target.key, column.onDelete));
            } else if (column.checked && type.isInteger()) {
                constraints.add(Steps.check(stem + "_check", column.name + " >= 0"));
            }
            if (column.indexed
                    && !List.of(SqlType.TEXT, SqlType.BYTES, SqlType.JSON).contains(type)) {
                constraints.add(
                        column.checked
                                ? Steps.unique(stem + "_key", column.name, table.key)
                                : Steps.index(stem + "_idx", column.name));
            }
        }
        var texts = table.columns.stream()
                .filter(column -> column.target == null && column.type.kind() == SqlType.Kind.TEXT)
                .map(column -> column.name)
                .toArray(String[]::new);
        if (texts.length > 0) {
            constraints.add(Steps.index(table.name + "_search", texts).forSearch("simple", true));
        }
        return new Table(table.name, columns, constraints);
    }

    @Override
    public Optional<String> renamed(String old, List<String> candidates) {
        return Optional.ofNullable(renames.get(old));
    }

    @Override
    public void confirmLoss(String name, String loss) {}

    @Override
    public String fill(String name, SqlType type) {
        return value(type);
    }

    private <T> T pick(List<T> items) {
        return items.get(random.nextInt(items.size()));
    }
}
