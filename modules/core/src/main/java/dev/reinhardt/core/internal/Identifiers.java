package dev.reinhardt.core.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reinhardt.core.errors.ConfigurationException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The rule for names of tables, columns and constraints, which the processor and the ORM both apply. */
public final class Identifiers {
    /** PostgreSQL cuts longer names without a word. */
    private static final int MAX_BYTES = 63;

    private static final int MAX_FOREIGN_LENGTH = 1000;

    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}_]([\\p{L}\\p{N}_$ -]*[\\p{L}\\p{N}_$])?");
    private static final Pattern APP = Pattern.compile("[a-z][a-z0-9_]{0,39}");

    /** Those that every supported PostgreSQL has. */
    private static final List<String> LANGUAGES = List.of(
            "simple arabic danish dutch english finnish french german greek hungarian indonesian irish italian lithuanian nepali norwegian portuguese romanian russian spanish swedish tamil turkish"
                    .split(" ", -1));

    private Identifiers() {}

    /** Whether every database keeps all of it. */
    public static boolean fits(String name) {
        return name.getBytes(UTF_8).length <= MAX_BYTES;
    }

    public static Optional<String> problem(String name) {
        if (!fits(name)) {
            return Optional.of(
                    "The name \"%s\" is longer than %d bytes. Choose a shorter one.".formatted(name, MAX_BYTES));
        }
        return NAME.matcher(name).matches()
                ? Optional.empty()
                : Optional.of("\"%s\" cannot name a table, column or constraint. Use letters, digits and underscores."
                        .formatted(Texts.excerpt(name)));
    }

    /** For a name that another program may have chosen. Every statement quotes it. */
    public static Optional<String> quotingProblem(String name) {
        return name.isEmpty()
                        || name.length() > MAX_FOREIGN_LENGTH
                        || name.chars().anyMatch(Character::isISOControl)
                ? Optional.of(
                        "\"%s\" cannot name a table, column or constraint. Use 1 to %d characters, and no control character."
                                .formatted(Texts.excerpt(name), MAX_FOREIGN_LENGTH))
                : Optional.empty();
    }

    public static void requireQuotable(String name) {
        quotingProblem(name).ifPresent(problem -> {
            throw new ConfigurationException(problem);
        });
    }

    public static Optional<String> appProblem(String label) {
        return APP.matcher(label).matches()
                ? Optional.empty()
                : Optional.of("\"%s\" cannot be an app label. Use up to 40 small letters, digits and underscores."
                        .formatted(Texts.excerpt(label)));
    }
    /** Of a search index. The name is written into SQL. */
    public static Optional<String> languageProblem(String language) {
        return LANGUAGES.contains(language)
                ? Optional.empty()
                : Optional.of("\"%s\" is not a language that can be searched. Use one of: %s."
                        .formatted(Texts.excerpt(language), String.join(", ", LANGUAGES)));
    }

    public static String require(String name) {
        problem(name).ifPresent(problem -> {
            throw new ConfigurationException(problem);
        });
        return name;
    }

    /** The parts with underscores between them; if that is too long, its start and a hash of the whole. Stored names depend on it. */
    public static String join(List<String> parts) {
        var name = String.join("_", parts).replace('.', '_');
        if (name.getBytes(UTF_8).length <= MAX_BYTES) {
            return name;
        }
        var suffix = "_" + HexFormat.of().toHexDigits(name.hashCode());
        while ((name + suffix).getBytes(UTF_8).length > MAX_BYTES) {
            name = name.substring(0, name.offsetByCodePoints(name.length(), -1));
        }
        return name + suffix;
    }

    /** A table's name may start with that of its schema and a dot. */
    public static String requireTable(String name) {
        int dot = name.indexOf('.');
        if (dot >= 0) {
            require(name.substring(0, dot));
            require(name.substring(dot + 1));
        }
        // Where there are no schemas, all of it is one name.
        require(name.replace('.', '_'));
        return name;
    }
}
