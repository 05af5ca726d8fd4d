package dev.reinhardt.middleware.speed;

import dev.reinhardt.http.Headers;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/** The directives of a {@code Cache-Control} header, by name in lower case. */
record CacheControl(Map<String, String> directives) {
    static CacheControl of(Headers headers) {
        return new CacheControl(headers.directives("Cache-Control"));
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
