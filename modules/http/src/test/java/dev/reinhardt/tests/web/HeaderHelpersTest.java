package dev.reinhardt.tests.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reinhardt.http.Headers;
import dev.reinhardt.http.Request;
import dev.reinhardt.http.Response;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;

class HeaderHelpersTest {
    @Test
    void datesAndDirectivesAreRead() {
        var headers = Headers.empty()
                .plus("Expires", "Sun, 01 Jun 2025 12:00:00 GMT")
                .plus("Date", "soon")
                .plus("Cache-Control", "Max-Age=5, private=\"a, b\", no-store, max-age=9");
        assertThat(headers.date("expires")).contains(Instant.parse("2025-06-01T12:00:00Z"));
        assertThat(headers.date("Date")).isEmpty();
        assertThat(headers.directives("Cache-Control"))
                .isEqualTo(Map.of("max-age", "5", "private", "a, b", "no-store", ""));
    }

    @Test
    void onlyASuccessfulReadIsConditional() {
        var tagged = Response.ok().withHeader("ETag", "\"a\"");
        var get = Request.builder("GET", "/").header("If-None-Match", "\"a\"").build();
        var post = Request.builder("POST", "/").header("If-None-Match", "\"a\"").build();
        assertThat(tagged.conditionalOn(get).status()).isEqualTo(304);
        assertThat(tagged.conditionalOn(post).status()).isEqualTo(200);
        assertThat(tagged.withStatus(404).conditionalOn(get).status()).isEqualTo(404);
    }
}
