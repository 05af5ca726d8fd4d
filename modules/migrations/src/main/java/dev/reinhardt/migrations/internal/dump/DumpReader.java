package dev.reinhardt.migrations.internal.dump;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.errors.ReinhardtException;
import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.core.internal.Texts;
import dev.reinhardt.db.Row;
import dev.reinhardt.db.internal.dialect.Dialect;
import dev.reinhardt.db.internal.sql.Values;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.db.schema.Table;
import dev.reinhardt.migrations.internal.state.Schema;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Reads a file of {@code dumpdata} one row at a time. A value may have up to 100 million characters. */
record DumpReader(Path file, Schema schema, Dialect dialect) {
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .disable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    void forEach(BiConsumer<Table, Row> action) {
        try (var in = Files.newInputStream(file);
                var parser = JSON.createParser(in)) {
            if (parser.nextToken() != JsonToken.START_OBJECT
                    || !"format".equals(parser.nextName())
                    || parser.nextIntValue(0) != DataDump.FORMAT
                    || !"rows".equals(parser.nextName())
                    || parser.nextToken() != JsonToken.START_ARRAY) {
                throw new ConfigurationException(
                        "%s is not a dump that this release reads. It must start with {\"format\": %d, \"rows\": ["
                                .formatted(file, DataDump.FORMAT));
            }
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                int line = parser.currentTokenLocation().getLineNr();
                var entry = entry(parser);
                Table table;
                Row row;
                try {
                    var model = schema.table(entry.path("table").asString(""));
                    table = DataDump.dumped(model);
                    row = row(model, table, entry.path("values"));
                } catch (ReinhardtException e) {
                    throw new ConfigurationException(file + ":" + line + ": " + e.getMessage(), e);
                }
                action.accept(table, row);
            }
            if (parser.nextToken() != JsonToken.END_OBJECT || parser.nextToken() != null) {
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

    private JsonNode entry(tools.jackson.core.JsonParser parser) {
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
                var text = text(model.column(column.name()).type(), value);
                row = row.with(column.name(), text == null ? null : Values.parse(column.type(), known(column, text)));
            } catch (ValidationException e) {
                throw new ValidationException(e.fieldErrors().stream()
                        .map(error -> error.under(column.name()))
                        .toList());
            }
        }
        for (var column : table.columns()) {
            if (!column.isNullable() && column.defaultSql() == null && row.get(column.name()) == null) {
                var missing =
                        Row.model(table).field(column.name()).orElseThrow().validate(null);
                throw new ValidationException(missing.stream()
                        .map(error -> error.under(column.name()))
                        .toList());
            }
        }
        return row;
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
