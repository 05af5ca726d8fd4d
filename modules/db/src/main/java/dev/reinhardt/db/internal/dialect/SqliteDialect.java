package dev.reinhardt.db.internal.dialect;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.reinhardt.db.ConstraintException;
import dev.reinhardt.db.Isolation;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.settings.DatabaseSettings;
import dev.reinhardt.settings.Engine;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Gatherers;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteOpenMode;

/** SQLite. It has no decimals, zones or patterns, and knows only ASCII case, so {@link SqliteFunctions} makes up for those. */
public final class SqliteDialect extends Dialect {
    /** A double holds this many decimal digits exactly. Wider decimals are stored as text. */
    private static final int EXACT_DIGITS = 15;

    private static final Pattern FAILED =
            Pattern.compile("(UNIQUE|CHECK|NOT NULL|FOREIGN KEY) constraint failed(?:: (.*))?\\)$");

    private static final Pattern REFUSED =
            Pattern.compile("(?s)\\[SQLITE_(?:CONSTRAINT_TRIGGER|CONSTRAINT_DATATYPE|MISMATCH)].*? \\((.*)\\)");

    SqliteDialect(ServerVersion server) {
        super(server);
    }

    public static boolean isMemory(DatabaseSettings settings) {
        return settings.engine() == Engine.SQLITE
                && settings.name().filter(":memory:"::equals).isPresent();
    }

    static DataSource connect(DatabaseSettings settings, Path directory) {
        var file = isMemory(settings)
                ? ":memory:"
                : directory
                        .resolve(settings.name().orElse("db.sqlite3"))
                        .toUri()
                        .toString();
        var properties = new Properties();
        properties.putAll(Map.of(
                "busy_timeout",
                Long.toString(settings.timeout().toMillis()),
                "foreign_keys",
                "true",
                "case_sensitive_like",
                "true",
                "jdbc.get_generated_keys",
                "false"));
        if (settings.readOnly()) {
            // It creates no file. A connection that is opened only to read could not remove the files of a write-ahead
            // log at its end.
            properties.put("open_mode", Integer.toString(SQLiteOpenMode.READWRITE.flag | SQLiteOpenMode.OPEN_URI.flag));
        } else {
            properties.put("journal_mode", "WAL");
        }
        properties.putAll(settings.options());
        return new DriverSource(new org.sqlite.JDBC(), "jdbc:sqlite:" + file, properties, connection -> {
            SqliteFunctions.register(connection);
            if (settings.readOnly()) {
                DriverSource.run(connection, "PRAGMA query_only = ON");
                DriverSource.run(connection, "PRAGMA schema_version"); // It fails now if the file is no database.
            }
        });
    }

    @Override
    public String typeName(SqlType type) {
        return switch (type.kind()) {
            case TEXT -> type.size() == 0 ? "text" : "varchar(" + type.size() + ")";
            // A name with "text" in it keeps SQLite from turning the value into a number.
            case DECIMAL ->
                type.size() == 0
                        ? "decimal_text"
                        : (type.size() > EXACT_DIGITS ? "decimal_text(" : "decimal(") + type.size() + ", "
                                + type.scale() + ")";
            case UUID -> "uuid_text";
            case JSON -> "json_text";
            case BYTES -> "blob";
            case INSTANT -> "datetime_utc";
            default -> type.kind().name().toLowerCase(Locale.ROOT);
        };
    }

    @Override
    public String literal(Object value) {
        return super.literal(value instanceof BigDecimal number ? number.toPlainString() : value);
    }

    @Override
    Templates templates() {
        return new SqliteTemplates();
    }

    @Override
    FullTextSql fullText() {
        return new SqliteFullText(this);
    }

    /** Narrow columns and values compare exactly as they are, and so keep their indexes. */
    @Override
    boolean needsCollation(List<SqlExpression> operands) {
        var first = operands.getFirst();
        return first.type().kind() == SqlType.Kind.DECIMAL
                && (first instanceof SqlExpression.Param || !operands.stream().allMatch(SqliteDialect::isNarrow));
    }

    private static boolean isNarrow(SqlExpression node) {
        return node instanceof SqlExpression.Via via
                ? isNarrow(via.inner())
                : (node instanceof SqlExpression.Col || node instanceof SqlExpression.Param)
                        && node.type().size() <= EXACT_DIGITS
                        && !node.type().equals(SqlType.DECIMAL);
    }

    @Override
    String collated() {
        return "CAST({0} AS TEXT) COLLATE decimal";
    }

    /** A transaction holds the lock on the whole database from its start. */
    @Override
    String lock(String alias, boolean skipLocked) {
        return "";
    }

    @Override
    public String explain() {
        return "EXPLAIN QUERY PLAN ";
    }

    /** A deferred transaction that reads and then writes fails at once if another has written; an immediate one waits. */
    @Override
    public void begin(Connection connection, Isolation isolation) throws SQLException {
        try {
            DriverSource.run(connection, "BEGIN IMMEDIATE");
        } catch (SQLException e) {
            if (e.getErrorCode() != SQLiteErrorCode.SQLITE_READONLY.code) {
                throw e;
            }
            DriverSource.run(connection, "BEGIN"); // It can still read.
        }
    }

    @Override
    public void end(Connection connection, boolean commit) throws SQLException {
        try {
            DriverSource.run(connection, commit ? "COMMIT" : "ROLLBACK");
        } catch (SQLException e) {
            if (commit) {
                end(connection, false); // A failed commit leaves the transaction open.
            }
            if (commit || !String.valueOf(e.getMessage()).contains("no transaction is active")) {
                throw e;
            }
        }
    }

    @Override
    public void bind(PreparedStatement statement, int index, @Nullable Object value) throws SQLException {
        super.bind(statement, index, value instanceof BigDecimal number ? number.toPlainString() : value);
    }

    @Override
    public Optional<Violation> violation(SQLException error) {
        var match = FAILED.matcher(String.valueOf(error.getMessage()));
        if (!match.find()) {
            return Optional.empty();
        }
        var rule = ConstraintException.Rule.valueOf(match.group(1).replace(' ', '_'));
        var subject = requireNonNullElse(match.group(2), "");
        if (subject.startsWith("index '")) {
            return Optional.of(new Violation(rule, subject.replaceAll("^index '|'$", ""), List.of()));
        }
        var columns = Stream.of(subject.split(", ", -1))
                .map(column -> column.substring(column.lastIndexOf('.') + 1))
                .toList();
        return Optional.of(
                rule == ConstraintException.Rule.CHECK || subject.isEmpty()
                        ? new Violation(rule, subject, List.of())
                        : new Violation(rule, "", columns));
    }

    @Override
    String digest(List<String> columns) {
        return columns.stream()
                .map(column -> "typeof(" + column + ") || hex(" + column + ")")
                .gather(Gatherers.windowFixed(100))
                .map(some -> "(" + String.join(" || ", some) + ")")
                .collect(joining(" || ", "row_digest(", ")"));
    }

    @Override
    public Optional<String> refusal(SQLException error) {
        var match = REFUSED.matcher(String.valueOf(error.getMessage()));
        return match.matches() ? Optional.of(match.group(1)) : Optional.empty();
    }
}
