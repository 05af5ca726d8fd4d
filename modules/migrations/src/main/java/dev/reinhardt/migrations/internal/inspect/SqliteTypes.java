package dev.reinhardt.migrations.internal.inspect;

import dev.reinhardt.core.internal.Names;
import dev.reinhardt.db.internal.dialect.Spellings;
import dev.reinhardt.db.internal.dialect.TimeSpelling;
import dev.reinhardt.db.internal.sql.Values;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.settings.Engine;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Finds the type and the spelling of a column on SQLite, from its declaration and its values. */
final class SqliteTypes {
    private static final Pattern TIME_NAME =
            Pattern.compile("(.*_)?(at|on|time|timestamp|date|created|updated|modified)");
    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,40}(\\.\\d{1,40})?(E-?\\d{1,3})?");

    /** A double holds this many decimal digits exactly. */
    private static final int EXACT_DIGITS = 15;

    private final Inspection inspection;
    private final Catalog.Declared declared;
    private final TypeName name;
    private final SqliteSample sample;

    SqliteTypes(Inspection inspection, Catalog.Declared declared) {
        this.inspection = inspection;
        this.declared = declared;
        this.name = TypeName.of(declared.type());
        this.sample = SqliteSample.of(inspection, declared.name());
    }

    Column column() {
        return switch (name.word()) {
            case "bool", "boolean", "bit" -> flag();
            case "date", "time", "datetime", "datetime2", "timestamp", "timestamptz", "datetime_utc" -> time();
            case "decimal", "numeric", "number", "money", "decimal_text" -> decimal();
            case "uuid", "guid", "uniqueidentifier", "uuid_text" -> uuid().orElseGet(this::byValues);
            case "json", "json_text" -> declared.as(SqlType.JSON);
            case "tinyint" -> name.size() == 1 && sample.count(value -> !isFlag(value)) == 0 ? flag() : integer();
            default -> byAffinity();
        };
    }

    private Column byAffinity() {
        if (name.text().matches(".*\\b(tiny|small|medium|big)?int(eger|\\d)?\\b.*")) {
            return integer();
        }
        if (name.text().matches(".*(char|clob|text|string).*")) {
            return text();
        }
        if (name.text().matches(".*(blob|binary).*")) {
            return checked(declared.as(SqlType.BYTES), SqliteSample.BLOB::equals);
        }
        return name.text().matches(".*(real|floa|doub).*")
                ? checked(declared.as(SqlType.DOUBLE), SqliteTypes::isNumber)
                : byValues();
    }

    /** Any integer column can hold 64 bits. */
    private Column integer() {
        boolean isTime = TIME_NAME.matcher(Names.snake(declared.name())).matches()
                && !isKeyed()
                && sample.all(value ->
                        value instanceof Long number && Long.toString(number).matches("[1-3]\\d{9}(\\d{3})?"));
        if (isTime) {
            return guessed(time(SqlType.INSTANT), "times");
        }
        boolean mostlyFractions = sample.all(SqliteTypes::isNumber)
                && sample.count(Double.class::isInstance) > sample.count(Long.class::isInstance);
        return mostlyFractions ? byValues() : checked(declared.as(SqlType.BIGINT), Long.class::isInstance);
    }

    private Column decimal() {
        var type = name.asDecimal();
        boolean fits = sample.count(value -> isNumber(value)
                        && !Values.fault(
                                        type,
                                        new BigDecimal(value.toString())
                                                .round(new MathContext(value instanceof Double ? EXACT_DIGITS : 0)))
                                .isEmpty())
                == 0;
        // Its own type may hold fewer digits than ours would.
        var column = name.word().equals("decimal_text") || (fits && type.size() > 0 && type.size() <= EXACT_DIGITS)
                ? declared.as(type)
                : spelled(fits ? type : SqlType.DECIMAL, "");
        return checked(
                fits ? column : inspection.note(column, "holds more digits than it declares, so it has no limit."),
                SqliteTypes::isNumber);
    }

    private Column text() {
        if (sample.all(SqliteSample.BLOB::equals)) {
            return byValues();
        }
        var other = isKeyed() || declared.computed() != null
                ? Optional.<Column>empty()
                : timeInText().or(this::flagInText);
        if (inspection.ofDjango() && name.word().equals("char") && name.size() == 32) {
            other = uuid();
        }
        return other.orElseGet(() -> name.size() > 0 && sample.longest() > name.size()
                ? inspection.note(declared.as(SqlType.TEXT), "holds longer texts than it declares, so it has no limit.")
                : declared.as(name.asText()));
    }

    private Optional<Column> timeInText() {
        return sample.all(value -> TimeSpelling.of(value)
                                .filter(spelling -> spelling.startsWith("yyyy"))
                                .isPresent()
                        && TimeSpelling.find(value, SqlType.Kind.DATETIME, "").isPresent())
                ? Optional.of(guessed(time(), "times"))
                : Optional.empty();
    }

    private Optional<Column> flagInText() {
        return sample.flagSpelling()
                .filter(pair -> !pair.endsWith("0")
                        && sample.values().size() == 2
                        && sample.all(value -> SqliteSample.isIn(pair, value)))
                .map(_ -> guessed(flag(), "true and false"));
    }

    private Optional<Column> uuid() {
        Predicate<String> allMatch =
                pattern -> sample.count(value -> !value.toString().matches(pattern)) == 0;
        if (name.size() != 32 && allMatch.test("[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}")) {
            return Optional.of(declared.as(SqlType.UUID));
        }
        return allMatch.test("[0-9a-f]{32}")
                ? Optional.of(guessed(spelled(SqlType.UUID, "hex"), "UUIDs"))
                : Optional.empty();
    }

    private Column flag() {
        var pair = sample.flagSpelling().orElse("1/0");
        boolean plain = pair.equals("1/0") && sample.count(value -> value instanceof String && isFlag(value)) == 0;
        return checked(
                plain ? declared.as(SqlType.BOOLEAN) : spelled(SqlType.BOOLEAN, pair),
                value -> isFlag(value) || SqliteSample.isIn(pair, value));
    }

    private Column time() {
        var found = sample.timeSpellings();
        if (name.word().equals("time") && found.stream().allMatch(spelling -> spelling.startsWith("HH"))) {
            return time(SqlType.TIME);
        }
        boolean onlyDays = name.word().equals("date")
                ? sample.count(value -> fits(value, SqlType.DATETIME) && !fits(value, SqlType.DATE)) == 0
                : found.equals(List.of("yyyy-MM-dd"));
        if (onlyDays) {
            return time(SqlType.DATE);
        }
        boolean zoned = name.text().matches(".*(_utc|tz|with time zone)")
                || found.stream().anyMatch(spelling -> TimeSpelling.isNumber(spelling) || spelling.matches("(?i).*x"));
        return zoned || !inspection.ofDjango()
                ? time(zoned ? SqlType.INSTANT : SqlType.DATETIME)
                : inspection.note(time(SqlType.INSTANT), "is taken to be in UTC, as it is with Django's USE_TZ.");
    }

    private Column time(SqlType type) {
        var own = type.equals(SqlType.DATE)
                ? "yyyy-MM-dd"
                : (type.equals(SqlType.TIME) ? "" : "yyyy-MM-dd ") + "HH:mm:ss.SSSSSS";
        var found = sample.timeSpellings();
        var spelling = sample.timeSpelling(type.kind());
        if (inspection.ofDjango() && found.stream().allMatch(own::startsWith)) {
            spelling = own.replace(".SSSSSS", "[.SSSSSS]");
        }
        boolean ours =
                (spelling.equals(own) && found.size() <= 1) || name.word().equals("datetime_utc");
        if (found.size() > 1 && !spelling.contains("[")) {
            inspection
                    .notes()
                    .add("The column %s spells its times in %d ways. New ones are written as %s%s."
                            .formatted(
                                    declared.name(),
                                    found.size(),
                                    spelling,
                                    TimeSpelling.isNumber(spelling) ? ", and each number that can be is read so" : ""));
        }
        return checked(ours ? declared.as(type) : spelled(type, spelling), value -> fits(value, type));
    }

    /** Keeps the declared type, unless it is wrong for every value, or for one of a key. */
    private Column checked(Column column, Predicate<Object> fits) {
        long unfit = sample.count(fits.negate());
        if (unfit > 0 && (sample.count(fits) == 0 || isKeyed())) {
            return byValues();
        }
        return unfit == 0
                ? column
                : inspection.note(
                        column, "holds values that are not of its type. To list them, run: manage check --data");
    }

    private Column byValues() {
        if (sample.all(Long.class::isInstance)) {
            return guessed(spelled(SqlType.BIGINT, ""), "integers");
        }
        if (sample.all(Number.class::isInstance)) {
            return guessed(spelled(SqlType.DOUBLE, ""), "numbers");
        }
        if (sample.all(SqliteSample.BLOB::equals)) {
            return guessed(declared.as(SqlType.BYTES), "bytes");
        }
        return inspection.note(
                spelled(SqlType.TEXT, "text"), "is declared as \"" + declared.type() + "\", and is carried as text.");
    }

    private Column guessed(Column column, String what) {
        return inspection.note(
                column, "is declared as \"%s\", and is taken to hold %s.".formatted(declared.type(), what));
    }

    private Column spelled(SqlType type, String spelling) {
        return declared.as(type, Engine.SQLITE, spelling);
    }

    private boolean isKeyed() {
        return inspection.keyed().contains(declared.name());
    }

    private static boolean fits(Object value, SqlType type) {
        return TimeSpelling.find(value, type.kind(), "").isPresent();
    }

    private static boolean isFlag(Object value) {
        return Spellings.FLAGS.stream()
                .anyMatch(pair -> SqliteSample.isIn(pair, value.toString().toLowerCase(Locale.ROOT)));
    }

    private static boolean isNumber(Object value) {
        return NUMBER.matcher(value.toString()).matches();
    }
}
