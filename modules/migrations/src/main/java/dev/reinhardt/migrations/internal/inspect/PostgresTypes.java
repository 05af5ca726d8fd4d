package dev.reinhardt.migrations.internal.inspect;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.settings.Engine;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the nearest of our types for a column on PostgreSQL. */
record PostgresTypes(Inspection inspection) {
    /**
     * A type that is not built in.
     *
     * @param base the type of a domain's values
     * @param definition the statements that create it; empty if they are not known
     */
    record Own(String kind, @Nullable String base, String definition) {}

    private static final String OWN = """
            SELECT CAST(typtype AS text) AS kind, CASE WHEN typtype = 'd' THEN format_type(typbasetype, typtypmod) END AS base, COALESCE(
                (SELECT format('CREATE EXTENSION IF NOT EXISTS %%I', extname) FROM pg_depend JOIN pg_extension e ON e.oid = refobjid
                    WHERE classid = CAST('pg_type' AS regclass) AND objid = t.oid AND deptype = 'e'),
                CASE WHEN n.nspname = current_schema() THEN '' ELSE format('CREATE SCHEMA IF NOT EXISTS %%I; ', n.nspname) END || CASE typtype
                WHEN 'e' THEN format('CREATE TYPE %%s AS ENUM (%%s)', format_type(t.oid, NULL),
                    (SELECT string_agg(quote_literal(enumlabel), ', ' ORDER BY enumsortorder) FROM pg_enum WHERE enumtypid = t.oid))
                WHEN 'd' THEN format('CREATE DOMAIN %%s AS %%s%%s', format_type(t.oid, NULL), format_type(typbasetype, typtypmod),
                    (SELECT string_agg(format(' CONSTRAINT %%I %%s', conname, pg_get_constraintdef(c.oid)), '' ORDER BY conname) FROM pg_constraint c
                        WHERE contypid = t.oid AND contype = 'c' AND convalidated AND %s))
                WHEN 'c' THEN format('CREATE TYPE %%s AS (%%s)', format_type(t.oid, NULL),
                    (SELECT string_agg(format('%%I %%s', attname, format_type(atttypid, atttypmod)), ', ' ORDER BY attnum) FROM pg_attribute
                        WHERE attrelid = typrelid AND attnum > 0 AND NOT attisdropped))
                WHEN 'r' THEN format('CREATE TYPE %%s AS RANGE (subtype = %%s)', format_type(t.oid, NULL),
                    (SELECT format_type(rngsubtype, NULL) FROM pg_range WHERE rngtypid = t.oid)) END, '') AS definition
            FROM pg_type t JOIN pg_namespace n ON n.oid = typnamespace WHERE t.oid = CAST(? AS regtype) AND n.nspname <> 'pg_catalog'""".formatted(PostgresCatalog.standsAlone("pg_constraint", "c.oid"));

    Column column(Catalog.Declared declared) {
        return column(declared, declared.type());
    }

    private Column column(Catalog.Declared declared, String type) {
        if (type.endsWith("[]")) {
            return array(declared, type);
        }
        var name = TypeName.of(type);
        var plain = plain(name);
        if (plain != null) {
            return declared.as(plain);
        }
        return switch (name.text()) {
            case "character", "bpchar" -> spelled(declared, name.asText(), type, "");
            case "numeric" -> spelled(declared, SqlType.DECIMAL, type, "");
            case "time without time zone", "timestamp without time zone", "timestamp with time zone" ->
                spelled(declared, requireNonNull(plain(new TypeName(name.text(), name.word(), -1, 0))), type, "");
            case "real" -> spelled(declared, SqlType.DOUBLE, type, "real");
            case "money" ->
                spelled(
                        declared,
                        SqlType.decimal(
                                19,
                                inspection
                                        .db()
                                        .sql("SELECT scale(CAST(CAST(1 AS money) AS numeric))")
                                        .first(Integer.class)
                                        .orElseThrow()),
                        type,
                        "money");
            case "json" -> spelled(declared, SqlType.JSON, type, "json");
            default -> name.word().equals("interval") ? interval(declared, type) : other(declared, type);
        };
    }

    /** Null unless it is just what we would declare. */
    private static @Nullable SqlType plain(TypeName name) {
        boolean rounds = name.size() >= 0 && name.size() < 6;
        return switch (name.text()) {
            case "boolean" -> SqlType.BOOLEAN;
            case "smallint" -> SqlType.SMALLINT;
            case "integer" -> SqlType.INTEGER;
            case "bigint" -> SqlType.BIGINT;
            case "double precision" -> SqlType.DOUBLE;
            case "numeric" -> name.asDecimal().size() > 0 ? name.asDecimal() : null;
            case "text", "character varying" -> name.asText();
            case "uuid" -> SqlType.UUID;
            case "jsonb" -> SqlType.JSON;
            case "bytea" -> SqlType.BYTES;
            case "date" -> SqlType.DATE;
            case "time without time zone" -> rounds ? null : SqlType.TIME;
            case "timestamp without time zone" -> rounds ? null : SqlType.DATETIME;
            case "timestamp with time zone" -> rounds ? null : SqlType.INSTANT;
            default -> null;
        };
    }

    private Column interval(Catalog.Declared declared, String type) {
        return inspection.holds(declared.name(), "date_trunc('month', v) <> INTERVAL '0'")
                ? inspection.note(
                        spelled(declared, SqlType.TEXT, type, "text"),
                        "holds months, which no Duration can, so it is carried as text.")
                : spelled(declared, SqlType.BIGINT, type, "interval");
    }

    private Column array(Catalog.Declared declared, String type) {
        var element = type.substring(0, type.length() - 2);
        var definition = own(element).map(Own::definition).orElse("");
        var uneven =
                "CASE WHEN array_ndims(v) > 1 OR array_lower(v, 1) <> 1 THEN TRUE ELSE array_position(CAST(v AS text[]), NULL) IS NOT NULL END";
        if (inspection.holds(declared.name(), uneven)) {
            return inspection.note(
                    declared.as(SqlType.TEXT).storedOn(engine(), type, "text", definition),
                    "holds arrays with NULLs or several dimensions, so it is carried as text.");
        }
        var item = element.startsWith("numeric") ? SqlType.DECIMAL : plain(TypeName.of(element));
        if (item == null || item.equals(SqlType.JSON) || item.equals(SqlType.BYTES)) {
            return TypeName.asEnum(
                    declared.as(SqlType.listOf(SqlType.TEXT)).storedOn(engine(), type, "text", definition),
                    labels(element));
        }
        var list = SqlType.listOf(item.kind() == SqlType.Kind.TEXT ? SqlType.TEXT : item);
        return !element.startsWith("character") && !element.contains("(")
                ? declared.as(list)
                : spelled(declared, list, type, "");
    }

    private Column other(Catalog.Declared declared, String type) {
        var own = own(type).orElse(new Own("b", null, ""));
        if (own.base != null) {
            var base = column(declared, own.base);
            var form = base.nativeForm();
            // A domain over an enum has no equality of its own, and two definitions could not be told apart.
            return form != null && !form.definition().isEmpty()
                    ? base.withConstants()
                    : base.storedOn(engine(), type, form == null ? "" : form.spelling(), own.definition);
        }
        if (type.matches("(.*\\.)?citext")) {
            return declared.as(SqlType.TEXT).storedOn(engine(), type, "", own.definition);
        }
        var column = TypeName.asEnum(
                declared.as(SqlType.TEXT).storedOn(engine(), type, "text", own.definition),
                own.kind.equals("e") ? labels(type) : List.of());
        return column.constants().isEmpty()
                ? inspection.note(column, "is of the type " + type + ", and is carried as text.")
                : column;
    }

    private Optional<Own> own(String type) {
        return inspection.db().sql(OWN, type).first(Own.class);
    }

    private List<String> labels(String type) {
        return inspection
                .db()
                .sql("SELECT enumlabel FROM pg_enum WHERE enumtypid = CAST(? AS regtype) ORDER BY enumsortorder", type)
                .list(String.class);
    }

    private Column spelled(Catalog.Declared declared, SqlType held, String type, String spelling) {
        return declared.as(held).storedOn(engine(), type, spelling, "");
    }

    private Engine engine() {
        return inspection.db().engine();
    }
}
