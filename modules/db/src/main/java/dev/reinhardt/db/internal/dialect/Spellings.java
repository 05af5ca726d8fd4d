package dev.reinhardt.db.internal.dialect;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.db.internal.sql.ListValues;
import dev.reinhardt.db.internal.sql.Values;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.NativeForm;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.settings.Engine;
import java.time.temporal.Temporal;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The spellings that {@link dev.reinhardt.db.model.NativeType} can name. */
public final class Spellings {
    /** The usual ways to write true and false, in any case. */
    public static final List<String> FLAGS = List.of("1/0", "t/f", "true/false", "y/n", "yes/no", "on/off");

    /** For a dump of SQLite: as {@code text}, but it is read as a literal of SQL, which tells a number or bytes from a text. */
    public static final String LITERAL = "literal";

    private static final Pattern UUID_TEXT = Pattern.compile(
            "(\\p{XDigit}{8})-?(\\p{XDigit}{4})-?(\\p{XDigit}{4})-?(\\p{XDigit}{4})-?(\\p{XDigit}{12})");
    private static final long MICROS_A_DAY = 86_400_000_000L;

    private Spellings() {}

    /** Null for a column that holds its values as we do. */
    static @Nullable Spelling of(Dialect dialect, @Nullable Column column) {
        var form = column == null ? null : column.formOn(dialect.engine());
        if (column == null || form == null || form.spelling().isEmpty()) {
            return null;
        }
        var name = form.spelling();
        var kind = column.type().kind();
        var spelling = kind == SqlType.Kind.BOOLEAN && name.matches("[\\w-]+/[\\w-]+")
                ? flags(dialect, name)
                : kind == SqlType.Kind.UUID && name.equals("hex")
                        ? hex(dialect)
                        : name.equals("bytes") && (kind == SqlType.Kind.UUID || kind == SqlType.Kind.TEXT)
                                ? bytes(dialect, kind)
                                : switch (dialect.engine()) {
                                    case SQLITE -> ofSqlite(dialect, kind, name);
                                    case POSTGRESQL, COCKROACHDB -> ofPostgres(column, form);
                                    case MYSQL -> ofMysql(column, name);
                                };
        if (spelling == null) {
            throw new ConfigurationException(
                    "\"%s\" is no spelling of a %s on %s. Correct the @NativeType of the column %s."
                            .formatted(name, column.type(), dialect.serverName(), column.name()));
        }
        return spelling;
    }

    /** Whether its values can be read from a statement that selects the column as it is. */
    public static boolean isReadableBare(Dialect dialect, Column column) {
        var form = column.formOn(dialect.engine());
        return form == null || form.spelling().matches("|text|json|hex|.*/.*|yyyy.*|HH.*");
    }

    /** False for a text that its column's spelling would refuse, so that no row can have it. */
    public static boolean canHold(Column column, Object value) {
        var form = column.nativeForm();
        return form == null || !form.spelling().equals("bytes") || !(value instanceof String text) || isHex(text);
    }

    private static boolean isHex(String text) {
        return text.length() % 2 == 0 && text.chars().allMatch(HexFormat::isHexDigit);
    }

    /** Throws an {@link IllegalArgumentException} for a word that is neither. */
    public static Boolean parseFlag(String text) {
        var word = text.toLowerCase(Locale.ROOT);
        return FLAGS.stream()
                .filter(pair -> List.of(pair.split("/", -1)).contains(word))
                .findFirst()
                .orElseThrow(IllegalArgumentException::new)
                .startsWith(word + "/");
    }

    /** With or without hyphens. Java's own parser would pad a short one. */
    static UUID parseUuid(String text) {
        if (text.length() == 36) {
            return UUID.fromString(text);
        }
        var match = UUID_TEXT.matcher(text);
        if (!match.matches()) {
            throw new IllegalArgumentException();
        }
        return UUID.fromString(match.replaceFirst("$1-$2-$3-$4-$5"));
    }

    /** It reads all the usual words, since programs that share a column seldom agree on one. */
    private static Spelling flags(Dialect dialect, String pair) {
        IntFunction<String> words = side -> Stream.concat(Stream.of(pair.toLowerCase(Locale.ROOT)), FLAGS.stream())
                .map(each -> dialect.literal(each.split("/", -1)[side]))
                .distinct()
                .collect(joining(", ", "(", ")"));
        var own = pair.split("/", -1);
        return Spelling.of(
                "(CASE WHEN LOWER({0}) IN %s THEN TRUE WHEN LOWER({0}) IN %s THEN FALSE%s END)"
                        .formatted(
                                words.apply(0),
                                words.apply(1),
                                dialect instanceof PostgresDialect ? " ELSE CAST({0} AS boolean)" : " ELSE {0}"),
                "(CASE {0} WHEN TRUE THEN %s WHEN FALSE THEN %s END)"
                        .formatted(dialect.literal(own[0]), dialect.literal(own[1])),
                value -> own[value.equals(true) ? 0 : 1]);
    }

    private static Spelling hex(Dialect dialect) {
        var parts = Stream.of("1, 8", "9, 4", "13, 4", "17, 4", "21").map(range -> "SUBSTR({0}, " + range + ")");
        var joined = dialect.engine() == Engine.MYSQL
                ? parts.collect(joining(", '-', ", "CONCAT(", ")"))
                : parts.collect(joining(" || '-' || "));
        var reading = "(CASE WHEN LENGTH({0}) = 32 THEN " + joined + " ELSE {0} END)";
        return Spelling.of(
                        dialect instanceof PostgresDialect ? "CAST({0} AS uuid)" : reading,
                        "REPLACE(" + (dialect instanceof PostgresDialect ? "CAST({0} AS text)" : "{0}") + ", '-', '')",
                        value -> value.toString().replace("-", ""))
                .oneToOne(true);
    }

    /** For a key, which must have a text to be in a URL. */
    private static Spelling bytes(Dialect dialect, SqlType.Kind kind) {
        boolean postgres = dialect instanceof PostgresDialect;
        var digits = postgres ? "encode({0}, 'hex')" : "LOWER(HEX({0}))";
        var outer = kind == SqlType.Kind.UUID ? hex(dialect) : Spelling.of("{0}", "{0}", value -> value);
        return Spelling.of(
                        outer.reading().replace("{0}", digits),
                        (postgres ? "decode(%s, 'hex')" : "UNHEX(%s)").formatted(outer.writing()),
                        value -> {
                            var text =
                                    requireNonNull(outer.bound()).apply(value).toString();
                            if (!isHex(text)) {
                                throw new ValidationException(
                                        "", "invalid", "Write each byte as two hexadecimal digits.");
                            }
                            return HexFormat.of().parseHex(text);
                        })
                .oneToOne(true);
    }

    private static @Nullable Spelling ofSqlite(Dialect dialect, SqlType.Kind kind, String name) {
        if (kind == SqlType.Kind.TEXT && (name.equals("text") || name.equals(LITERAL))) {
            var text = Spelling.of("CAST({0} AS TEXT)", "{0}", value -> value);
            return name.equals(LITERAL) ? text.selecting("quote({0})") : text;
        }
        if (!Temporal.class.isAssignableFrom(kind.javaType())
                || !(TimeSpelling.isNumber(name) || name.matches("(yyyy-MM-dd|HH:mm)[-:. 'THmsSXx\\[\\]]*"))) {
            return null;
        }
        var arguments = "({0}, '" + kind + "', " + dialect.literal(name) + ")";
        return Spelling.of("read_time" + arguments, "write_time" + arguments, value -> TimeSpelling.write(value, name));
    }

    private static @Nullable Spelling ofPostgres(Column column, NativeForm form) {
        var cast = "CAST({0} AS " + form.type() + ")";
        var type = column.type();
        return switch (form.spelling() + " " + type.kind()) {
            // A cast to text would add /32 to an address, where this gives what psql shows.
            case "text TEXT" ->
                Spelling.of(
                                "(CASE WHEN num_nulls({0}) = 0 THEN format('%s', {0}) END COLLATE \"C\")",
                                cast, value -> value)
                        .oneToOne(!column.constants().isEmpty());
            case "text JSON" ->
                Spelling.of(
                        "CAST({0} AS text[])",
                        cast, value -> PostgresDialect.array(ListValues.read(SqlType.TEXT, (String) value)));
            // Its text is the shortest that gives the same float: 34.8, and not 34.79999923706055.
            case "real DOUBLE" -> Spelling.of("CAST(CAST({0} AS text) AS double precision)", "{0}", Object::toString);
            case "money DECIMAL" -> Spelling.of("CAST({0} AS numeric)", cast, value -> value);
            case "json JSON" ->
                Spelling.of("CAST({0} AS jsonb)", "CAST({0} AS json)", value -> value)
                        .selecting("{0}");
            case "interval BIGINT" -> {
                var micros = "CAST(EXTRACT(EPOCH FROM {0}) * 1000000 AS bigint)";
                yield Spelling.of(
                                micros,
                                "justify_hours({0} * INTERVAL '1 microsecond')",
                                value -> (Long) value / MICROS_A_DAY + " days " + (Long) value % MICROS_A_DAY
                                        + " microseconds")
                        // A month has no length, so it is no duration.
                        .selecting("(CASE WHEN date_trunc('month', {0}) = INTERVAL '0' THEN CAST(" + micros
                                + " AS text) ELSE CAST({0} AS text) END)");
            }
            default -> null;
        };
    }

    private static @Nullable Spelling ofMysql(Column column, String name) {
        return switch (name + " " + column.type().kind()) {
            case "text TEXT" ->
                Spelling.of("CAST({0} AS CHAR)", "{0}", value -> value)
                        .oneToOne(!column.constants().isEmpty());
            case "number BOOLEAN", "number SMALLINT", "number INTEGER", "number BIGINT", "number DECIMAL" ->
                Spelling.of("({0} + 0)", "{0}", value -> value);
            // Its text has six digits, and is taken where it is nearer to this float than to the next.
            case "float DOUBLE" ->
                Spelling.of(
                        "IF({0} = 0 OR ABS(CONCAT({0}) - {0}) < POW(2, FLOOR(LOG2(ABS({0}))) - 24), CONCAT({0}) + 0e0, {0} + 0e0)",
                        "{0}", value -> value);
            case "set JSON" ->
                Spelling.of(
                        "IF({0} = '', '[]', CONCAT('[', REPLACE(JSON_QUOTE(CAST({0} AS CHAR)), ',', '\",\"'), ']'))",
                        "", value -> String.join(",", Values.items((String) value)));
            case "geometry TEXT" -> {
                var text = "CONCAT(IF(ST_SRID({0}) = 0, '', CONCAT('SRID=', ST_SRID({0}), ';')), ST_AsText({0}))";
                // MariaDB reads a bad text as NULL. The column refuses the text itself.
                var shape = "COALESCE(ST_GeomFromText(SUBSTRING_INDEX({0}, ';', -1),"
                        + " IF({0} LIKE 'SRID=%', CAST(SUBSTRING(SUBSTRING_INDEX({0}, ';', 1), 6) AS UNSIGNED), 0)), CAST({0} AS BINARY))";
                yield new Spelling(text, text, shape, null, false);
            }
            default -> null;
        };
    }
}
