package dev.reinhardt.middleware.speed;

import dev.reinhardt.http.Headers;
import dev.reinhardt.http.internal.HeaderValue;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The directives of a {@code Cache-Control} header, by name in lower case. */
record CacheControl(Map<String, String> directives) {
    static CacheControl of(Headers headers) {
        return new CacheControl(headers.items("Cache-Control").stream()
                .map(item -> item.split("=", 2))
                .collect(Collectors.toMap(
                        pair -> pair[0].strip().toLowerCase(Locale.ROOT),
                        pair -> pair.length == 1 ? "" : HeaderValue.unquote(pair[1].strip()),
                        (first, _) -> first)));
    }

    boolean has(String name) {
        return directives.containsKey(name);
    }

    /** A value that is not a number counts as 0, as RFC 9111 advises. */
    Optional<Duration> seconds(String name) {
        return Optional.ofNullable(directives.get(name))
                .map(text -> Duration.ofSeconds(text.matches("\\d{1,9}") ? Long.parseLong(text) : 0));
    }
}
