package dev.reinhardt.migrations.internal.inspect;

import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.SqlType;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * A declared type, taken apart: {@code timestamp(3) with time zone} has the word {@code timestamp} and the size 3.
 *
 * @param text all of it in small letters, without the numbers in brackets
 * @param size -1 if it has none
 */
record TypeName(String text, String word, int size, int scale) {
    private static final Pattern SIZE = Pattern.compile("\\s*\\(\\s*(\\d{1,9})\\s*(?:,\\s*(-?\\d{1,4})\\s*)?\\)");

    /** The longest code that a constant of an enum can have. */
    private static final int ENUM_LENGTH = 64;

    static TypeName of(String declared) {
        var name = declared.strip().toLowerCase(Locale.ROOT);
        var match = SIZE.matcher(name);
        boolean sized = match.find();
        return new TypeName(
                SIZE.matcher(name).replaceFirst(""),
                name.split("[ (]", 2)[0],
                sized ? Integer.parseInt(match.group(1)) : -1,
                sized && match.group(2) != null ? Integer.parseInt(match.group(2)) : 0);
    }

    SqlType asText() {
        return SqlType.text(Math.max(size, 0));
    }

    SqlType asDecimal() {
        return size > 0 && scale >= 0 && scale <= size ? SqlType.decimal(size, scale) : SqlType.DECIMAL;
    }

    /** The column as an enum with these codes, or a list of them. It stays a text if a constant cannot hold one of them. */
    static Column asEnum(Column column, List<String> codes) {
        if (codes.isEmpty()
                || codes.size() > 1000
                || codes.stream().anyMatch(code -> code.isEmpty() || code.length() > ENUM_LENGTH)) {
            return column;
        }
        var names = new JavaNames();
        var text = SqlType.text(ENUM_LENGTH);
        return column.withType(column.type().element() == null ? text : SqlType.listOf(text))
                .withConstants(codes.stream()
                        .map(code -> names.constant(code) + "=" + code)
                        .toArray(String[]::new));
    }
}
