package dev.reinhardt.db.internal.write;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonAlias;
import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.errors.ConflictException;
import dev.reinhardt.core.errors.FieldError;
import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.core.inject.Key;
import dev.reinhardt.core.internal.Locality;
import dev.reinhardt.core.internal.RecordShape;
import dev.reinhardt.db.Assignment;
import dev.reinhardt.db.Converters;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.FieldInfo;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.QueryInternals;
import dev.reinhardt.db.internal.Lists;
import dev.reinhardt.db.internal.sql.Op;
import dev.reinhardt.db.internal.sql.Select;
import dev.reinhardt.db.internal.sql.Sql;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.internal.sql.Tuples;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.validation.internal.RecordRules;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Sets places inside JSON documents. The rows are locked and each document is changed here, because a database's own functions would
 * pass by its constraints, rewrite its spacing, and on MySQL turn its decimals into doubles. What the record does not know is kept.
 */
final class DocumentEdits<M> {
    private static final int MAX_ROWS = 1_000_000;
    private static final int ROWS_IN_A_READ = 500;
    private static final JsonMapper EXACT = JsonMapper.builder()
            .enable(JsonNodeFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
            .build();

    private final Database db;
    private final ModelType<M> model;
    private final List<Assignment<M>> edits;

    DocumentEdits(Database db, ModelType<M> model, List<Assignment<M>> edits) {
        this.db = db;
        this.model = model;
        this.edits = edits;
    }

    /** Runs the statement that sets the other columns, and then the edits. Each value is computed from the row as it was. The statement gives -1 if there is none. Needs a transaction. */
    long run(SqlExpression where, LongSupplier statement) {
        var computed = edits.stream()
                .map(edit -> edit.value)
                .filter(value -> !(value instanceof SqlExpression.Param))
                .toList();
        var rows = read(Lists.concat(List.of(model.keyInfo().node()), computed), where, MAX_ROWS + 1);
        if (rows.size() > MAX_ROWS) {
            throw new ConfigurationException(
                    "An update of a JSON path can have 1,000,000 rows. Update fewer at a time.");
        }
        long count = statement.getAsLong();
        if (count >= 0 && count != rows.size()) {
            throw new ConflictException(
                    "More rows came to match while they were being updated, so nothing was changed. Try again.");
        }
        for (var field : edits.stream().map(edit -> edit.field).distinct().toList()) {
            for (int first = 0; first < rows.size(); first += ROWS_IN_A_READ) {
                rewrite(field, rows.subList(first, Math.min(rows.size(), first + ROWS_IN_A_READ)), computed);
            }
        }
        return rows.size();
    }

    private List<List<@Nullable Object>> read(List<SqlExpression> columns, SqlExpression where, int limit) {
        var select = Select.from(model.tableName(), columns)
                .and(where)
                .thenBy(model.source().identity())
                .limited(limit)
                .withLock(Select.Locking.WAIT);
        return db.executor().query(db.executor().writer().select(select), row -> {
            var values = new ArrayList<@Nullable Object>();
            int at = 1;
            for (var column : columns) {
                values.add(db.dialect().read(row, at, column));
                at += Tuples.parts(column).size();
            }
            return values;
        });
    }

    private void rewrite(FieldInfo<M, ?> field, List<List<@Nullable Object>> rows, List<SqlExpression> computed) {
        var key = model.keyInfo().node();
        var keys = rows.stream().map(row -> keyOf(row)).toList();
        var documents = new HashMap<@Nullable Object, @Nullable Object>();
        read(
                        List.of(key, field.node()),
                        new SqlExpression.Call(Op.IN_LIST, SqlType.BOOLEAN, Lists.concat(List.of(key), keys)),
                        keys.size())
                .forEach(row -> documents.put(row.getFirst(), row.getLast()));
        var statements = new ArrayList<Sql>();
        for (var row : rows) {
            var document = documents.get(row.getFirst()) instanceof String text ? EXACT.readTree(text) : null;
            boolean makesParts = false;
            for (var edit :
                    edits.stream().filter(each -> each.field.equals(field)).toList()) {
                makesParts |= lacksParent(document, edit.path);
                var value = edit.value instanceof SqlExpression.Param bound
                        ? bound.value()
                        : QueryInternals.json(row.get(computed.indexOf(edit.value) + 1));
                document = with(document, edit, 0, EXACT.readTree((String) requireNonNull(value)));
            }
            var values = new LinkedHashMap<Column, SqlExpression>(
                    Map.of(field.column(), checked(field, requireNonNull(document), makesParts)));
            statements.add(
                    db.executor().writer().update(model.table(), values, SqlExpression.test(Op.EQ, key, keyOf(row))));
        }
        Violations.ofValues(db, model, List::of, () -> db.executor().batch(statements));
    }

    private SqlExpression keyOf(List<@Nullable Object> row) {
        var key = model.keyInfo().node();
        return Tuples.isTuple(key)
                ? Tuples.parameter(key, row.getFirst(), SqlExpression.Param::new)
                : new SqlExpression.Param(key.type(), row.getFirst());
    }

    private static boolean lacksParent(@Nullable JsonNode document, List<Object> path) {
        var node = document;
        for (var step : path.subList(0, path.size() - 1)) {
            node = node == null ? null : step instanceof Integer index ? node.get(index) : node.get((String) step);
        }
        return node == null || node.isNull();
    }

    /** A missing record or map on the way is made. A list can grow by one. */
    private JsonNode with(@Nullable JsonNode node, Assignment<M> edit, int depth, JsonNode value) {
        if (depth == edit.path.size()) {
            return value;
        }
        var step = edit.path.get(depth);
        var container = node != null && !node.isNull()
                ? node
                : step instanceof Integer ? EXACT.createArrayNode() : EXACT.createObjectNode();
        if (step instanceof String key && container instanceof ObjectNode object) {
            return object.set(key, with(object.get(key), edit, depth + 1, value));
        }
        if (step instanceof Integer index && container instanceof ArrayNode list && index <= list.size()) {
            var item = with(list.get(index), edit, depth + 1, value);
            return index == list.size() ? list.add(item) : list.set(index, item);
        }
        throw new ValidationException(
                edit.field.name(),
                "invalid",
                "A document has no place for %s, so nothing was changed.".formatted(edit.path));
    }

    /** As the record writes it, so that equal documents are equal texts, with whatever else the document had. */
    private SqlExpression checked(FieldInfo<M, ?> field, JsonNode document, boolean makesParts) {
        Object decoded;
        try {
            decoded = field.decode(EXACT.writeValueAsString(document));
        } catch (JacksonException e) {
            throw new ValidationException(
                    field.name(), "type", "The document would no longer fit its type, so nothing was changed.");
        }
        var errors = new ArrayList<FieldError>();
        if (makesParts && field.member().isPresent()) {
            // A record that was not there must get each component that cannot be null.
            var type = field.member().get().type();
            RecordRules.brokenInside(type, decoded, true).stream()
                    .filter(error -> error.code().equals("required"))
                    .forEach(error -> errors.add(error.under(field.name())));
        }
        var stored = Locality.byClock(db::clock, () -> field.encode(decoded, errors));
        if (!errors.isEmpty()) {
            throw new ValidationException(errors);
        }
        var known = EXACT.readTree((String) requireNonNull(stored.value()));
        keepUnknown(document, field.decode(stored.value()), known);
        return new SqlExpression.Param(SqlType.JSON, EXACT.writeValueAsString(known));
    }

    /** Only a record can fail to know a key. What a map or list has lost, its constructor or a normalizer took out. */
    private void keepUnknown(@Nullable JsonNode whole, @Nullable Object value, @Nullable JsonNode known) {
        if (whole == null || known == null) {
            return;
        }
        if (value instanceof Record && known instanceof ObjectNode object) {
            var taken = new HashSet<String>();
            for (var member : RecordShape.of(value.getClass()).members()) {
                var names = Lists.concat(
                        List.of(member.wireName()),
                        member.annotation(JsonAlias.class)
                                .map(alias -> List.of(alias.value()))
                                .orElse(List.of()));
                taken.addAll(names);
                names.forEach(name -> keepUnknown(whole.get(name), member.read(value), known.get(member.wireName())));
            }
            whole.properties().stream()
                    .filter(entry -> !taken.contains(entry.getKey()))
                    .forEach(entry -> object.putIfAbsent(entry.getKey(), entry.getValue()));
        } else if (value instanceof Map<?, ?> map) {
            map.forEach(
                    (key, item) -> keepUnknown(whole.get(String.valueOf(key)), item, known.get(String.valueOf(key))));
        } else if (value instanceof Optional<?> optional) {
            keepUnknown(whole, optional.orElse(null), known);
        } else if (value instanceof Collection<?> items && whole.isArray()) {
            var left = new ArrayList<>(whole.values());
            int index = 0;
            for (var item : items) {
                keepUnknown(takeSourceOf(item, left), item, known.get(index++));
            }
        }
    }

    /** A constructor may have sorted the list, so a record's place does not tell which item it was made from. */
    private @Nullable JsonNode takeSourceOf(@Nullable Object item, List<JsonNode> left) {
        for (int i = 0; i < left.size(); i++) {
            if (!(item instanceof Record)
                    || item.equals(
                            RecordRules.of(model.type()).normalizeDeeply("", readAs(item.getClass(), left.get(i))))) {
                return left.remove(i);
            }
        }
        return null;
    }

    private static @Nullable Object readAs(Class<?> type, JsonNode node) {
        try {
            return Converters.ofJson(Key.of(type)).fromColumn(EXACT.writeValueAsString(node));
        } catch (JacksonException e) {
            return null; // It is an item of another type.
        }
    }
}
