package dev.reinhardt.middleware.observe;

import dev.reinhardt.http.Attribute;
import dev.reinhardt.http.Middleware;
import dev.reinhardt.http.Next;
import dev.reinhardt.http.Request;
import dev.reinhardt.http.Response;
import java.util.HexFormat;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.slf4j.MDC;

/** Gives each request an id: in its logs as {@code request_id}, and in its response as {@code X-Request-ID}. A proxy's own is kept. */
public final class RequestId implements Middleware {
    private static final String HEADER = "X-Request-ID";
    private static final Attribute<String> ID = Attribute.named("request id");
    private static final Predicate<String> PLAUSIBLE =
            Pattern.compile("[\\w.:=-]{1,128}").asMatchPredicate();

    private RequestId() {}

    public static RequestId create() {
        return new RequestId();
    }

    public static Optional<String> find(Request request) {
        return request.get(ID);
    }

    @Override
    public Response process(Request request, Next next) {
        // An id need only differ from others, so the cheap generator will do.
        var id = request.header(HEADER)
                .filter(PLAUSIBLE)
                .orElseGet(() ->
                        HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong()));
        request.set(ID, id);
        try (var _ = MDC.putCloseable("request_id", id)) {
            return next.handle(request).withHeader(HEADER, id);
        }
    }
}
