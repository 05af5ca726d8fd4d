package dev.reinhardt.core;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Checks URLs that came from a user, before they go into a link or a redirect. */
public final class SafeUrls {
    private static final Pattern SCHEME = Pattern.compile("([^:/?#]*):");
    private static final Set<String> SAFE_SCHEMES = Set.of("http", "https", "mailto", "ftp");

    private SafeUrls() {}

    /** Whether following it cannot run a script: it is relative, or http, https, mailto or ftp. */
    public static boolean isSafe(String url) {
        var scheme = SCHEME.matcher(url);
        return isPrintable(url)
                && (!scheme.lookingAt() || SAFE_SCHEMES.contains(scheme.group(1).toLowerCase(Locale.ROOT)));
    }

    /** Whether it is a path on this site. A browser reads two slashes, or a slash and a backslash, as another host. */
    public static boolean isLocal(String url) {
        return isPrintable(url) && url.startsWith("/") && !url.startsWith("//") && !url.contains("\\");
    }

    /** Browsers drop control characters from a URL, so one could hide a scheme. */
    private static boolean isPrintable(String url) {
        return url.chars().noneMatch(Character::isISOControl);
    }
}
