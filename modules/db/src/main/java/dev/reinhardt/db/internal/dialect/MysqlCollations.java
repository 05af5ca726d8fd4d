package dev.reinhardt.db.internal.dialect;

import dev.reinhardt.core.errors.ConfigurationException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The collation in which MariaDB or MySQL sorts a language. */
final class MysqlCollations {
    /** Those whose alphabets need no rules beyond Unicode's own. */
    private static final Set<String> GENERAL = Set.of(
            "en", "de", "fr", "it", "nl", "pt", "ca", "ga", "id", "ms", "sw", "ru", "bg", "el", "he", "ar", "ka");

    /** For each of the others, its name on MariaDB and on MySQL. */
    private static final Map<String, List<String>> TAILORED = Stream.of(
                    "cs czech cs",
                    "da danish da",
                    "nb danish da",
                    "nn danish da",
                    "no danish da",
                    "eo esperanto eo",
                    "es spanish es",
                    "et estonian et",
                    "fi swedish sv",
                    "sv swedish sv",
                    "hr croatian hr",
                    "hu hungarian hu",
                    "is icelandic is",
                    "lt lithuanian lt",
                    "lv latvian lv",
                    "pl polish pl",
                    "ro romanian ro",
                    "sk slovak sk",
                    "sl slovenian sl",
                    "tr turkish tr",
                    "vi vietnamese vi")
            .map(line -> List.of(line.split(" ", -1)))
            .collect(Collectors.toUnmodifiableMap(List::getFirst, names -> names.subList(1, 3)));

    private MysqlCollations() {}

    static String of(Locale locale, Dialect dialect) {
        var names = TAILORED.get(locale.getLanguage());
        if (names == null && !GENERAL.contains(locale.getLanguage())) {
            throw new ConfigurationException(
                    "%s cannot sort by the alphabet of \"%s\". Use Locale.ENGLISH, which is Unicode's general order."
                            .formatted(dialect.serverName(), locale.getLanguage()));
        }
        if (dialect.isMysql()) {
            return "utf8mb4_" + (names == null ? "" : names.getLast() + "_") + "0900_as_cs";
        }
        if (!dialect.server().isAtLeast("10.10")) {
            return "utf8mb4_" + (names == null ? "unicode_520" : names.getFirst()) + "_ci";
        }
        return "utf8mb4_uca1400_" + (names == null ? "" : names.getFirst() + "_") + "nopad_as_cs";
    }
}
