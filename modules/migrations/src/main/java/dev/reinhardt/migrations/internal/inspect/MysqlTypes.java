package dev.reinhardt.migrations.internal.inspect;

import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.settings.Engine;
import java.util.List;
import java.util.regex.Pattern;

/** Finds the nearest of our types for a column on MariaDB and MySQL.  */
record MysqlTypes(Inspection inspection) {
    private static final Pattern LABEL = Pattern.compile("'((?:[^'\\\\]++|''|\\\\.)*+)'");

    Column column(Catalog.Declared declared) {
        var name = TypeName.of(declared.type());
        boolean unsigned = name.text().contains("unsigned");
        return switch (name.word()) {
            case "tinyint" ->
                name.size() == 1 && !isKeyed(declared) && !inspection.holds(declared.name(), "v NOT IN (0, 1)")
                        ? declared.as(SqlType.BOOLEAN)
                        : own(declared, SqlType.SMALLINT);
            case "smallint" -> unsigned ? own(declared, SqlType.INTEGER) : declared.as(SqlType.SMALLINT);
            case "mediumint" -> own(declared, SqlType.INTEGER);
            case "int" -> unsigned ? own(declared, SqlType.BIGINT) : declared.as(SqlType.INTEGER);
            case "bigint" -> unsigned ? own(declared, wide(declared)) : declared.as(SqlType.BIGINT);
            case "bit" -> spelled(declared, name.size() == 1 ? SqlType.BOOLEAN : wide(declared), "number");
            case "year" -> spelled(declared, SqlType.SMALLINT, "number");
            case "float" -> spelled(declared, SqlType.DOUBLE, "float");
            case "double" -> name.size() > 0 || unsigned ? own(declared, SqlType.DOUBLE) : declared.as(SqlType.DOUBLE);
            case "decimal" ->
                unsigned
                        ? own(declared, name.asDecimal())
                        : declared.as(name.size() == 65 && name.scale() == 30 ? SqlType.DECIMAL : name.asDecimal());
            case "char", "varchar", "text", "tinytext", "mediumtext", "longtext" -> text(declared, name);
            case "json" -> own(declared, SqlType.JSON);
            case "uuid" -> own(declared, SqlType.UUID);
            case "longblob" -> declared.as(SqlType.BYTES);
            case "blob", "tinyblob", "mediumblob", "binary", "varbinary", "vector" -> own(declared, SqlType.BYTES);
            case "enum" -> TypeName.asEnum(spelled(declared, SqlType.TEXT, "text"), labels(declared));
            case "set" -> TypeName.asEnum(spelled(declared, SqlType.listOf(SqlType.TEXT), "set"), labels(declared));
            case "date" -> declared.as(SqlType.DATE);
            case "time" ->
                inspection.holds(declared.name(), "TIME_TO_SEC(v) < 0 OR TIME_TO_SEC(v) >= 86400")
                        ? inspection.note(
                                spelled(declared, SqlType.TEXT, "text"),
                                "holds times outside a day, so it is carried as text.")
                        : name.size() == 6 ? declared.as(SqlType.TIME) : own(declared, SqlType.TIME);
            case "timestamp" -> own(declared, SqlType.INSTANT);
            case "datetime" -> dateTime(declared, name);
            case "geometry",
                    "point",
                    "linestring",
                    "polygon",
                    "multipoint",
                    "multilinestring",
                    "multipolygon",
                    "geometrycollection",
                    "geomcollection" ->
                inspection.note(
                        spelled(declared, SqlType.TEXT, "geometry"),
                        "is a shape, and is carried as its well-known text.");
            default ->
                inspection.note(
                        spelled(declared, SqlType.TEXT, "text"),
                        "is of the type " + name.word() + ", and is carried as text.");
        };
    }

    private SqlType wide(Catalog.Declared declared) {
        return inspection.holds(declared.name(), "v + 0 > " + Long.MAX_VALUE) ? SqlType.decimal(20, 0) : SqlType.BIGINT;
    }

    private Column dateTime(Catalog.Declared declared, TypeName name) {
        if (name.text().endsWith("comment 'utc'")) {
            return declared.as(SqlType.INSTANT);
        }
        if (inspection.ofDjango()) {
            return inspection.note(
                    own(declared, SqlType.INSTANT), "is taken to be in UTC, as it is with Django's USE_TZ.");
        }
        return name.size() == 6 && name.text().equals("datetime")
                ? declared.as(SqlType.DATETIME)
                : own(declared, SqlType.DATETIME);
    }

    /** Altering a column declares all of it again, so a text keeps its own character set and collation. */
    private Column text(Catalog.Declared declared, TypeName name) {
        if (name.word().equals("longtext") && name.text().endsWith("comment 'json'")) {
            return declared.as(SqlType.JSON);
        }
        if (name.word().equals("char") && name.size() == 36 && name.text().endsWith("ascii_bin")) {
            return declared.as(SqlType.UUID);
        }
        if (name.word().equals("char")
                && name.size() == 32
                && inspection.ofDjango()
                && !inspection.holds(declared.name(), "v NOT REGEXP '^[0-9a-f]{32}$'")) {
            return inspection.note(spelled(declared, SqlType.UUID, "hex"), "is taken to hold UUIDs.");
        }
        var ours = inspection.db().dialect().typeName(name.asText());
        return declared.type().equalsIgnoreCase(ours) ? declared.as(name.asText()) : own(declared, name.asText());
    }

    private boolean isKeyed(Catalog.Declared declared) {
        return inspection.keyed().contains(declared.name());
    }

    private static List<String> labels(Catalog.Declared declared) {
        return LABEL.matcher(declared.type().substring(0, declared.type().lastIndexOf("')") + 1))
                .results()
                .map(label -> MysqlDefaults.unescape(label.group(1)))
                .toList();
    }

    private static Column own(Catalog.Declared declared, SqlType type) {
        return spelled(declared, type, "");
    }

    private static Column spelled(Catalog.Declared declared, SqlType type, String spelling) {
        return declared.as(type, Engine.MYSQL, spelling);
    }
}
