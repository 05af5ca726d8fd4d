package dev.reinhardt.middleware.security;

import dev.reinhardt.http.Middleware;
import dev.reinhardt.http.Next;
import dev.reinhardt.http.Request;
import dev.reinhardt.http.Response;
import java.time.Duration;

/** Tells browsers to use only HTTPS. As RFC 6797 asks, it is sent only over HTTPS. */
public final class Hsts implements Middleware {
    private final String value;

    private Hsts(String value) {
        this.value = value;
    }

    public static Hsts create(Duration maxAge, boolean subdomains, boolean preload) {
        if (preload && (!subdomains || maxAge.toDays() < 365)) {
            throw new IllegalArgumentException(
                    "Preload lists take only a site whose HSTS covers subdomains for a year or more.");
        }
        return new Hsts("max-age=" + maxAge.toSeconds() + (subdomains ? "; includeSubDomains" : "")
                + (preload ? "; preload" : ""));
    }

    @Override
    public boolean shouldContinue(Request request) {
        return request.isSecure();
    }

    @Override
    public Response process(Request request, Next next) {
        return next.handle(request).withDefaultHeader("Strict-Transport-Security", value);
    }
}
