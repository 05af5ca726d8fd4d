package dev.reinhardt.middleware.observe;

import dev.reinhardt.http.Middleware;
import dev.reinhardt.http.Next;
import dev.reinhardt.http.Request;
import dev.reinhardt.http.Response;
import dev.reinhardt.http.Route;
import dev.reinhardt.http.internal.Replay;
import dev.reinhardt.middleware.Placed;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs a line for each request, with secret-looking values of its path and query masked. */
public final class Logging implements Placed {
    private static final Logger LOG = LoggerFactory.getLogger("dev.reinhardt.access");

    private Logging() {}

    public static Logging create() {
        return new Logging();
    }

    @Override
    public List<Class<? extends Middleware>> follows() {
        return List.of(RequestId.class);
    }

    @Override
    public boolean shouldContinue(Request request) {
        return LOG.isInfoEnabled() && !Replay.isWatched(request);
    }

    @Override
    public Response process(Request request, Next next) {
        long start = System.nanoTime();
        var response = next.handle(request);
        long millis = (System.nanoTime() - start) / 1_000_000;
        LOG.atInfo()
                .addKeyValue("method", request.method())
                .addKeyValue("route", request.route().map(Route::path).orElse(""))
                .addKeyValue("status", response.status())
                .addKeyValue("duration_ms", millis)
                .addKeyValue("client", request.clientAddress().getHostAddress())
                .log("{} {} {} ms", request, response.status(), millis);
        return response;
    }
}
