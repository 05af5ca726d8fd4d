package dev.reinhardt.db.internal.sql;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * The operators and functions, each with its usual SQL. A dialect replaces what it spells otherwise, and must spell those that have
 * none here. {@code {0}} stands for the first argument, and {@code {w}} for the window of a function that can have one.
 */
public enum Op {
    AND(" AND "),
    OR(" OR "),
    IN_LIST(", "),
    ROW(", "),
    /** Its arguments with commas between them. */
    LIST(", "),
    // Plain NOT would drop the rows for which the condition is NULL.
    NOT("(({0}) IS NOT TRUE)"),
    /** A condition whose tables are not limited by their own policies. A second argument is the mark of a row that may be deleted. */
    POLICY("({0})"),
    EQ("{0} = {1}"),
    /** Only for values that cannot be NULL. */
    NE("{0} <> {1}"),
    LT("{0} < {1}"),
    LTE("{0} <= {1}"),
    GT("{0} > {1}"),
    GTE("{0} >= {1}"),
    IS_NULL("{0} IS NULL"),
    IS_NOT_NULL("{0} IS NOT NULL"),
    IN_QUERY("{0} IN {1}"),
    EXISTS("EXISTS {0}"),
    NOT_EXISTS("NOT EXISTS {0}"),

    COALESCE("COALESCE({0}, {1})"),
    NULL_IF("NULLIF({0}, {1})"),
    GREATEST("GREATEST(COALESCE({0}, {1}), COALESCE({1}, {0}))"),
    LEAST("LEAST(COALESCE({0}, {1}), COALESCE({1}, {0}))"),
    /** Pairs of a condition and a value, and then perhaps the value for all other rows. */
    CASE,

    /** A bound value whose type nothing beside it tells. */
    TYPED("{0}"),
    /** A column of a recursive query, in the widest type of its kind. */
    WIDEST("{0}"),
    /** A value in the form in which equal ones are equal. */
    COMPARABLE("{0}"),
    /** A computed value on its way into a column of the call's type. */
    STORE("{0}"),
    WIDEN("{0}"),
    TO_INTEGER,
    TO_DECIMAL,
    TO_TEXT,
    /** A text that is known to be a value of the call's type. */
    FROM_TEXT,

    LIKE("{0} LIKE {1} ESCAPE '!'"),
    REGEX,
    LOWER("LOWER({0})"),
    UPPER,
    // Databases disagree on whether a sigma at the end of a word has a small form of its own, and whether a Turkish
    // capital I keeps its dot.
    FOLD("REPLACE(REPLACE({0}, 'ς', 'σ'), 'i\u0307', 'i')"),
    LENGTH("CHAR_LENGTH({0})"),
    CONCAT("({0} || {1})"),
    TRIM("TRIM({0})"),
    SUBSTRING("SUBSTR({0}, {1}, {2})"),
    REPLACE("REPLACE({0}, {1}, {2})"),
    /** A text, and the locale whose alphabet sorts it. */
    COLLATE,
    /** A document, and a list of keys and indexes. Gives what is there as text, without quotes. */
    JSON_TEXT,
    /** A list, and a list of one item that it may hold. */
    LIST_HAS("{0} @> {1}"),
    LIST_SIZE("cardinality({0})"),

    PLUS("({0} + {1})"),
    MINUS("({0} - {1})"),
    TIMES("({0} * {1})"),
    DIVIDE("({0} / NULLIF({1}, 0))"),
    MODULO("({0} % NULLIF({1}, 0))"),
    ABS("ABS({0})"),
    /** A decimal, to the places of the call's type. */
    ROUND,
    SIGN("SIGN({0})"),
    FLOOR("FLOOR({0})"),
    CEIL("CEIL({0})"),

    /** The time by the project's clock, when the statement is written. */
    NOW,
    YEAR("EXTRACT(YEAR FROM {0})"),
    MONTH("EXTRACT(MONTH FROM {0})"),
    DAY("EXTRACT(DAY FROM {0})"),
    HOUR("EXTRACT(HOUR FROM {0})"),
    MINUTE("EXTRACT(MINUTE FROM {0})"),
    SECOND("FLOOR(EXTRACT(SECOND FROM {0}))"),
    WEEKDAY("EXTRACT(ISODOW FROM {0})"),
    WEEK("EXTRACT(WEEK FROM {0})"),
    DAY_OF_YEAR("EXTRACT(DOY FROM {0})"),
    DATE("CAST({0} AS DATE)"),
    /** A time, and the name of a unit. A date becomes its midnight, if the call's type has a time of day. */
    TRUNCATE,
    PLUS_MICROS,
    PLUS_DAYS,
    PLUS_MONTHS,
    MICROS_BETWEEN,
    /** An instant and a zone. Gives the local time. */
    IN_ZONE,
    /** A local time and a zone. Gives the instant. */
    AT_ZONE,

    /** An index, the words to find, the table's key, and the index's columns. */
    SEARCH,
    /** As {@link #SEARCH}. */
    SEARCH_RANK,
    /** An {@link SqlTemplate}, and what fills its holes. */
    FRAGMENT,

    ASCENDING,
    DESCENDING,
    /** A function, the list that makes its partitions, the list that sorts them, and the SQL of a frame. */
    OVER,
    ROW_NUMBER("ROW_NUMBER(){w}"),
    RANK("RANK(){w}"),
    DENSE_RANK("DENSE_RANK(){w}"),
    NTILE("NTILE({0}){w}"),
    LAG("LAG({0}, {1}){w}"),
    LEAD("LEAD({0}, {1}){w}"),

    // Aggregates, from here on.
    COUNT_ROWS("COUNT(*){w}"),
    COUNT("COUNT({0}){w}"),
    COUNT_DISTINCT("COUNT(DISTINCT {0})"),
    SUM("COALESCE(SUM({0}){w}, 0)"),
    SUM_DISTINCT("COALESCE(SUM(DISTINCT {0}), 0)"),
    AVG("AVG(CAST({0} AS DOUBLE PRECISION)){w}"),
    AVG_DISTINCT("AVG(DISTINCT CAST({0} AS DOUBLE PRECISION))"),
    MIN("MIN({0}){w}"),
    MAX("MAX({0}){w}"),
    /** Texts, their separator, and the list that sorts them. */
    JOINED,
    JOINED_DISTINCT,
    AGGREGATE_FRAGMENT,
    /** Whether a row of a rollup is the total over this group. Each level replaces it with the answer. */
    IS_ROLLED_UP;

    private final @Nullable String template;

    Op() {
        this(null);
    }

    Op(@Nullable String template) {
        this.template = template;
    }

    public String template() {
        return requireNonNull(template, name());
    }

    public boolean isAggregate() {
        return compareTo(COUNT_ROWS) >= 0;
    }

    boolean takesWindow() {
        return template != null && template.contains("{w}");
    }

    public boolean compares() {
        return switch (this) {
            case EQ, NE, LT, LTE, GT, GTE, IN_LIST, MIN, MAX, NULL_IF, GREATEST, LEAST, COMPARABLE -> true;
            case COUNT_DISTINCT, SUM_DISTINCT -> true;
            default -> false;
        };
    }
}
