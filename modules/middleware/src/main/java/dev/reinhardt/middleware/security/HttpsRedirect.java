package dev.reinhardt.middleware.security;

import dev.reinhardt.http.Middleware;
import dev.reinhardt.http.Next;
import dev.reinhardt.http.Request;
import dev.reinhardt.http.Response;
import dev.reinhardt.middleware.Placed;
import java.util.List;

/** Redirects HTTP to the same address on HTTPS's usual port. */
public final class HttpsRedirect implements Placed {
    private HttpsRedirect() {}

    public static HttpsRedirect create() {
        return new HttpsRedirect();
    }

    @Override
    public List<Class<? extends Middleware>> follows() {
        return List.of(AllowedHosts.class);
    }

    @Override
    public boolean shouldContinue(Request request) {
        return !request.isSecure();
    }

    @Override
    public Response process(Request request, Next next) {
        return Response.permanentRedirect(request, "https://" + request.hostName() + request.target());
    }
}
