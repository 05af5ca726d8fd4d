package dev.reinhardt.db.internal.dialect;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.reinhardt.core.Escape;
import dev.reinhardt.db.ConstraintException;
import dev.reinhardt.db.internal.sql.ListValues;
import dev.reinhardt.db.internal.sql.Sql;
import dev.reinhardt.db.internal.sql.Unfit;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.settings.DatabaseSettings;
import dev.reinhardt.settings.Engine;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.postgresql.util.PSQLException;
import org.postgresql.util.PSQLState;
import org.postgresql.util.ServerErrorMessage;

/** PostgreSQL, and CockroachDB, which speaks its protocol. */
final class PostgresDialect extends Dialect {
    private static final List<Object> ENDLESS = List.of(
            LocalDate.MIN,
            LocalDate.MAX,
            LocalDateTime.MIN,
            LocalDateTime.MAX,
            OffsetDateTime.MIN,
            OffsetDateTime.MAX,
            LocalTime.MAX);

    private final boolean cockroach;

    PostgresDialect(ServerVersion server) {
        super(server);
        this.cockroach = server.product() == ServerVersion.Product.COCKROACHDB;
    }

    static DataSource connect(DatabaseSettings settings) {
        var seconds = Long.toString(Math.max(1, settings.timeout().toSeconds()));
        var url = "jdbc:postgresql://%s:%s/%s"
                .formatted(
                        settings.host(),
                        settings.port().orElse(settings.engine() == Engine.COCKROACHDB ? 26257 : 5432),
                        Escape.url(settings.name().orElseThrow()));
        // An unspecified string takes its column's type, so one binding serves text, JSON and enum columns.
        var defaults = Map.of(
                "stringtype",
                "unspecified",
                "logServerErrorDetail",
                "false",
                "connectTimeout",
                seconds,
                "loginTimeout",
                seconds,
                "socketTimeout",
                Long.toString(Math.ceilDiv(settings.readTimeout().toMillis(), 1000)),
                "tcpKeepAlive",
                "true",
                "ApplicationName",
                "reinhardt");
        // The zone is one of the few settings that PgBouncer keeps for each client, whichever connection it lends.
        return new DriverSource(new org.postgresql.Driver(), url, properties(settings, defaults), connection -> {
            DriverSource.run(connection, "SET TIME ZONE 'UTC'");
            if (settings.readOnly()) {
                requireReadOnly(connection);
            }
        });
    }

    /** It is asked for at the start, because a SET would stay behind on a connection that a pooler lends to others. */
    private static Properties properties(DatabaseSettings settings, Map<String, String> defaults) {
        var properties = DriverSource.credentials(settings, defaults);
        if (settings.readOnly()) {
            properties.put("options", properties.getProperty("options", "") + " -c default_transaction_read_only=on");
        }
        return properties;
    }

    private static void requireReadOnly(Connection connection) throws SQLException {
        try (var statement = connection.createStatement();
                var row = statement.executeQuery("SHOW transaction_read_only")) {
            if (!row.next() || !row.getString(1).equals("on")) {
                throw new SQLException("A pooler has dropped the request to only read. Connect to the server itself.");
            }
        }
    }

    @Override
    public String typeName(SqlType type) {
        return switch (type.kind()) {
            // Code point order, as on the other databases, whatever the server's locale.
            case TEXT ->
                (type.size() == 0 ? "text" : "varchar(" + type.size() + ")") + (cockroach ? "" : " COLLATE \"C\"");
            case DOUBLE -> "double precision";
            case DECIMAL -> type.size() == 0 ? "numeric" : "numeric(" + type.size() + ", " + type.scale() + ")";
            case BYTES -> "bytea";
            case DATETIME -> "timestamp";
            case INSTANT -> "timestamptz";
            case JSON ->
                type.element() == null ? "jsonb" : typeName(type.element()).replaceFirst(" COLLATE.*", "") + "[]";
            default -> type.kind().name().toLowerCase(Locale.ROOT);
        };
    }

    @Override
    public String literal(Object value) {
        return value instanceof byte[] bytes
                ? "'\\x" + HexFormat.of().formatHex(bytes) + "'"
                : super.literal(value instanceof Instant time ? time.toString() : value);
    }

    @Override
    public String quoteTable(String table) {
        return quoteIndex(table, table.substring(table.indexOf('.') + 1));
    }

    @Override
    public String quoteIndex(String table, String index) {
        int dot = table.indexOf('.');
        return (dot < 0 ? "" : quote(table.substring(0, dot)) + ".") + quote(index);
    }

    @Override
    String outgoingList(SqlType element, String json) {
        return array(ListValues.read(element, json));
    }

    /** The text of an array, which takes the type of what it is stored in or compared with. */
    static String array(List<Object> items) {
        return items.stream()
                .map(item ->
                        item instanceof byte[] bytes ? "\\x" + HexFormat.of().formatHex(bytes) : asText(item))
                .map(text -> '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"')
                .collect(joining(",", "{", "}"));
    }

    @Override
    @Nullable
    String readList(ResultSet row, int index, SqlType element) throws SQLException {
        var array = row.getArray(index);
        if (array == null) {
            return null;
        }
        if (array.toString().matches("(?s)(\\{\\{|\\[).*")) {
            throw new IllegalArgumentException("It has several dimensions, or does not start at 1.");
        }
        var items = new ArrayList<@Nullable Object>();
        try (var entries = array.getResultSet()) {
            while (entries.next()) {
                var item = readStored(entries, 2, element);
                if (item instanceof Unfit || item == null) {
                    throw new IllegalArgumentException("An item is NULL, or not of its type.");
                }
                items.add(item);
            }
        }
        return ListValues.write(items);
    }

    @Override
    Templates templates() {
        return new PostgresTemplates(this, cockroach);
    }

    @Override
    FullTextSql fullText() {
        return new PostgresFullText(this);
    }

    /** It cannot tell that two expressions with bound values are the same. */
    @Override
    boolean repeatsByPosition() {
        return true;
    }

    @Override
    String lock(String alias, boolean skipLocked) {
        return " FOR UPDATE OF " + alias + (skipLocked ? " SKIP LOCKED" : "");
    }

    @Override
    String lockKeepingKey(String alias) {
        return " FOR NO KEY UPDATE OF " + alias;
    }

    @Override
    public Optional<Sql> catchUpSerial(String table, String key) {
        return Optional.of(
                Sql.of("SELECT setval(s, GREATEST((SELECT MAX(%s) FROM %s), pg_sequence_last_value(s), 1)) FROM %s s"
                        .formatted(quote(key), quoteTable(table), sequence(table, key))));
    }

    /** An adopted key may take its values from a sequence that it does not own. */
    private String sequence(String table, String key) {
        return """
                COALESCE(CAST(pg_get_serial_sequence(%1$s, %2$s) AS regclass), (SELECT CAST(MIN(refobjid) AS regclass) FROM pg_attrdef d \
                JOIN pg_attribute ON attrelid = adrelid AND attnum = adnum JOIN pg_depend ON objid = d.oid AND classid = CAST('pg_attrdef' AS regclass) \
                JOIN pg_sequence ON seqrelid = refobjid WHERE adrelid = CAST(%1$s AS regclass) AND attname = %2$s))""".formatted(literal(quoteTable(table)), literal(key));
    }

    @Override
    public Optional<Sql> divertsInserts(String table) {
        return Optional.of(Sql.of(
                "SELECT 1 FROM pg_class WHERE oid = CAST(%s AS regclass) AND relkind = 'r' AND (relhasrules OR relhassubclass)"
                        .formatted(literal(quoteTable(table)))));
    }

    @Override
    public Sql lastSerial(String table, String key) {
        return Sql.of("SELECT currval(" + sequence(table, key) + ")");
    }

    @Override
    String digest(List<String> columns) {
        return "(md5(CAST(ROW(" + String.join(", ", columns) + ") AS text))" + (cockroach ? ")" : " COLLATE \"C\")");
    }

    @Override
    public void limitIdleTime(Connection connection, Duration limit) throws SQLException {
        if (!cockroach) {
            DriverSource.run(
                    connection, "SET LOCAL idle_in_transaction_session_timeout = " + wholeSeconds(limit) * 1000);
        }
    }

    @Override
    public boolean isPooled(Connection connection) throws SQLException {
        return !cockroach && Poolers.isPresent(connection);
    }

    @Override
    public boolean swapsServers(Connection connection, Supplier<Connection> connect) throws SQLException {
        return !cockroach && Poolers.swapsServers(connection, connect);
    }

    @Override
    public boolean streamsInTransaction() {
        return true;
    }

    /** After a few runs of a prepared statement, the server may keep a plan that it made without looking at any value. */
    @Override
    public void planAnew(PreparedStatement statement) throws SQLException {
        statement.unwrap(org.postgresql.PGStatement.class).setPrepareThreshold(0);
    }

    @Override
    public void bind(PreparedStatement statement, int index, @Nullable Object value) throws SQLException {
        statement.setObject(
                index,
                value instanceof Instant time
                        ? time.atOffset(ZoneOffset.UTC)
                        : value instanceof LocalDateTime time ? asText(time) : value);
    }

    @Override
    @Nullable
    Object readSpecial(ResultSet row, int index, SqlType.Kind kind) throws SQLException {
        Class<?> type = kind == SqlType.Kind.INSTANT ? OffsetDateTime.class : kind.javaType();
        Object value = row.getObject(index, type);
        if (value != null && ENDLESS.contains(value)) {
            throw new DateTimeException("The driver's stand-in for infinity, or for 24:00.");
        }
        return value instanceof OffsetDateTime time ? time.toInstant() : value;
    }

    @Override
    long readInteger(ResultSet row, int index) throws SQLException {
        try {
            return row.getLong(index);
        } catch (PSQLException e) {
            throw PSQLState.NUMERIC_VALUE_OUT_OF_RANGE.getState().equals(e.getSQLState()) ? new SQLDataException(e) : e;
        }
    }

    @Override
    public Optional<String> refusal(SQLException error) {
        var state = String.valueOf(error.getSQLState());
        // The last is what the parsers of types such as tsvector and ltree report.
        return state.startsWith("22")
                        || List.of("P0001", "23P01", "428C9", "42601").contains(state)
                ? Optional.ofNullable(said(error))
                        .filter(said -> said.getPosition() == 0)
                        .map(ServerErrorMessage::getMessage)
                : Optional.empty();
    }

    private static @Nullable ServerErrorMessage said(SQLException error) {
        return (error instanceof BatchUpdateException ? error.getNextException() : error) instanceof PSQLException known
                ? known.getServerErrorMessage()
                : null;
    }

    @Override
    public Optional<Violation> violation(SQLException error) {
        var rule = switch (String.valueOf(error.getSQLState())) {
            case "23505" -> ConstraintException.Rule.UNIQUE;
            case "23503", "23001" -> ConstraintException.Rule.FOREIGN_KEY;
            case "23514" -> ConstraintException.Rule.CHECK;
            case "23502" -> ConstraintException.Rule.NOT_NULL;
            default -> null;
        };
        var said = said(error);
        if (rule == null || said == null) {
            return Optional.empty();
        }
        var name = requireNonNullElse(said.getConstraint(), "");
        return Optional.of(new Violation(
                rule,
                name.matches(".*_pkey\\d*") ? Violation.PRIMARY : name,
                Optional.ofNullable(said.getColumn()).stream().toList()));
    }
}
