package dev.reinhardt.migrations.internal.dump;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.errors.ReinhardtException;
import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.core.internal.Texts;
import dev.reinhardt.db.Row;
import dev.reinhardt.db.internal.dialect.Dialect;
import dev.reinhardt.db.internal.sql.Unfit;
import dev.reinhardt.db.internal.sql.Values;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.db.schema.Table;
import dev.reinhardt.migrations.internal.state.Schema;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Reads a file of {@code dumpdata}, ours or Django's, one row at a time. A value may have up to 100 million characters. */
record DumpReader(Path file, Schema schema, Dialect dialect, Consumer<String> warnings) {
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .disable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    void forEach(BiConsumer<Table, Row> action) {
        read(action, _ -> {});
    }

    /** Only a fixture of Django has its many-to-many relations inside their rows. */
    void forEachLinks(Consumer<DjangoFixture.Links> action) {
        read((_, _) -> {}, action);
    }

    private void read(BiConsumer<Table, Row> rows, Consumer<DjangoFixture.Links> links) {
        try (var in = Files.newInputStream(file);
                var parser = JSON.createParser(in)) {
            if (parser.nextToken() == JsonToken.START_ARRAY) {
                var fixture = new DjangoFixture(schema, warnings);
                entries(parser, fixture::entry, rows, links);
            } else {
                members(parser, rows);
            }
            if (parser.nextToken() != null) {
                throw new ConfigurationException(file + " goes on after its rows. Keep one dump in each file.");
            }
        } catch (JacksonException e) {
            var place =
                    e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNr();
            throw new ConfigurationException(
                    "%s is not valid JSON%s: %s".formatted(file, place, e.getOriginalMessage()), e);
        } catch (IOException e) {
            throw new ConfigurationException("Cannot read " + file + ". Check the path.", e);
        }
    }

    /** A tool that sorts or rewrites JSON may have put the format last. */
    private void members(JsonParser parser, BiConsumer<Table, Row> rows) {
        var seen = new HashSet<String>();
        boolean known = parser.currentToken() == JsonToken.START_OBJECT;
        while (known && parser.nextToken() == JsonToken.PROPERTY_NAME) {
            var name = parser.currentName();
            known = seen.add(name)
                    && (name.equals("format")
                            ? parser.nextIntValue(0) == DataDump.FORMAT
                            : name.equals("rows") && parser.nextToken() == JsonToken.START_ARRAY);
            if (known && name.equals("rows")) {
                entries(
                        parser,
                        entry -> new Entry(
                                schema.table(entry.path("table").asString("")), entry.path("values"), List.of()),
                        rows,
                        _ -> {});
            }
        }
        if (!known || seen.size() < 2) {
            throw new ConfigurationException(
                    "%s is not a dump that this release reads. It must be {\"format\": %d, \"rows\": [...]}, or a JSON fixture of Django."
                            .formatted(file, DataDump.FORMAT));
        }
    }

    /** One row of a file, with its values by column. */
    record Entry(Table model, JsonNode values, List<DjangoFixture.Links> links) {}

    private void entries(
            JsonParser parser,
            Function<JsonNode, Entry> reader,
            BiConsumer<Table, Row> rows,
            Consumer<DjangoFixture.Links> links) {
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            int line = parser.currentTokenLocation().getLineNr();
            var tree = entry(parser);
            Entry entry;
            Table table;
            Row row;
            try {
                entry = reader.apply(tree);
                table = DataDump.dumped(entry.model);
                row = row(entry.model, table, entry.values);
            } catch (ReinhardtException e) {
                throw new ConfigurationException(file + ":" + line + ": " + e.getMessage(), e);
            }
            rows.accept(table, row);
            entry.links.forEach(links);
        }
    }

    private JsonNode entry(JsonParser parser) {
        try {
            return parser.readValueAsTree();
        } catch (NumberFormatException e) {
            throw new ConfigurationException(
                    "%s:%d: A number's exponent is too large. Correct it."
                            .formatted(file, parser.currentLocation().getLineNr()),
                    e);
        }
    }

    private Row row(Table model, Table table, JsonNode values) {
        var row = Row.blank(table);
        for (var entry : values.properties()) {
            var column = table.column(entry.getKey());
            var value = entry.getValue();
            try {
                row = row.with(
                        column.name(),
                        value.has(DataDump.ENGINE)
                                        && value.size() == 2
                                        && (value.has(DataDump.UNFIT) || value.has(DataDump.UNFIT_BYTES))
                                ? unfit(column, value)
                                : value(model.column(column.name()), column, value));
            } catch (ValidationException e) {
                throw new ValidationException(e.fieldErrors().stream()
                        .map(error -> error.under(column.name()))
                        .toList());
            }
        }
        for (var column : table.storedColumns()) {
            if (!column.isNullable() && column.defaultSql() == null && row.stored(column.name()) == null) {
                var missing =
                        Row.model(table).field(column.name()).orElseThrow().validate(null);
                throw new ValidationException(missing.stream()
                        .map(error -> error.under(column.name()))
                        .toList());
            }
        }
        return row;
    }

    private @Nullable Object value(Column declared, Column dumped, JsonNode value) {
        var text = text(declared.type(), value);
        return text == null ? null : Values.parse(dumped.type(), known(dumped, text));
    }

    /** Another kind of database might turn it into another value. */
    private Unfit unfit(Column column, JsonNode value) {
        var engine = value.path(DataDump.ENGINE).asString("");
        if (!engine.equalsIgnoreCase(dialect.engine().name())) {
            throw new ValidationException(
                    "",
                    "type",
                    "This is not a value of the type %s, and only %s can take it back. Correct the file."
                            .formatted(column.type(), Texts.excerpt(engine)));
        }
        var held = value.path(DataDump.UNFIT);
        return Unfit.of(
                held.isMissingNode()
                        ? Values.parse(
                                SqlType.BYTES, value.path(DataDump.UNFIT_BYTES).asString(""))
                        : held.isIntegralNumber()
                                ? Values.parse(SqlType.BIGINT, held.asString())
                                : held.isNumber() ? Double.valueOf(held.asString()) : held.asString(""),
                column.type());
    }

    /** A dump may be older than the renaming of a constant. */
    private static String known(Column column, String text) {
        if (column.constants().isEmpty()) {
            return text;
        }
        var codes = column.codes().values();
        for (var code : column.type().element() == null ? List.of(text) : Values.items(text)) {
            if (!codes.contains(code)) {
                throw new ValidationException(
                        "",
                        "type",
                        "\"%s\" must be one of %s. Correct the file."
                                .formatted(Texts.excerpt(code), String.join(", ", codes)));
            }
        }
        return text;
    }

    /** The column may have become encrypted since the dump was made, or plain. */
    private @Nullable String text(SqlType type, JsonNode value) {
        if (type.kind() == SqlType.Kind.TEXT
                && value.size() == 1
                && value.path(DataDump.ENCRYPTED).isString()) {
            var stored = value.path(DataDump.ENCRYPTED).asString();
            return type.isEncrypted() ? stored : dialect.decrypted(stored);
        }
        var text = value.isNull() ? null : value.isContainer() ? value.toString() : value.asString();
        return type.isEncrypted() ? (String) dialect.outgoing(type, text) : text;
    }
}
