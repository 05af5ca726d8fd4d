package dev.reinhardt.http.internal;

import static java.util.Objects.requireNonNullElse;

import java.net.URLConnection;
import java.util.Locale;
import java.util.Map;

/** The media type that a file's name suggests. */
public final class MediaTypes {
    /** What the JDK's table lacks, or has in an older form. */
    private static final Map<String, String> NEWER = Map.of(
            "mjs",
            "text/javascript",
            "map",
            "application/json",
            "woff",
            "font/woff",
            "woff2",
            "font/woff2",
            "ttf",
            "font/ttf",
            "avif",
            "image/avif",
            "ico",
            "image/x-icon",
            "webmanifest",
            "application/manifest+json",
            "wasm",
            "application/wasm");

    private MediaTypes() {}

    public static String of(String filename) {
        var extension = filename.substring(filename.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
        var type = NEWER.getOrDefault(
                extension,
                requireNonNullElse(
                        URLConnection.guessContentTypeFromName("file." + extension), "application/octet-stream"));
        return type.startsWith("text/") ? type + "; charset=utf-8" : type;
    }
}
