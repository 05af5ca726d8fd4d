package dev.reinhardt.pages.wire;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * JSON as null, Boolean, String, {@link Numeral}, List and Map. A browser's own parser would round a 64-bit number, and
 * Jackson does not run there. It reads only what the other side of a project wrote.
 */
public final class WireJson {
    /** A number, digit for digit. */
    public record Numeral(String text) {
        @Override
        public String toString() {
            return text;
        }
    }

    private static final int MAX_DEPTH = 200;

    private final String text;
    private int at;

    private WireJson(String text) {
        this.text = text;
    }

    /** From names and values in turn. */
    public static Map<String, @Nullable Object> object(@Nullable Object... namesAndValues) {
        var fields = new LinkedHashMap<String, @Nullable Object>();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            fields.put(String.valueOf(namesAndValues[i]), namesAndValues[i + 1]);
        }
        return fields;
    }

    public static String write(@Nullable Object tree) {
        var out = new StringBuilder();
        write(tree, out);
        return out.toString();
    }

    /** Throws an {@link IllegalArgumentException} unless the text is JSON. */
    public static @Nullable Object read(String text) {
        var parser = new WireJson(text);
        var tree = parser.value(0);
        parser.skipSpace();
        parser.require(parser.at == text.length());
        return tree;
    }

    private static void write(@Nullable Object tree, StringBuilder out) {
        var separator = "";
        if (tree instanceof List<?> items) {
            out.append('[');
            for (var item : items) {
                write(item, out.append(separator));
                separator = ",";
            }
            out.append(']');
        } else if (tree instanceof Map<?, ?> fields) {
            out.append('{');
            for (var field : fields.entrySet()) {
                write(field.getKey(), out.append(separator));
                write(field.getValue(), out.append(':'));
                separator = ",";
            }
            out.append('}');
        } else if (tree instanceof String words) {
            out.append('"');
            for (int i = 0; i < words.length(); i++) {
                char c = words.charAt(i);
                if (c < ' ' || Character.isSurrogate(c)) {
                    out.append("\\u").append(Integer.toHexString(0x10000 + c).substring(1));
                } else {
                    out.append(c == '"' || c == '\\' ? "\\" : "").append(c);
                }
            }
            out.append('"');
        } else {
            out.append(tree);
        }
    }

    private @Nullable Object value(int depth) {
        require(depth < MAX_DEPTH);
        if (take("[")) {
            var items = new ArrayList<@Nullable Object>();
            while (!take("]")) {
                require(items.isEmpty() || take(","));
                items.add(value(depth + 1));
            }
            return items;
        } else if (take("{")) {
            var fields = object();
            while (!take("}")) {
                require((fields.isEmpty() || take(",")) && take("\""));
                var name = string();
                require(take(":"));
                fields.put(name, value(depth + 1));
            }
            return fields;
        } else if (take("\"")) {
            return string();
        } else if (take("null")) {
            return null;
        } else if (take("true")) {
            return true;
        } else if (take("false")) {
            return false;
        }
        int start = at;
        while (at < text.length() && "+-.0123456789eE".indexOf(text.charAt(at)) >= 0) {
            at++;
        }
        require(at > start);
        return new Numeral(text.substring(start, at));
    }

    private String string() {
        var out = new StringBuilder();
        for (char c = next(); c != '"'; c = next()) {
            if (c != '\\') {
                out.append(c);
                continue;
            }
            int escape = "\"\\/bfnrtu".indexOf(next());
            require(escape >= 0);
            out.append(
                    escape < 8
                            ? "\"\\/\b\f\n\r\t".charAt(escape)
                            : (char) Integer.parseInt("" + next() + next() + next() + next(), 16));
        }
        return out.toString();
    }

    private char next() {
        require(at < text.length());
        return text.charAt(at++);
    }

    private boolean take(String token) {
        skipSpace();
        boolean found = text.startsWith(token, at);
        at += found ? token.length() : 0;
        return found;
    }

    private void skipSpace() {
        while (at < text.length() && " \t\r\n".indexOf(text.charAt(at)) >= 0) {
            at++;
        }
    }

    private void require(boolean sound) {
        if (!sound) {
            throw new IllegalArgumentException("This is not JSON, at character " + at + ".");
        }
    }
}
