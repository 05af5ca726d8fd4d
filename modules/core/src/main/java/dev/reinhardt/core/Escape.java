package dev.reinhardt.core;

import static java.nio.charset.StandardCharsets.UTF_8;

/** Keeps text as text when it is placed in another language. Templates do this by themselves. */
public final class Escape {
    /** Browser code uses this class, and has no {@code HexFormat}. */
    private static final String HEX = "0123456789ABCDEF";

    private Escape() {}

    /** For the content of an element, or an attribute value in quotes. */
    public static String html(String text) {
        var out = new StringBuilder(text.length() + 16);
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            switch (c) {
                case '&' -> out.append("&amp;");
                case '<' -> out.append("&lt;");
                case '>' -> out.append("&gt;");
                case '"' -> out.append("&quot;");
                case '\'' -> out.append("&#39;");
                default -> out.append(c);
            }
        }
        return out.toString();
    }

    /** For an attribute value, even one without quotes. */
    public static String attribute(String text) {
        var out = new StringBuilder();
        text.codePoints()
                .forEach(c -> out.append(c > 0x7F || isAlphanumeric(c) ? Character.toString(c) : "&#" + c + ";"));
        return out.toString();
    }

    /** For the inside of a JavaScript string literal of any kind, also within a script element or an attribute. */
    public static String javaScript(String text) {
        var out = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (isAlphanumeric(c) || c == ' ' || c == '.' || c == ',' || c == '_') {
                out.append(c);
            } else {
                out.append("\\u").append(hex(c >> 8)).append(hex(c));
            }
        }
        return out.toString();
    }

    /** For one path segment, query name or query value. */
    public static String url(String text) {
        var out = new StringBuilder(text.length());
        for (byte b : text.getBytes(UTF_8)) {
            if (isAlphanumeric(b) || b == '-' || b == '.' || b == '_' || b == '~') {
                out.append((char) b);
            } else {
                out.append('%').append(hex(b));
            }
        }
        return out.toString();
    }

    private static boolean isAlphanumeric(int c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');
    }

    private static String hex(int lowByte) {
        return "" + HEX.charAt((lowByte >> 4) & 15) + HEX.charAt(lowByte & 15);
    }
}
