package dev.reinhardt.migrations.internal.dump;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.db.Database;
import dev.reinhardt.db.Isolation;
import dev.reinhardt.db.Row;
import dev.reinhardt.db.internal.dialect.Spellings;
import dev.reinhardt.db.internal.sql.Unfit;
import dev.reinhardt.db.internal.sql.Values;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.Constraint;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.db.schema.Table;
import dev.reinhardt.migrations.internal.editor.Action;
import dev.reinhardt.migrations.internal.state.Schema;
import dev.reinhardt.settings.Engine;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.time.temporal.Temporal;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.json.JsonFactory;

/** Writes rows in the format of {@code dumpdata}: values by column, the same whichever database they came from. */
public final class DataDump {
    static final int FORMAT = 1;
    /** The only key of the object that stands for an encrypted text. */
    static final String ENCRYPTED = "encrypted";

    /** The keys of the object that stands for a value which is not of its column's type: that value, or its bytes, and the engine that held it. */
    static final String UNFIT = "unfit";

    static final String UNFIT_BYTES = "unfit_bytes";
    static final String ENGINE = "engine";

    private DataDump() {}

    /** Reads one snapshot, so that references hold even while the site is running. */
    public static long write(Database db, List<Table> tables, Writer out) throws IOException {
        var count = new AtomicLong();
        var json = new JsonFactory();
        out.write("{\"format\": " + FORMAT + ", \"rows\": [");
        snapshot(db, () -> {
            for (var table : Schema.inDependencyOrder(tables)) {
                try (var rows = Row.model(read(db.engine(), table)).objects(db).stream()) {
                    for (var iterator = rows.iterator(); iterator.hasNext(); ) {
                        out.write(count.getAndIncrement() == 0 ? "\n" : ",\n");
                        out.write(line(json, db.engine(), table, iterator.next()));
                    }
                }
            }
        });
        out.write("\n]}\n");
        out.flush();
        return count.get();
    }

    /** SQLite's usual transaction would lock every writer out for as long as the dump takes. */
    private static void snapshot(Database db, Database.Action<IOException> work) throws IOException {
        if (db.engine() != Engine.SQLITE) {
            db.transaction(Isolation.REPEATABLE_READ, work);
            return;
        }
        var failure = db.jdbc(_ -> {
            Action.sql("BEGIN DEFERRED").run(db);
            try {
                work.run();
                return Optional.<IOException>empty();
            } catch (IOException e) {
                return Optional.of(e);
            } finally {
                Action.sql("ROLLBACK").run(db);
            }
        });
        if (failure.isPresent()) {
            throw failure.get();
        }
    }

    private static String line(JsonFactory json, Engine engine, Table table, Row row) {
        var text = new StringWriter();
        try (var out = json.createGenerator(tools.jackson.core.ObjectWriteContext.empty(), text)) {
            out.writeStartObject().writeStringProperty("table", table.name()).writeObjectPropertyStart("values");
            for (var column : table.columns().stream()
                    .filter(each -> each.computedSql() == null)
                    .toList()) {
                var value = isLoose(engine, table, column)
                        ? ofLiteral((String) row.stored(column.name()), column)
                        : row.stored(column.name());
                out.writeName(column.name());
                if (value == null) {
                    out.writeNull();
                } else if (value instanceof Unfit
                        || !Values.fault(column.type(), value).isEmpty()) {
                    writeUnfit(out, engine, value);
                } else if (column.type().isEncrypted()) {
                    out.writeStartObject()
                            .writeStringProperty(ENCRYPTED, value.toString())
                            .writeEndObject();
                } else if (value instanceof Boolean || (value instanceof Number && !(value instanceof BigDecimal))) {
                    out.writeRawValue(value.toString());
                } else {
                    out.writeString(Values.format(value));
                }
            }
            out.writeEndObject().writeEndObject();
        }
        return text.toString();
    }

    /** Whether it is carried as text, and may hold numbers and bytes too. Keys are compared as texts, and so stay texts. */
    private static boolean isLoose(Engine engine, Table table, Column column) {
        var form = column.formOn(engine);
        return engine == Engine.SQLITE
                && form != null
                && form.spelling().equals("text")
                && !column.isKey()
                && table.constraints(Constraint.References.class).stream()
                        .noneMatch(key -> key.columns().contains(column.name()));
    }

    private static Table read(Engine engine, Table table) {
        var dumped = dumped(table);
        return dumped.withColumns(dumped.columns().stream()
                .map(column ->
                        isLoose(engine, table, column) ? column.storedOn(engine, "", Spellings.LITERAL, "") : column)
                .toList());
    }

    private static @Nullable Object ofLiteral(@Nullable String sql, Column column) {
        if (sql == null || sql.equals("NULL")) {
            return null;
        }
        if (sql.startsWith("'")) {
            return sql.substring(1, sql.length() - 1).replace("''", "'");
        }
        return Unfit.of(
                sql.startsWith("X")
                        ? HexFormat.of().parseHex(sql, 2, sql.length() - 1)
                        : sql.matches("-?\\d+") ? (Object) Long.valueOf(sql) : Double.valueOf(sql),
                column.type());
    }

    private static void writeUnfit(JsonGenerator out, Engine engine, Object value) {
        var stored = value instanceof Unfit unfit ? requireNonNull(unfit.stored()) : value;
        out.writeStartObject().writeName(stored instanceof byte[] ? UNFIT_BYTES : UNFIT);
        if (stored instanceof Long
                || stored instanceof Integer
                || (stored instanceof Double real && Double.isFinite(real))) {
            out.writeRawValue(stored.toString());
        } else if (stored instanceof Double real && engine == Engine.SQLITE) {
            out.writeRawValue(real > 0 ? "9e999" : "-9e999"); // SQLite's own way to write infinity.
        } else {
            out.writeString(
                    stored instanceof Temporal && engine == Engine.POSTGRESQL
                            ? withEra(stored.toString())
                            : Values.format(stored));
        }
        out.writeStringProperty(ENGINE, engine.name().toLowerCase(Locale.ROOT)).writeEndObject();
    }

    /** A time outside the years 1 to 9999, as PostgreSQL reads it. It has no year 0. */
    private static String withEra(String iso) {
        int end = iso.indexOf('-', 1);
        int year = Integer.parseInt(iso, 0, end, 10);
        return String.format(
                Locale.ROOT, "%04d%s%s", year > 0 ? year : 1 - year, iso.substring(end), year > 0 ? "" : " BC");
    }

    /** The table as a dump has it: without what the database computes, and with encrypted texts as they are stored. */
    static Table dumped(Table table) {
        return table.withColumns(table.columns().stream()
                .filter(column -> column.computedSql() == null || column.isDigest())
                .map(column -> column.type().isEncrypted() ? column.withType(SqlType.TEXT) : column)
                .toList());
    }
}
