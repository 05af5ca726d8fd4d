package dev.reinhardt.db.internal.sql;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.db.policy.Viewers;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** Refuses SQL that a programmer wrote if it names a table with a row policy, which the ORM cannot add to it. Thread-safe. */
public final class ProtectedTables {
    private static final Pattern BETWEEN_NAMES = Pattern.compile("[^\\p{L}\\p{N}_]+");

    /** One for each such model that has been loaded, in lower case and without its schema. */
    private static final Set<String> NAMES = ConcurrentHashMap.newKeySet();

    private ProtectedTables() {}

    public static void add(String table) {
        NAMES.add(table.substring(table.indexOf('.') + 1).toLowerCase(Locale.ROOT));
    }

    /** A name in quotes or a comment counts too: SQLite takes a table's name as a text, and MySQL runs some comments. */
    public static void check(String sql) {
        if (NAMES.isEmpty() || Viewers.isUnrestricted()) {
            return;
        }
        var words = words(sql);
        for (var name : NAMES) {
            if (words.contains(words(name))) {
                throw new ConfigurationException(
                        "This SQL names %s, whose row policy cannot be added to it. Use a typed query, or write the filter yourself inside Viewers.unrestricted(...)."
                                .formatted(name));
            }
        }
    }

    /** Its names in lower case, each with a space on both sides. */
    public static String words(String sql) {
        var spaced = BETWEEN_NAMES.matcher(sql.toLowerCase(Locale.ROOT)).replaceAll(" ");
        return " " + spaced.replaceAll("\\b(order|group) by\\b", "").strip() + " ";
    }
}
