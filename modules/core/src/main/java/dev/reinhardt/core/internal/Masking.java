package dev.reinhardt.core.internal;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Decides what looks like a secret, for every place that shows keys with their values. */
public final class Masking {
    public static final String MASK = "********";

    private static final Pattern SECRET_NAME = Pattern.compile(
            "secret|passw|passphrase|token|credential|signature|authorization|api_?key|csrf|session_?id|(^|[_.])(keys?|pass|pwd|auth|dsn|cookie|sig|jwt)$");
    private static final Pattern WORD = Pattern.compile("\\S++");
    private static final Pattern USER = Pattern.compile("://[^:/]*+:");
    private static final Pattern URL_PARAMETER = Pattern.compile("(?<=[?&;])([\\w.%\\[\\]-]++)=([^&\\s]*+)");

    private Masking() {}

    public static boolean isSecretName(String name) {
        return SECRET_NAME
                .matcher(Names.snake(name.replaceAll("(?i)%5[bd]|[\\[\\]]", "_").replaceFirst("_$", ""))
                        .replace('-', '_'))
                .find();
    }

    /** The value, or asterisks if its name looks like a secret's. */
    public static String mask(String name, String value) {
        return isSecretName(name) ? MASK : maskUrls(value);
    }

    /** The text, with the passwords and secret-looking parameters of its URLs hidden. */
    public static String maskUrls(String text) {
        var masked = text.contains("://")
                ? WORD.matcher(text).replaceAll(word -> Matcher.quoteReplacement(maskPassword(word.group())))
                : text;
        return URL_PARAMETER
                .matcher(masked)
                .replaceAll(match -> Matcher.quoteReplacement(
                        isSecretName(match.group(1)) ? match.group(1) + "=" + MASK : match.group()));
    }

    /** Hides all up to the last "@", because a password that was not percent-encoded may hold any character. */
    public static String maskPassword(String url) {
        var user = USER.matcher(url);
        int at = url.lastIndexOf('@');
        return user.find() && at >= user.end() ? url.substring(0, user.end()) + MASK + url.substring(at) : url;
    }
}
