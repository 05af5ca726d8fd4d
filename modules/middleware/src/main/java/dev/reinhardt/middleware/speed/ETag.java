package dev.reinhardt.middleware.speed;

import dev.reinhardt.core.internal.Digests;
import dev.reinhardt.http.Content;
import dev.reinhardt.http.Middleware;
import dev.reinhardt.http.Next;
import dev.reinhardt.http.Request;
import dev.reinhardt.http.Response;
import dev.reinhardt.middleware.Placed;
import java.util.List;

/** Gives a 200 response to a GET or HEAD an {@code ETag} from its bytes, unless it has one or is streamed. */
public final class ETag implements Placed {
    private ETag() {}

    public static ETag create() {
        return new ETag();
    }

    @Override
    public List<Class<? extends Middleware>> follows() {
        return List.of(ConditionalGet.class);
    }

    @Override
    public Response process(Request request, Next next) {
        var response = next.handle(request);
        return request.isSafe()
                        && response.status() == 200
                        && response.content() instanceof Content.Bytes content
                        && !response.headers().has("ETag")
                ? response.withHeader(
                        "ETag", "\"" + Digests.hex(content.bytes()).substring(0, 32) + "\"")
                : response;
    }
}
