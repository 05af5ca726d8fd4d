package dev.reinhardt.db.internal.sql;

import dev.reinhardt.validation.Validators;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds a text whatever its case and accents, by a pattern that lists the forms of each letter. So it needs nothing of a database but patterns. */
public final class Accents {
    /** Keeps the pattern below what the databases compile. */
    private static final int MAX_LENGTH = 200;

    /** Letters that Unicode does not take apart, each before its plain form. */
    private static final String STROKED = "øoØołlŁlđdĐdħhĦhıiİiðdÐd";

    private static final Map<String, String> LIGATURES = Map.of("ss", "ßẞ", "ae", "æÆ", "oe", "œŒ");
    private static final Pattern MARKS = Pattern.compile("[\u0300-\u036f]");
    private static final Map<Integer, String> FORMS = forms();

    private Accents() {}

    /** For {@link Op#REGEX}. */
    public static String pattern(String text) {
        Validators.maxLength(MAX_LENGTH).require("search", text);
        var plain = plain(text);
        var pattern = new StringBuilder();
        for (int at = 0; at < plain.length(); at += Character.charCount(plain.codePointAt(at))) {
            var ligature = LIGATURES.get(plain.substring(at, Math.min(at + 2, plain.length())));
            if (ligature == null) {
                pattern.append(letter(plain.codePointAt(at)));
            } else {
                pattern.append("(?:[" + ligature + "]|" + letter(plain.charAt(at)) + letter(plain.charAt(++at)) + ")");
            }
        }
        return pattern.toString();
    }

    private static String letter(int point) {
        var forms =
                FORMS.getOrDefault(point, Character.toString(point) + Character.toString(Character.toUpperCase(point)));
        return Character.isLetter(point)
                ? "[" + forms + "][\u0300-\u036f]*"
                : point < 128 && !Character.isDigit(point) ? "[\\" + (char) point + "]" : "[" + forms + "]";
    }

    /** In lower case, without accents, and with ligatures spelled out. */
    public static String plain(String text) {
        var bare =
                MARKS.matcher(Normalizer.normalize(text, Normalizer.Form.NFD)).replaceAll("");
        var plain = new StringBuilder();
        Normalizer.normalize(bare, Normalizer.Form.NFC).codePoints().forEach(point -> {
            int stroked = STROKED.indexOf(point);
            var ligature = LIGATURES.entrySet().stream()
                    .filter(each -> each.getValue().indexOf(point) >= 0)
                    .findFirst();
            plain.append(ligature.map(Map.Entry::getKey)
                    .orElseGet(() -> Character.toString(
                            stroked >= 0
                                    ? STROKED.charAt(stroked | 1)
                                    : Character.toLowerCase(Character.toUpperCase(point)))));
        });
        return plain.toString();
    }

    /** Of the Latin, Greek and Cyrillic letters, by their plain form. */
    private static Map<Integer, String> forms() {
        var forms = new HashMap<Integer, String>();
        IntStream.concat(IntStream.range('A', 0x530), IntStream.range(0x1e00, 0x2000))
                .filter(Character::isLetter)
                .forEach(point -> {
                    var plain = plain(Character.toString(point));
                    if (plain.length() == 1) {
                        forms.merge((int) plain.charAt(0), Character.toString(point), String::concat);
                    }
                });
        return forms;
    }
}
