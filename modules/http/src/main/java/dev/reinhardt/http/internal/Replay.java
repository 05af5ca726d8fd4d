package dev.reinhardt.http.internal;

import dev.reinhardt.core.internal.Masking;
import dev.reinhardt.http.Attribute;
import dev.reinhardt.http.Handler;
import dev.reinhardt.http.Request;
import dev.reinhardt.http.Response;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A request that the server sends itself, in the name of a visitor whose own request it has seen. It passes the same middleware and guards.
 * Equal ones get equal answers. Immutable.
 *
 * @param headers names and values in turn
 * @param body empty for none
 */
public record Replay(
        String method,
        String target,
        String contentType,
        String body,
        InetAddress address,
        boolean secure,
        boolean proxied,
        List<String> headers) {
    /** What a live query or a task leaves on the request that it runs. */
    public interface Watched {
        /** Whether it has been answered before, so that the visitor did not ask for this run. */
        boolean isRepeat();

        /** For a task, which runs after the visitor has left and may take long: what their session held. It has no cookie. */
        default Optional<byte[]> session() {
            return Optional.empty();
        }

        /** Runs the route's handler, once every guard has passed. */
        Response handle(Handler handler, Request request) throws Exception;
    }

    public static final Attribute<Watched> WATCHED = Attribute.named("watched");

    /** They describe one message or connection, and not the visitor. */
    private static final Pattern PASSING = Pattern.compile(
            "(?i)host|accept|accept-encoding|cache-control|pragma|connection|upgrade|keep-alive|te|transfer-encoding|expect|range|priority|last-event-id"
                    + "|origin|referer|x-forwarded-(for|proto|host)|x-request-id|x-csrf-token|idempotency-key|traceparent|tracestate|(content|if|hx|sec-fetch|sec-websocket)-.*");

    public static Replay of(Request visitor, String method, String target, String accept, String json) {
        var headers = new ArrayList<>(List.of("Host", visitor.host(), "Accept", accept));
        visitor.headers().forEach((name, value) -> {
            if (!PASSING.matcher(name).matches()) {
                headers.add(name);
                headers.add(value);
            }
        });
        return new Replay(
                method,
                target,
                "application/json",
                json,
                visitor.clientAddress(),
                visitor.isSecure(),
                visitor.isFromTrustedProxy(),
                List.copyOf(headers));
    }

    public static boolean isWatched(Request request) {
        return request.get(WATCHED).isPresent();
    }

    public static Optional<byte[]> sessionOfTask(Request request) {
        return request.get(WATCHED).flatMap(Watched::session);
    }

    public static boolean isRepeat(Request request) {
        return request.get(WATCHED).filter(Watched::isRepeat).isPresent();
    }

    /** A new one each time. */
    public Request request() {
        var builder =
                Request.builder(method, target).from(address).secure(secure).proxied(proxied);
        for (int i = 0; i < headers.size(); i += 2) {
            builder.header(headers.get(i), headers.get(i + 1));
        }
        return (body.isEmpty() ? builder : builder.body(contentType, body)).build();
    }

    /** The headers hold credentials. */
    @Override
    public String toString() {
        return method + " " + Masking.maskUrls(target);
    }
}
