package dev.reinhardt.db.internal.dialect;

import static java.util.stream.Collectors.joining;

import dev.reinhardt.db.ConstraintException;
import dev.reinhardt.db.Isolation;
import dev.reinhardt.db.internal.sql.Sql;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.db.schema.Table;
import dev.reinhardt.settings.DatabaseSettings;
import dev.reinhardt.settings.Engine;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TimeZone;
import java.util.UUID;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** MariaDB and MySQL. */
public final class MysqlDialect extends Dialect {
    /** Longer columns would soon pass the limit on the size of a row. The ORM checks their length. */
    private static final int MAX_VARCHAR = 1000;

    /** Its default holds too few keys of the length that we sort texts by. It takes only as much of this as it needs. */
    private static final int MYSQL_SORT_BUFFER = 8 << 20;

    private static final Pattern UNIQUE = Pattern.compile("(?s).* for key '(?:[^']*\\.)?([^']+)'");
    private static final Pattern NAMED = Pattern.compile("(?is).*?constraint [`']([^`']+)");
    private static final Pattern COLUMN = Pattern.compile("(?s).*?'([^']+)'");

    private final boolean mariaDb;
    private final String collation;

    MysqlDialect(ServerVersion server) {
        super(server);
        this.mariaDb = server.product() == ServerVersion.Product.MARIADB;
        // Binary and without padding: "cafe", "Cafe", "café" and "cafe " are four values. The oldest can only pad.
        this.collation =
                mariaDb ? "utf8mb4_nopad_bin" : server.isAtLeast("8.0.17") ? "utf8mb4_0900_bin" : "utf8mb4_bin";
    }

    private static boolean isMariaDb(Connection connection) throws SQLException {
        return ServerVersion.of(Engine.MYSQL, connection).product() == ServerVersion.Product.MARIADB;
    }

    static DataSource connect(DatabaseSettings settings) {
        var url = "jdbc:mariadb://%s:%s/"
                .formatted(settings.host(), settings.port().orElse(3306));
        boolean local = settings.isLoopback();
        var defaults = Map.of(
                "socketTimeout",
                Long.toString(settings.readTimeout().toMillis()),
                // Without TLS, MySQL 8's usual login needs the server's key.
                "allowPublicKeyRetrieval",
                Boolean.toString(local),
                "database",
                settings.name().orElseThrow(),
                "connectTimeout",
                Long.toString(settings.timeout().toMillis()),
                "returnMultiValuesGeneratedIds",
                "true",
                "allowLocalInfile",
                "false",
                "sslMode",
                local ? "disable" : "verify-full");
        // Left to its defaults, the server would cut a joined text or a recursion short, with only a warning.
        // The server drops a stream whose consumer has not read for net_write_timeout, which is a minute by default.
        return new DriverSource(
                new org.mariadb.jdbc.Driver(), url, DriverSource.credentials(settings, defaults), connection -> {
                    boolean mariaDb = isMariaDb(connection);
                    var sortBuffer = mariaDb ? 0 : MYSQL_SORT_BUFFER;
                    var setUp =
                            "SET time_zone = '+00:00', net_write_timeout = 3600, div_precision_increment = 30, max_sort_length = 32768, group_concat_max_len = 1073741824, %s = 4294967295, sort_buffer_size = CAST(GREATEST(@@sort_buffer_size, %s) AS UNSIGNED), sql_mode = 'STRICT_ALL_TABLES,NO_ENGINE_SUBSTITUTION,NO_AUTO_VALUE_ON_ZERO,ANSI_QUOTES%s'"
                                    .formatted(
                                            mariaDb ? "max_recursive_iterations" : "cte_max_recursion_depth",
                                            sortBuffer,
                                            mariaDb ? ",SIMULTANEOUS_ASSIGNMENT" : "");
                    DriverSource.run(connection, setUp);
                    if (settings.readOnly()) {
                        DriverSource.run(connection, "SET SESSION TRANSACTION READ ONLY");
                    }
                    connection.setTransactionIsolation(Connection.TRANSACTION_READ_COMMITTED);
                });
    }

    @Override
    public String typeName(SqlType type) {
        return switch (type.kind()) {
            case TEXT ->
                (type.size() == 0 || type.size() > MAX_VARCHAR ? "longtext" : "varchar(" + type.size() + ")")
                        + " CHARACTER SET utf8mb4 COLLATE " + collation;
            case DECIMAL -> "decimal(" + (type.size() == 0 ? 65 : type.size()) + ", " + type.scale() + ")";
            case UUID -> "char(36) CHARACTER SET ascii COLLATE ascii_bin";
            case BYTES -> "longblob";
            // MySQL's own type would turn each decimal into a double. MariaDB's is text already.
            case JSON -> mariaDb ? "json" : typeName(SqlType.TEXT) + " COMMENT 'JSON'";
            case TIME -> "time(6)";
            case DATETIME -> "datetime(6)";
            // A TIMESTAMP ends in 2038. The comment lets inspectdb tell this from a time without a zone.
            case INSTANT -> "datetime(6) COMMENT 'UTC'";
            default -> type.kind().name().toLowerCase(Locale.ROOT);
        };
    }

    @Override
    public String literal(Object value) {
        return super.literal(value).replace("\\", "\\\\");
    }

    @Override
    Templates templates() {
        return new MysqlTemplates(this, collation);
    }

    @Override
    FullTextSql fullText() {
        return new MysqlFullText(this);
    }

    @Override
    boolean lacksIn(SqlType type) {
        return !mariaDb && type.kind() == SqlType.Kind.JSON;
    }

    @Override
    boolean writesSeeThemselves() {
        return !mariaDb;
    }

    @Override
    public boolean isTooDeep(SQLException error) {
        // MariaDB passes on the storage engine's own number.
        return error.getErrorCode() == 3008
                || (error.getErrorCode() == 1296
                        && String.valueOf(error.getMessage()).contains("Got error 193"));
    }

    /** The level holds for the next transaction. That starts at once, or a block with no statement would leave it to another. */
    @Override
    void isolate(Connection connection, Isolation isolation) throws SQLException {
        super.isolate(connection, isolation);
        DriverSource.run(connection, "START TRANSACTION");
    }

    @Override
    public void limitIdleTime(Connection connection, Duration limit) throws SQLException {
        DriverSource.run(connection, "SET wait_timeout = " + wholeSeconds(limit));
    }

    @Override
    public void liftIdleLimit(Connection connection) throws SQLException {
        if (!connection.isClosed()) {
            DriverSource.run(connection, "SET wait_timeout = DEFAULT");
        }
    }

    @Override
    String sort(boolean descending, boolean mayBeNull) {
        var direction = descending ? " DESC" : "";
        return (mayBeNull ? "({0}) IS NULL" + direction + ", " : "") + "{0}" + direction;
    }

    @Override
    String lock(String alias, boolean skipLocked) {
        return " FOR UPDATE" + (skipLocked ? " SKIP LOCKED" : "");
    }

    @Override
    String emptyInsert() {
        return " () VALUES ()";
    }

    @Override
    public boolean returnsKeys() {
        return false;
    }

    /**
     * A failed plain insert would keep a shared lock, and two losers of a race would then deadlock. This form locks
     * the row outright; it counts one row either way, so a variable tells which way it went.
     */
    @Override
    public ConditionalInsert ifAbsent(Sql insert, Table table, List<Column> unique) {
        var onDuplicate = " ON DUPLICATE KEY UPDATE %1$s = IF(@reinhardt_present := 1, %1$s, %1$s)"
                .formatted(quote(table.key().name()));
        return new ConditionalInsert(
                List.of(Sql.of("SET @reinhardt_present = 0")),
                insert.wrap("", onDuplicate),
                Sql.of("SELECT @reinhardt_present"));
    }

    @Override
    @Nullable
    Object readSpecial(ResultSet row, int index, SqlType.Kind kind) throws SQLException {
        if (kind == SqlType.Kind.DATETIME || kind == SqlType.Kind.INSTANT) {
            // The driver's own LocalDateTime passes through the JVM's zone, which moves a time in a daylight-saving
            // gap.
            var calendar = new GregorianCalendar(TimeZone.getTimeZone(ZoneOffset.UTC));
            calendar.setGregorianChange(java.util.Date.from(Instant.ofEpochMilli(Long.MIN_VALUE)));
            // The driver would read a day of 0 as the last of the month before, and a time of all zeros as NULL.
            var text = row.getString(index);
            if (text != null && text.contains("-00")) {
                throw new DateTimeException("A month or a day of 0");
            }
            var stamp = row.getTimestamp(index, calendar);
            return stamp == null
                    ? null
                    : kind == SqlType.Kind.INSTANT
                            ? stamp.toInstant()
                            : LocalDateTime.ofInstant(stamp.toInstant(), ZoneOffset.UTC);
        }
        return super.readSpecial(row, index, kind);
    }

    @Override
    public Optional<Violation> violation(SQLException error) {
        return switch (error.getErrorCode()) {
            case 1062 -> Optional.of(new Violation(ConstraintException.Rule.UNIQUE, part(UNIQUE, error), List.of()));
            case 1216, 1217, 1451, 1452 ->
                Optional.of(new Violation(
                        ConstraintException.Rule.FOREIGN_KEY,
                        part(Pattern.compile("(?s).*?CONSTRAINT [`\"]([^`\"]+)"), error),
                        List.of()));
            case 4025, 3819 ->
                Optional.of(new Violation(ConstraintException.Rule.CHECK, part(NAMED, error), List.of()));
            case 1048, 1364 ->
                Optional.of(new Violation(ConstraintException.Rule.NOT_NULL, "", List.of(part(COLUMN, error))));
            default -> Optional.empty();
        };
    }

    private static String part(Pattern pattern, SQLException error) {
        var match = pattern.matcher(String.valueOf(error.getMessage()));
        return match.lookingAt() ? match.group(1) : "";
    }

    @Override
    String digest(List<String> columns) {
        return columns.stream()
                .map(column -> "COALESCE(HEX(CAST(" + column + " AS BINARY)), '-')")
                .collect(joining(", ", "LEFT(SHA2(CONCAT_WS(',', ", "), 256), 32)"));
    }

    @Override
    public Optional<String> refusal(SQLException error) {
        return String.valueOf(error.getSQLState()).startsWith("22")
                        || List.of(1265, 1366, 1644, 3643).contains(error.getErrorCode())
                ? Optional.of(String.valueOf(error.getMessage()).replaceFirst("^\\(conn=\\d+\\) ", ""))
                : Optional.empty();
    }
}
