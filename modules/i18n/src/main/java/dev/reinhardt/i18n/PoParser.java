package dev.reinhardt.i18n;

import dev.reinhardt.core.errors.ConfigurationException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import java.util.TreeMap;
import java.util.function.LongUnaryOperator;
import java.util.regex.Pattern;

/** Reads a gettext PO file. Fuzzy and empty translations are left out, as gettext leaves them out. */
final class PoParser {
    /** The forms of one message, and the rule of its file that picks among them. */
    record Translation(List<String> forms, LongUnaryOperator rule) {}

    private static final Pattern LINE =
            Pattern.compile("(msgctxt|msgid|msgid_plural|msgstr(?:\\[\\d])?)?\\s*\"(.*)\"", Pattern.DOTALL);
    private static final Pattern PLURAL = Pattern.compile("Plural-Forms:.*\\bplural\\s*=([^;\\n]*)");

    private final String file;
    private final Map<String, Translation> messages = new HashMap<>();
    private final SequencedMap<String, StringBuilder> entry = new LinkedHashMap<>();
    private LongUnaryOperator rule = n -> n == 1 ? 0 : 1;
    private boolean fuzzy;
    private int number;

    private PoParser(String file) {
        this.file = file;
    }

    static Map<String, Translation> parse(String text, String file) {
        var parser = new PoParser(file);
        text.lines().forEach(line -> parser.line(line.strip()));
        parser.finishEntry();
        return parser.messages;
    }

    /** How gettext joins a context to its message. */
    static String key(String context, String message) {
        return context.isEmpty() ? message : context + '\u0004' + message;
    }

    private void line(String line) {
        number++;
        boolean translated = !entry.isEmpty() && entry.lastEntry().getKey().startsWith("msgstr");
        if (translated && (line.startsWith("#") || line.startsWith("msgid") || line.startsWith("msgctxt"))) {
            finishEntry();
        }
        if (line.isEmpty() || line.startsWith("#")) {
            fuzzy = !line.startsWith("#~") && (fuzzy || (line.startsWith("#,") && line.contains("fuzzy")));
            return;
        }
        var match = LINE.matcher(line);
        if (!match.matches()
                || (match.group(1) == null
                        ? entry.isEmpty()
                        : entry.put(match.group(1), new StringBuilder()) != null)) {
            throw error("This is not a line of a PO file. Write msgid \"...\", and then msgstr \"...\".");
        }
        unescape(match.group(2), entry.lastEntry().getValue());
    }

    private void unescape(String text, StringBuilder out) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            int escape = c != '\\' || i + 1 == text.length() ? -1 : "ntr\"\\".indexOf(text.charAt(++i));
            if (c == '"' || (c == '\\' && escape < 0)) {
                throw error("Put a backslash before each quote or backslash inside the text.");
            }
            out.append(escape < 0 ? c : "\n\t\r\"\\".charAt(escape));
        }
    }

    private void finishEntry() {
        var id = entry.get("msgid");
        var forms = new TreeMap<>(entry)
                .entrySet().stream()
                        .filter(part -> part.getKey().startsWith("msgstr"))
                        .map(part -> part.getValue().toString())
                        .toList();
        if (!entry.isEmpty() && (id == null || forms.isEmpty())) {
            throw error("The entry that ends here needs both a msgid and a msgstr.");
        }
        if (id != null && id.isEmpty()) {
            readHeader(forms.getFirst());
        } else if (id != null && !fuzzy && !forms.contains("")) {
            messages.put(
                    key(entry.getOrDefault("msgctxt", new StringBuilder()).toString(), id.toString()),
                    new Translation(forms, rule));
        }
        entry.clear();
        fuzzy = false;
    }

    private void readHeader(String header) {
        var plural = PLURAL.matcher(header);
        try {
            rule = plural.find() ? PluralRule.parse(plural.group(1)) : rule;
        } catch (IllegalArgumentException e) {
            throw error("The rule in Plural-Forms " + e.getMessage() + ".");
        }
    }

    private ConfigurationException error(String message) {
        return new ConfigurationException(file + ":" + number + ": " + message);
    }
}
