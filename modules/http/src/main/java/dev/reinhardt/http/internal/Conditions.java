package dev.reinhardt.http.internal;

import dev.reinhardt.http.Content;
import dev.reinhardt.http.Request;
import dev.reinhardt.http.Response;
import java.util.Optional;

/** Evaluates the conditional headers of a GET or HEAD, in the order of RFC 9110 section 13.2.2. */
public final class Conditions {
    private Conditions() {}

    /** A 304 or 412 in place of the response, if the request's conditions call for one. */
    public static Optional<Response> shortcut(Request request, Response response) {
        var headers = request.headers();
        var tag = response.header("ETag").orElse("");
        var modified = response.headers().date("Last-Modified").orElse(null);
        boolean failed = headers.has("If-Match")
                ? headers.items("If-Match").stream()
                        .noneMatch(given -> given.equals("*") || (given.equals(tag) && !tag.startsWith("W/")))
                : headers.date("If-Unmodified-Since")
                        .filter(since -> modified != null && modified.isAfter(since))
                        .isPresent();
        if (failed) {
            return Optional.of(Response.of(412));
        }
        boolean fresh = headers.has("If-None-Match")
                ? headers.items("If-None-Match").stream()
                        .anyMatch(given -> given.equals("*") || opaque(given).equals(opaque(tag)))
                : headers.date("If-Modified-Since")
                        .filter(since -> modified != null && !modified.isAfter(since))
                        .isPresent();
        return fresh
                ? Optional.of(response.withStatus(304)
                        .withContent(Content.EMPTY)
                        .withHeaders(response.headers().without("Content-Type").without("Content-Encoding")))
                : Optional.empty();
    }

    private static String opaque(String tag) {
        return tag.startsWith("W/") ? tag.substring(2) : tag;
    }
}
