package dev.reinhardt.xlsx;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The format writes a character that XML cannot carry as {@code _x0007_}. The library neither writes nor reads that. */
final class CellTexts {
    private static final Pattern UNFIT =
            Pattern.compile("[\\x00-\\x08\\x0b\\x0c\\x0e-\\x1f\\ufffe\\uffff]|_(?=x\\p{XDigit}{4}_)");
    private static final Pattern ESCAPED = Pattern.compile("_x(\\p{XDigit}{4})_");

    private CellTexts() {}

    static String escape(String text) {
        return UNFIT.matcher(text)
                .replaceAll(found -> "_x%04X_".formatted((int) found.group().charAt(0)));
    }

    static String unescape(String text) {
        return ESCAPED.matcher(text)
                .replaceAll(
                        found -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(found.group(1), 16))));
    }
}
