package dev.reinhardt.middleware.security;

import dev.reinhardt.core.errors.BadRequestException;
import dev.reinhardt.http.Middleware;
import dev.reinhardt.http.Next;
import dev.reinhardt.http.Request;
import dev.reinhardt.http.Response;
import java.util.List;
import java.util.Locale;

/** Refuses a request for a host that is not the site's, so that no link or redirect is built from a forged one. */
public final class AllowedHosts implements Middleware {
    private final List<String> patterns;

    private AllowedHosts(List<String> patterns) {
        this.patterns = patterns;
    }

    /** {@code .example.com} includes subdomains, and {@code *} is any host. With none, only localhost is allowed. */
    public static AllowedHosts create(List<String> hosts) {
        return new AllowedHosts(
                hosts.isEmpty()
                        ? List.of(".localhost", "127.0.0.1", "[::1]")
                        : hosts.stream()
                                .map(host -> host.toLowerCase(Locale.ROOT))
                                .toList());
    }

    @Override
    public Response process(Request request, Next next) {
        var name = request.hostName();
        var host = name.endsWith(".") ? name.substring(0, name.length() - 1) : name;
        for (var pattern : patterns) {
            if (pattern.equals("*")
                    || pattern.equals(host)
                    || (pattern.startsWith(".") && ("." + host).endsWith(pattern))) {
                return next.handle(request);
            }
        }
        throw new BadRequestException(
                "The host \"%s\" is not this site's. If it should be, add it to allowed_hosts.".formatted(host));
    }
}
