package dev.reinhardt.db.internal.dialect;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.reinhardt.core.Escape;
import dev.reinhardt.db.ConstraintException;
import dev.reinhardt.db.internal.sql.ListValues;
import dev.reinhardt.db.internal.sql.Sql;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.settings.DatabaseSettings;
import dev.reinhardt.settings.Engine;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.postgresql.util.PSQLException;

/** PostgreSQL, and CockroachDB, which speaks its protocol. */
final class PostgresDialect extends Dialect {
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
        return new DriverSource(
                new org.postgresql.Driver(),
                url,
                DriverSource.credentials(settings, defaults),
                connection -> DriverSource.run(connection, "SET TIME ZONE 'UTC'"));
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
        var items = new ArrayList<@Nullable Object>();
        try (var entries = array.getResultSet()) {
            while (entries.next()) {
                items.add(read(entries, 2, element));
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
    public Optional<Sql> catchUpSerial(String table, String key) {
        return Optional.of(Sql.of(
                "SELECT setval(s, GREATEST((SELECT MAX(%s) FROM %s), pg_sequence_last_value(s), 1)) FROM CAST(pg_get_serial_sequence(%s, %s) AS regclass) s"
                        .formatted(quote(key), quoteTable(table), literal(quoteTable(table)), literal(key))));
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
        if (kind != SqlType.Kind.INSTANT) {
            return row.getObject(index, kind.javaType());
        }
        var time = row.getObject(index, OffsetDateTime.class);
        return time == null ? null : time.toInstant();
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
        var said = (error instanceof BatchUpdateException ? error.getNextException() : error)
                        instanceof PSQLException known
                ? known.getServerErrorMessage()
                : null;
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
