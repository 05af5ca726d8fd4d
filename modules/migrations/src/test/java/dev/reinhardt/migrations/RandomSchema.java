package dev.reinhardt.migrations;

import dev.reinhardt.core.internal.Names;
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

/** A schema that changes at random, as a developer changes models. It remembers which table, column and constant is which across renames. */
final class RandomSchema implements Decisions {
    static final class Tab {
        String name;
        String app;
        String key = "id";
        SqlType keyType;
        boolean composite;
        boolean hasCode;
        final List<RandomColumn> columns = new ArrayList<>();

        String stem() {
            return name.replace('.', '_');
        }

        /** The columns of its key, or of its unique code. */
        List<Column> referenced(boolean code) {
            if (code) {
                return List.of(Column.of("code", SqlType.text(12)));
            }
            var first = Column.of(key, keyType).key();
            return composite ? List.of(first, Column.of("part", SqlType.text(5)).key()) : List.of(first.generated());
        }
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

    /** One that the enum has always had, since a row with a newer one rightly stops the way back. */
    RandomColumn.Constant constant(RandomColumn column) {
        return pick(column.constants.stream()
                .filter(constant -> constant.name.startsWith("A"))
                .toList());
    }

    void evolve() {
        renames.clear();
        var before = new HashMap<Object, String>();
        var keys = new HashMap<Tab, String>();
        var constants = new HashMap<RandomColumn, List<RandomColumn.Constant>>();
        for (var table : tables) {
            before.put(table, table.name);
            keys.put(table, table.key);
            for (var column : table.columns) {
                before.put(column, column.name);
                constants.put(column, List.copyOf(column.constants));
                column.constants.forEach(constant -> before.put(constant, constant.name));
            }
        }
        for (int changes = random.nextInt(3, 9); changes > 0 || tables.size() < 2; changes--) {
            change();
        }
        for (var table : tables.stream().filter(before::containsKey).toList()) {
            renames.put(before.get(table), table.name);
            renames.put(table.name + "." + keys.get(table), table.key);
            for (var column : table.columns.stream().filter(before::containsKey).toList()) {
                renames.put(table.name + "." + before.get(column), column.name);
                renames.put(table.name + "." + before.get(column) + "_p", column.name + "_p");
                constants
                        .get(column)
                        .forEach(constant -> renames.put(
                                table.name + "." + column.name + "." + before.get(constant), constant.current().name));
            }
        }
    }

    private void change() {
        int kind = tables.size() < 2 ? 0 : random.nextInt(20);
        var table = kind == 0 ? new Tab() : pick(tables);
        var column = table.columns.isEmpty() ? null : pick(table.columns);
        switch (column == null && kind > 6 ? 4 : kind) {
            case 0 -> {
                table.app = pick(List.of("one", "two"));
                rename(table);
                table.keyType = pick(List.of(SqlType.INTEGER, SqlType.BIGINT));
                table.composite = random.nextInt(3) == 0;
                table.hasCode = random.nextBoolean();
                tables.add(table);
                IntStream.range(0, 5).forEach(_ -> addColumn(table));
            }
            case 1 -> {
                tables.remove(table);
                tables.forEach(other -> other.columns.removeIf(each -> table.equals(each.target)));
            }
            case 2 -> rename(table);
            case 3 -> table.keyType = SqlType.BIGINT;
            case 4, 5 -> addColumn(table);
            case 6 -> table.key = "k" + names++;
            case 7 -> table.columns.removeIf(each -> each.equals(column) || column.equals(each.source));
            case 8, 9 -> column.name = "c" + names++;
            case 10 -> column.nullable = !column.nullable;
            case 11 ->
                column.fallback = column.fallback != null || column.type.isEncrypted() ? null : value(column.type);
            case 12 -> column.indexed = !column.indexed;
            case 13 -> column.checked = !column.checked;
            case 14 -> {
                column.onDelete = pick(List.of(OnDelete.values()));
                column.shape = pick(List.of(RandomColumn.Shape.values()));
                column.hasDefaultSql = !column.hasDefaultSql;
            }
            case 15, 16, 17 ->
                table.columns.stream().filter(each -> !each.constants.isEmpty()).forEach(this::changeEnum);
            default -> {
                column.type = retyped(column.type);
                column.fallback = null;
            }
        }
    }

    private void rename(Tab table) {
        table.name = pick(List.of("", "", "other.")) + table.app + "_t" + names++;
    }

    private SqlType retyped(SqlType type) {
        var wider = Map.of(
                SqlType.text(30),
                SqlType.text(60),
                SqlType.decimal(9, 2),
                SqlType.decimal(24, 4),
                SqlType.decimal(24, 4),
                SqlType.DECIMAL,
                SqlType.TEXT,
                SqlType.ENCRYPTED,
                SqlType.ENCRYPTED,
                SqlType.TEXT);
        return type.isInteger()
                ? pick(List.of(SqlType.BIGINT, SqlType.decimal(24, 4), SqlType.DOUBLE))
                : wider.getOrDefault(type, type);
    }

    private void changeEnum(RandomColumn column) {
        var constant = constant(column);
        var other = constant(column);
        switch (random.nextInt(4)) {
            case 0 -> constant.name = "A" + names++;
            case 1 -> column.constants.add(new RandomColumn.Constant("Z" + names, names++));
            case 2 -> column.coding = RandomColumn.Coding.values()[random.nextInt(column.isList ? 2 : 3)];
            default -> {
                if (!constant.equals(other)) {
                    column.constants.remove(constant);
                    constant.mergedInto = other;
                }
            }
        }
    }

    private void addColumn(Tab table) {
        var column = new RandomColumn();
        column.name = "c" + names++;
        column.type = pick(RandomColumn.TYPES);
        switch (random.nextInt(8)) {
            case 0, 1 -> {
                column.target = pick(tables);
                column.byCode = column.target.hasCode && random.nextBoolean();
            }
            case 2 -> {
                IntStream.range(0, 3)
                        .forEach(_ -> column.constants.add(new RandomColumn.Constant("A" + names, names++)));
                column.isList = random.nextInt(3) == 0;
            }
            case 3 ->
                column.source = table.columns.stream()
                        .filter(each -> each.isPlain() && each.type.isInteger())
                        .findFirst()
                        .orElse(null);
            case 4 -> column.type = pick(List.of(SqlType.INTEGER, SqlType.TEXT, SqlType.text(30)));
            default -> column.hasDefaultSql = random.nextBoolean();
        }
        column.onDelete = pick(List.of(OnDelete.values()));
        column.shape = pick(List.of(RandomColumn.Shape.values()));
        column.nullable = random.nextBoolean();
        column.fallback = random.nextInt(3) == 0 && !column.type.isEncrypted() ? value(column.type) : null;
        column.indexed = random.nextBoolean();
        table.columns.add(column);
    }

    Schema schema() {
        return Schema.of(tables.stream().map(RandomSchema::table).toList());
    }

    static Table table(Tab table) {
        var columns = new ArrayList<>(table.referenced(false));
        var constraints = new ArrayList<Constraint>();
        if (table.hasCode) {
            columns.addAll(table.referenced(true));
            constraints.add(Steps.unique(table.stem() + "_code_key", "code"));
        }
        for (var column : table.columns) {
            columns.addAll(column.columns());
            constraints.addAll(column.constraints(table));
        }
        var texts = table.columns.stream()
                .filter(column ->
                        column.isPlain() && column.type.kind() == SqlType.Kind.TEXT && !column.type.isEncrypted())
                .map(column -> column.name)
                .toArray(String[]::new);
        if (texts.length > 0 && !table.composite) {
            constraints.add(Steps.index(table.stem() + "_search", texts).forSearch("simple", true));
        }
        return new Table(table.name, columns, constraints, table.app + "." + Names.pascal(table.name));
    }

    @Override
    public Optional<String> renamed(String old, List<String> candidates) {
        return Optional.ofNullable(renames.get(old));
    }

    @Override
    public void confirmLoss(String name, String loss) {}

    @Override
    public String fill(String name, SqlType type) {
        return type.element() == null ? value(type) : "[]";
    }

    private <T> T pick(List<T> items) {
        return items.get(random.nextInt(items.size()));
    }
}
