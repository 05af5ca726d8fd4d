package dev.reinhardt.migrations.internal.dump;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Names;
import dev.reinhardt.core.internal.Texts;
import dev.reinhardt.db.internal.dialect.TimeSpelling;
import dev.reinhardt.db.internal.sql.Values;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.Constraint;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.db.schema.Table;
import dev.reinhardt.migrations.internal.state.Schema;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** Turns the entries of a JSON fixture of Django into rows. A model's table is found by Django's usual name, or else by the model's own. */
record DjangoFixture(Schema schema, Consumer<String> warnings) {
    /** All the rows that one row is linked to, through a table whose two references are {@code near} and {@code far}. */
    record Links(Table table, Constraint.References near, Constraint.References far, Object owner, List<Object> keys) {}

    /** Our own columns, for a project that has not adopted Django's tables of accounts. */
    private static final Map<String, String> ACCOUNT_COLUMNS = Map.of(
            "password",
            "password_hash",
            "is_active",
            "active",
            "is_staff",
            "staff",
            "is_superuser",
            "superuser",
            "date_joined",
            "joined");

    private static final Set<String> NOT_IN_ACCOUNTS =
            Set.of("first_name", "last_name", "permissions", "user_permissions");
    private static final Pattern DURATION =
            Pattern.compile("(?:(-?\\d{1,6}) )?(\\d\\d):(\\d\\d):(\\d\\d(?:\\.\\d{1,6})?)");

    DumpReader.Entry entry(JsonNode entry) {
        var model = entry.path("model").asString("");
        if (model.isEmpty() || !entry.path("fields").isObject()) {
            throw new ConfigurationException(
                    "This is not a dump that this release reads. Each entry of a Django fixture has a model, a pk and fields.");
        }
        var table = table(model);
        var pk = entry.path("pk");
        if (pk.isMissingNode()
                || pk.isNull()
                || (pk.isArray() ? pk.size() : 1) != table.keys().size()) {
            throw naturalKeys("the key of " + model);
        }
        var values = JsonNodeFactory.instance.objectNode();
        for (int i = 0; i < table.keys().size(); i++) {
            values.set(table.keys().get(i).name(), value(table.keys().get(i), pk.isArray() ? pk.get(i) : pk));
        }
        var links = new ArrayList<Links>();
        boolean ours = table.model().matches("auth\\.(User|Group)");
        for (var field : entry.path("fields").properties()) {
            var name = ours ? ACCOUNT_COLUMNS.getOrDefault(field.getKey(), field.getKey()) : field.getKey();
            var value = field.getValue();
            var column = table.findColumn(name)
                    .or(() -> table.findColumn(name + "_id"))
                    .orElse(null);
            if (ours && NOT_IN_ACCOUNTS.contains(name)) {
                if (value.isArray() ? !value.isEmpty() : !value.asString("").isEmpty()) {
                    warnings.accept(
                            "%s.%s is left out. The accounts have no such field, and know permissions only by name."
                                    .formatted(model, name));
                }
            } else if (column == null && value.isArray()) {
                links.add(links(table, name, values.path(table.key().name()), value));
            } else if (table.column(column == null ? name : column.name()).computedSql() == null) {
                values.set(requireNonNull(column).name(), value(column, value));
            }
        }
        return new DumpReader.Entry(table, values, links);
    }

    private Table table(String model) {
        var usual = model.replace('.', '_');
        return schema.has(usual)
                ? schema.table(usual)
                : schema.tables().values().stream()
                        .filter(table -> table.model().equalsIgnoreCase(model))
                        .findFirst()
                        .orElseThrow(() -> new ConfigurationException("No model has the table %s, or is named %s.%s"
                                .formatted(
                                        Texts.excerpt(usual),
                                        Texts.excerpt(model),
                                        Names.didYouMean(usual, schema.tables().keySet()))));
    }

    private Links links(Table owner, String field, JsonNode key, JsonNode keys) {
        var table = schema.table(owner.name() + "_" + field);
        // Where both lead to one table, the first column is the owner's.
        var references = table.constraints(Constraint.References.class).stream()
                .sorted(Comparator.<Constraint.References, Boolean>comparing(
                                reference -> !reference.table().equals(owner.name()))
                        .thenComparingInt(reference -> table.columns().indexOf(table.column(reference.column()))))
                .toList();
        if (references.size() != 2) {
            throw new ConfigurationException(
                    "%s must have just two references, to hold the relation %s.".formatted(table.name(), field));
        }
        var far = table.column(references.getLast().column());
        return new Links(
                table,
                references.getFirst(),
                references.getLast(),
                key(owner.key(), key),
                keys.valueStream().map(each -> key(far, each)).toList());
    }

    private static Object key(Column column, JsonNode value) {
        return Values.parse(column.type(), value(column, value).asString(""));
    }

    /** As our own dumps write it. */
    private static JsonNode value(Column column, JsonNode value) {
        var nodes = JsonNodeFactory.instance;
        var type = column.type();
        if (value.isNull() || (type.kind() == SqlType.Kind.JSON && type.element() != null)) {
            return value;
        }
        if (type.kind() == SqlType.Kind.JSON || (value.isObject() && type.kind() == SqlType.Kind.TEXT)) {
            return nodes.stringNode(value.toString());
        }
        if (value.isContainer()) {
            throw naturalKeys(column.name());
        }
        var text = value.asString();
        var duration = DURATION.matcher(text);
        if (type.equals(SqlType.BIGINT) && duration.matches()) {
            var length = Duration.parse("P%sDT%sH%sM%sS"
                    .formatted(
                            requireNonNullElse(duration.group(1), "0"),
                            duration.group(2),
                            duration.group(3),
                            duration.group(4)));
            return nodes.numberNode(length.dividedBy(ChronoUnit.MICROS.getDuration()));
        }
        if (type.equals(SqlType.INSTANT) || type.equals(SqlType.DATETIME)) {
            return TimeSpelling.find(text, type.kind(), "")
                    .<JsonNode>map(time -> nodes.stringNode(time.toString()))
                    .orElse(value);
        }
        return type.equals(SqlType.text(32)) && text.matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}")
                ? nodes.stringNode(text.replace("-", ""))
                : value;
    }

    private static ConfigurationException naturalKeys(String subject) {
        return new ConfigurationException(
                "The fixture gives no plain value for %s. Dump it again without --natural-primary and --natural-foreign."
                        .formatted(subject));
    }
}
