package dev.reinhardt.core;

import java.util.List;

/** Checks URLs that came from a user, before they go into a link or a redirect. */
public final class SafeUrls {
    // Browser code uses this too, so it has no regular expressions, which weigh more than all the rest there.
    private static final List<String> SAFE_SCHEMES = List.of("http", "https", "mailto", "ftp");

    private SafeUrls() {}

    /** Whether following it cannot run a script: it is relative, or http, https, mailto or ftp. */
    public static boolean isSafe(String url) {
        int end = 0;
        while (end < url.length() && ":/?#".indexOf(url.charAt(end)) < 0) {
            end++;
        }
        var scheme = new StringBuilder();
        for (int i = 0; i < end; i++) {
            scheme.append((char) (url.charAt(i) | 0x20));
        }
        return isPrintable(url) && (!url.startsWith(":", end) || SAFE_SCHEMES.contains(scheme.toString()));
    }

    /** Whether it is a path on this site. A browser reads two slashes, or a slash and a backslash, as another host. */
    public static boolean isLocal(String url) {
        return isPrintable(url) && url.startsWith("/") && !url.startsWith("//") && !url.contains("\\");
    }

    /** Browsers drop control characters from a URL, so one could hide a scheme. */
    private static boolean isPrintable(String url) {
        for (int i = 0; i < url.length(); i++) {
            if (Character.isISOControl(url.charAt(i))) {
                return false;
            }
        }
        return true;
    }
}
