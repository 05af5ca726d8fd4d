package dev.reinhardt.http;

import dev.reinhardt.core.internal.Names;
import dev.reinhardt.core.internal.Texts;
import dev.reinhardt.http.internal.HeaderValue;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A cookie to set. By default it is {@code HttpOnly} and {@code SameSite=Lax}, for the whole site. Immutable. */
public final class Cookie {
    /** When a browser sends the cookie with a request that another site started. */
    public enum SameSite {
        STRICT,
        LAX,
        NONE
    }

    private static final Pattern VALUE = Pattern.compile("[!-~&&[^\",;\\\\]]*");
    private static final Pattern ATTRIBUTE = Pattern.compile("[!-~&&[^;]]+");
    private static final int MAX_SIZE = 4096;

    private final String name;
    private final String value;
    /** A flag has the empty value. */
    private final Map<String, String> attributes;

    private Cookie(String name, String value, Map<String, String> attributes) {
        this.name = name;
        this.value = value;
        this.attributes = attributes;
    }

    /** Throws an {@link IllegalArgumentException} for what a browser would drop or misread. */
    public static Cookie of(String name, String value) {
        if (!Headers.isToken(name) || !VALUE.matcher(value).matches()) {
            throw new IllegalArgumentException(
                    "The cookie \"%s\" holds a space, quote, comma, semicolon or non-ASCII character. Encode it with Escape.url."
                            .formatted(Texts.excerpt(name)));
        }
        if (name.length() + value.length() > MAX_SIZE) {
            throw new IllegalArgumentException(
                    "The cookie \"%s\" is larger than the %d bytes that browsers keep. Store less in it."
                            .formatted(name, MAX_SIZE));
        }
        return new Cookie(name, value, Map.of()).path("/").httpOnly(true).sameSite(SameSite.LAX);
    }

    public String name() {
        return name;
    }

    public Cookie path(String path) {
        return with("Path", checked(path));
    }

    public Cookie domain(String domain) {
        return with("Domain", checked(domain));
    }

    /** Without it, the cookie lasts until the browser closes. */
    public Cookie maxAge(Duration age) {
        return with("Max-Age", Long.toString(Math.max(0, age.toSeconds())));
    }

    public Cookie secure(boolean secure) {
        return with("Secure", secure ? "" : null);
    }

    public Cookie httpOnly(boolean httpOnly) {
        return with("HttpOnly", httpOnly ? "" : null);
    }

    public Cookie sameSite(SameSite sameSite) {
        return with("SameSite", Names.pascal(sameSite.name().toLowerCase(Locale.ROOT)));
    }

    /** The cookie that makes a browser forget this one. */
    public Cookie expired() {
        return new Cookie(name, "", attributes).maxAge(Duration.ZERO);
    }

    String header() {
        var text = new StringBuilder(name).append('=').append(value);
        attributes.forEach(
                (key, setting) -> text.append("; ").append(key).append(setting.isEmpty() ? "" : "=" + setting));
        return text.toString();
    }

    /** Skips what is malformed: other programs on a domain set cookies too. */
    static Map<String, List<String>> parse(List<String> headers) {
        var values = new LinkedHashMap<String, List<String>>();
        for (var header : headers) {
            for (var part : header.split(";", -1)) {
                int mark = part.indexOf('=');
                if (mark > 0) {
                    values.computeIfAbsent(part.substring(0, mark).strip(), _ -> new ArrayList<>(1))
                            .add(HeaderValue.unquote(part.substring(mark + 1).strip()));
                }
            }
        }
        return values;
    }

    private static String checked(String text) {
        if (!ATTRIBUTE.matcher(text).matches()) {
            throw new IllegalArgumentException(
                    "\"%s\" cannot be a cookie's path or domain.".formatted(Texts.excerpt(text)));
        }
        return text;
    }

    private Cookie with(String key, @Nullable String setting) {
        var changed = new LinkedHashMap<>(attributes);
        if (setting == null) {
            changed.remove(key);
        } else {
            changed.put(key, setting);
        }
        return new Cookie(name, value, changed);
    }
}
