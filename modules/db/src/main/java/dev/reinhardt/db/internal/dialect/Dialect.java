package dev.reinhardt.db.internal.dialect;

import static java.util.stream.Collectors.joining;

import dev.reinhardt.core.internal.Libraries;
import dev.reinhardt.db.DatabaseException;
import dev.reinhardt.db.Isolation;
import dev.reinhardt.db.internal.sql.Sql;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.internal.sql.Tuples;
import dev.reinhardt.db.internal.sql.Unfit;
import dev.reinhardt.db.internal.sql.Values;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.Constraint;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.db.schema.Table;
import dev.reinhardt.settings.DatabaseSettings;
import dev.reinhardt.settings.Engine;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** What one kind of database does in its own way. The methods here are standard SQL and JDBC. */
public abstract sealed class Dialect permits SqliteDialect, PostgresDialect, MysqlDialect {
    private final ServerVersion server;
    private final ValueReader values = new ValueReader(this);
    private TextCipher cipher = TextCipher.NONE;

    Dialect(ServerVersion server) {
        this.server = server;
    }

    public static Dialect of(Engine engine, Connection connection) throws SQLException {
        return of(ServerVersion.of(engine, connection));
    }

    /** Throws a {@code ConfigurationException} if the server is too old. */
    public static Dialect of(ServerVersion server) {
        server.requireSupported();
        return switch (server.product()) {
            case SQLITE -> new SqliteDialect(server);
            case POSTGRESQL, COCKROACHDB -> new PostgresDialect(server);
            case MARIADB, MYSQL -> new MysqlDialect(server);
        };
    }

    final ServerVersion server() {
        return server;
    }

    public final Engine engine() {
        return switch (server.product()) {
            case SQLITE -> Engine.SQLITE;
            case POSTGRESQL -> Engine.POSTGRESQL;
            case COCKROACHDB -> Engine.COCKROACHDB;
            case MARIADB, MYSQL -> Engine.MYSQL;
        };
    }

    /** Such as {@code MariaDB 10.11.6}. */
    public final String serverName() {
        return server.toString();
    }

    public final boolean isMariaDb() {
        return server.product() == ServerVersion.Product.MARIADB;
    }

    /** Whether this is MySQL itself. */
    public final boolean isMysql() {
        return server.product() == ServerVersion.Product.MYSQL;
    }

    /** Whether this is MySQL itself, and older than a version. */
    public final boolean isMysqlBefore(String version) {
        return isMysql() && !server.isAtLeast(version);
    }

    /** Whether a pooler such as PgBouncer stands between the connection and the server. */
    public boolean isPooled(Connection connection) throws SQLException {
        return false;
    }

    /** Whether a pooler is seen to move the connection between servers, so that it can keep no state. */
    public boolean swapsServers(Connection connection, Supplier<Connection> connect) throws SQLException {
        return false;
    }

    public String quote(String identifier) {
        return '"' + identifier.replace("\"", "\"\"") + '"';
    }

    /** Only a table's name can have a dot, which follows its schema. Where there are no schemas, it is a part of the name. */
    public String quoteTable(String table) {
        return quote(table);
    }

    /** The name of an index of a table, where a statement does not name that table. */
    public String quoteIndex(String table, String index) {
        return quote(index);
    }

    /** The SQL that gives a text as {@code eqIgnoreCase} compares it. */
    public final String folded(String sql) {
        var fold = (SqlExpression.Call) SqlExpression.fold(new SqlExpression.Param(SqlType.TEXT, null));
        return templates()
                .of(fold)
                .replace("{0}", templates().of((SqlExpression.Call) fold.argument(0)))
                .replace("{0}", sql);
    }

    /** Is called once, before any statement runs. */
    public final void encryptWith(TextCipher cipher) {
        this.cipher = cipher;
    }

    /** A value of the type, as the database is sent it. */
    public final @Nullable Object outgoing(SqlType type, @Nullable Object value) {
        if (value instanceof Unfit unfit) {
            return unfit.stored();
        }
        if (value instanceof String text && type.isEncrypted()) {
            return cipher.encrypt(text);
        }
        return value instanceof String json && type.element() != null ? outgoingList(type.element(), json) : value;
    }

    String outgoingList(SqlType element, String json) {
        return json;
    }

    /** As a JSON array. */
    @Nullable
    String readList(ResultSet row, int index, SqlType element) throws SQLException {
        return row.getString(index);
    }

    /** The type as a column is declared with it. */
    public abstract String typeName(SqlType type);

    /** A value as it is written in DDL, which takes no bound values. */
    public String literal(Object value) {
        return switch (value) {
            case Boolean flag -> flag ? "TRUE" : "FALSE";
            case Number number -> Values.format(number);
            case byte[] bytes -> "X'" + HexFormat.of().formatHex(bytes) + "'";
            default -> "'" + asText(value).replace("'", "''") + "'";
        };
    }

    /** Times have a fixed width, so that they sort as text. An instant is in UTC. */
    static String asText(Object value) {
        return switch (value) {
            case Instant time -> asText(LocalDateTime.ofInstant(time, ZoneOffset.UTC));
            case LocalDateTime time -> time.toLocalDate() + " " + asText(time.toLocalTime());
            case LocalTime time -> Times.MICROS.format(time);
            default -> Values.format(value);
        };
    }

    private static final class Times {
        static final DateTimeFormatter MICROS = DateTimeFormatter.ofPattern("HH:mm:ss.SSSSSS", Locale.ROOT);
    }

    abstract Templates templates();

    abstract FullTextSql fullText();

    /** The statements that make a search index, and fill it. */
    public final List<String> createSearchIndex(Table table, Constraint.Indexed index) {
        return fullText().create(table, index);
    }

    public final List<String> dropSearchIndex(Table table, Constraint.Indexed index) {
        return fullText().drop(table, index);
    }

    /** Whether these operands compare rightly only when wrapped in {@link #collated}. */
    boolean needsCollation(List<SqlExpression> operands) {
        return false;
    }

    String collated() {
        return "{0}";
    }

    /** Whether GROUP BY and ORDER BY must name a selected expression by its position. */
    boolean repeatsByPosition() {
        return false;
    }

    /** NULL sorts as the greatest value. */
    String sort(boolean descending, boolean mayBeNull) {
        return descending ? "{0} DESC" + (mayBeNull ? " NULLS FIRST" : "") : "{0}" + (mayBeNull ? " NULLS LAST" : "");
    }

    abstract String lock(String alias, boolean skipLocked);

    String lockKeepingKey(String alias) {
        return lock(alias, false);
    }

    String emptyInsert() {
        return " DEFAULT VALUES";
    }

    public String explain() {
        return "EXPLAIN ";
    }

    /** Whether an INSERT gives its keys by RETURNING, and not through the driver. */
    public boolean returnsKeys() {
        return true;
    }

    /** The form of an insert that does nothing if a row has its values in these unique columns. */
    public ConditionalInsert ifAbsent(Sql insert, Table table, List<Column> unique) {
        var names = unique.stream().map(Column::name).toList();
        boolean ignoresCase = table.constraints(Constraint.Indexed.class).stream()
                .anyMatch(index -> index.shape().ignoresCase() && index.makesUnique(Set.copyOf(names)));
        if (ignoresCase) {
            return new ConditionalInsert(List.of(), insert.wrap("", " ON CONFLICT DO NOTHING"), null);
        }
        // A partial index is found only by its condition.
        var where = table.constraints(Constraint.Indexed.class).stream()
                .filter(index -> !index.where().isEmpty() && index.makesUnique(Set.copyOf(names)))
                .findFirst()
                .map(index -> " WHERE " + index.where())
                .orElse("");
        var target = table.constraints(Constraint.Indexed.class).stream()
                .filter(index ->
                        index.makesUnique(Set.copyOf(names)) && index.columns().size() > names.size())
                .findFirst()
                .map(Constraint::columns)
                .orElse(names)
                .stream()
                .map(this::quote)
                .collect(joining(", ", "(", ")"));
        return new ConditionalInsert(
                List.of(), insert.wrap("", " ON CONFLICT " + target + where + " DO NOTHING"), null);
    }

    /** The statement that moves a table's counter past the keys that were given by hand, where that takes one. */
    public Optional<Sql> catchUpSerial(String table, String key) {
        return Optional.empty();
    }

    /** A query that has a row if rules or triggers may send a new row of the table to another, so that the insert returns no key. */
    public Optional<Sql> divertsInserts(String table) {
        return Optional.empty();
    }

    /** The query for the key that this connection last gave a row of such a table. */
    public Sql lastSerial(String table, String key) {
        throw new UnsupportedOperationException();
    }

    /** Whether a write can neither read its own table in a subquery, nor the old value of a column that it has set. */
    boolean writesSeeThemselves() {
        return false;
    }

    /** Whether a value of this type must be compared with each item of a list, because IN would compare in another way. */
    boolean lacksIn(SqlType type) {
        return false;
    }

    /** Whether a delete failed because its cascade is deeper than the database follows. */
    public boolean isTooDeep(SQLException error) {
        return false;
    }

    /** The isolation is that of this transaction alone: a pooler may give the next one another connection. */
    public void begin(Connection connection, Isolation isolation) throws SQLException {
        connection.setAutoCommit(false);
        if (isolation != Isolation.READ_COMMITTED) {
            try {
                isolate(connection, isolation);
            } catch (SQLException e) {
                end(connection, false);
                throw e;
            }
        }
    }

    void isolate(Connection connection, Isolation isolation) throws SQLException {
        DriverSource.run(
                connection,
                "SET TRANSACTION ISOLATION LEVEL " + isolation.name().replace('_', ' '));
    }

    /** Has the server end the open transaction, if it is silent for so long. */
    public void limitIdleTime(Connection connection, Duration limit) throws SQLException {}

    /** Follows a transaction that had such a limit. */
    public void liftIdleLimit(Connection connection) throws SQLException {}

    static long wholeSeconds(Duration limit) {
        return Math.clamp(Math.ceilDiv(limit.toMillis(), 1000), 1, 86_400);
    }

    public void end(Connection connection, boolean commit) throws SQLException {
        try {
            if (commit) {
                connection.commit();
            } else {
                connection.rollback();
            }
        } finally {
            if (!connection.isClosed()) {
                connection.setAutoCommit(true);
            }
        }
    }

    /** Whether rows come in batches only inside a transaction. */
    public boolean streamsInTransaction() {
        return false;
    }
    /** Has the statement planned for its own values, where the database would reuse a plan. */
    public void planAnew(PreparedStatement statement) throws SQLException {}

    public void bind(PreparedStatement statement, int index, @Nullable Object value) throws SQLException {
        switch (value) {
            case null -> statement.setNull(index, java.sql.Types.NULL);
            case Instant _, LocalDateTime _, LocalDate _, LocalTime _, UUID _ ->
                statement.setString(index, asText(value));
            default -> statement.setObject(index, value);
        }
    }

    /** The value of an expression whose first column is there. That of a tuple is a list, or null if all of it is NULL. */
    public final @Nullable Object read(ResultSet row, int first, SqlExpression node) throws SQLException {
        if (Tuples.isTuple(node)) {
            var cells = new ArrayList<@Nullable Object>();
            for (var part : Tuples.parts(node)) {
                cells.add(read(row, first + cells.size(), part));
            }
            return cells.stream().allMatch(Objects::isNull) ? null : cells;
        }
        if (node.storedColumn() == null) {
            return read(row, first, node.type());
        }
        var value = readStored(row, first, node.type());
        if (value instanceof Unfit unfit) {
            throw new DatabaseException(
                    "A value of %s cannot be read. %s\nTo find its row, run: manage check --data"
                            .formatted(node.describe(), unfit.problem()),
                    null);
        }
        return value;
    }

    /** A value that a statement has computed. */
    public final @Nullable Object read(ResultSet row, int index, SqlType type) throws SQLException {
        return values.computed(row, index, type);
    }

    /** The value of a table's column, or an {@link Unfit}. */
    public final @Nullable Object readStored(ResultSet row, int index, SqlType type) throws SQLException {
        return values.stored(row, index, type);
    }

    public final @Nullable String decrypted(@Nullable String stored) {
        return stored == null ? null : cipher.decrypt(stored);
    }

    /** Throws an {@link java.sql.SQLDataException} for what is no integer. */
    long readInteger(ResultSet row, int index) throws SQLException {
        return row.getLong(index);
    }

    /** What a cell holds that could not be read. */
    @Nullable
    String storedText(ResultSet row, int index) throws SQLException {
        return row.getString(index);
    }

    /** Reads times from their text, which no time zone of the JVM can move. */
    @Nullable
    Object readSpecial(ResultSet row, int index, SqlType.Kind kind) throws SQLException {
        var text = storedText(row, index);
        return text == null
                ? null
                : kind == SqlType.Kind.UUID ? Spellings.parseUuid(text) : TimeSpelling.read(text, kind);
    }

    /** A column's value, as the database is sent it. */
    public final @Nullable Object outgoing(Column column, @Nullable Object value) {
        var spelling = Spellings.of(this, column);
        var param = new SqlExpression.Param(column.type(), value);
        var sent = spelling == null ? param : spelling.spell(param);
        return outgoing(sent.type(), sent.value());
    }

    /** The type as this column is declared with it. */
    public final String typeName(Column column) {
        var form = column.formOn(engine());
        if (form == null) {
            return typeName(column.type());
        }
        // A text's length is its component's, so that changing that is enough.
        return column.type().kind() == SqlType.Kind.TEXT && column.type().size() > 0
                ? form.type()
                        .replaceFirst(
                                "(?i)^(n?(?:var)?char(?:acter)?)\\(\\d+\\)",
                                "$1(" + column.type().size() + ")")
                : form.type();
    }

    /** The SQL for 32 hexadecimal digits that tell rows with different values in these columns apart. */
    abstract String digest(List<String> columns);

    public abstract Optional<Violation> violation(SQLException error);

    /** The database's words, if a column's type or a trigger has refused a value. */
    public abstract Optional<String> refusal(SQLException error);

    /** Whether the transaction lost a race, and may succeed if it runs again. */
    public boolean isRetryable(SQLException error) {
        return "40001".equals(error.getSQLState()) || "40P01".equals(error.getSQLState());
    }

    public static DataSource dataSource(DatabaseSettings settings, Path directory) {
        switch (settings.engine()) {
            case SQLITE -> Libraries.require("org.sqlite.JDBC", "SQLite", "org.xerial:sqlite-jdbc");
            case POSTGRESQL, COCKROACHDB ->
                Libraries.require("org.postgresql.Driver", "PostgreSQL", "org.postgresql:postgresql");
            case MYSQL -> Libraries.require("org.mariadb.jdbc.Driver", "MySQL", "org.mariadb.jdbc:mariadb-java-client");
        }
        return switch (settings.engine()) {
            case SQLITE -> SqliteDialect.connect(settings, directory);
            case POSTGRESQL, COCKROACHDB -> PostgresDialect.connect(settings);
            case MYSQL -> MysqlDialect.connect(settings);
        };
    }
}
