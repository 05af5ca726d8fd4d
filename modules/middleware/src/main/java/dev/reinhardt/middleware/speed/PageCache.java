package dev.reinhardt.middleware.speed;

import static java.util.stream.Collectors.joining;

import dev.reinhardt.cache.Cache;
import dev.reinhardt.core.Tokens;
import dev.reinhardt.core.internal.Digests;
import dev.reinhardt.http.Content;
import dev.reinhardt.http.Headers;
import dev.reinhardt.http.Middleware;
import dev.reinhardt.http.Next;
import dev.reinhardt.http.Request;
import dev.reinhardt.http.Response;
import dev.reinhardt.http.internal.Replay;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A shared cache of responses, after RFC 9111. It keeps only what is the same for everyone: nothing that used the session,
 * the user, a CSRF token or a nonce, sets a cookie, or answered an {@code Authorization} header. Immutable.
 */
public final class PageCache implements Middleware {
    /** What is known of a URL: which headers choose among its pages, and a mark that changes when they are all dropped. */
    record Variants(List<String> headers, String mark) {}

    /** {@code headers} has names and values in turn. */
    record Page(int status, List<String> headers, String base64, Instant stored, Duration lifetime) {}

    private static final Set<Integer> CACHEABLE = Set.of(200, 203, 204, 300, 301, 308, 404, 410);
    private static final int MAX_BYTES = 1_000_000;
    /** For so long, requests for a page that could not be kept do not wait for each other. */
    private static final Duration PASS_FOR = Duration.ofMinutes(1);

    private final Cache cache;
    private final Clock clock;
    private final Duration fallback;

    private PageCache(Cache cache, Clock clock, Duration fallback) {
        this.cache = cache;
        this.clock = clock;
        this.fallback = fallback;
    }

    /** Keeps responses for as long as their {@code s-maxage}, {@code max-age} or {@code Expires} says. */
    public static PageCache create(Cache cache, Clock clock) {
        return new PageCache(cache, clock, Duration.ZERO);
    }

    /** Also keeps, for this long, responses that say nothing. */
    public PageCache byDefaultFor(Duration lifetime) {
        return new PageCache(cache, clock, lifetime);
    }

    @Override
    public boolean shouldContinue(Request request) {
        return !Replay.isWatched(request);
    }

    @Override
    public Response process(Request request, Next next) {
        var url = "page " + Digests.hex(request.absoluteUrl(request.target()));
        if (!request.isSafe()) {
            var response = next.handle(request);
            if (response.status() < 400) {
                cache.put(url, new Variants(List.of(), Tokens.random(9)), PASS_FOR);
            }
            return response;
        }
        var asked = CacheControl.of(request.headers());
        if (request.method().equals("OPTIONS")
                || asked.has("no-store")
                || Stream.of("Authorization", "Range", "Upgrade").anyMatch(request.headers()::has)
                || isPersonal(request.dependencies())) {
            return next.handle(request);
        }
        Supplier<Optional<Response>> lookUp =
                () -> asked.has("no-cache") ? Optional.empty() : lookUp(url, request, asked);
        Supplier<Response> fill = () -> keep(url, request, next.handle(request));
        // A waiter that finds the page cannot be kept leaves the queue before it runs its own handler.
        return cache.<Supplier<Response>>fill(
                        url,
                        () -> lookUp.get()
                                .<Supplier<Response>>map(hit -> () -> hit)
                                .or(() ->
                                        cache.get(url + " pass", Boolean.class).map(_ -> fill)),
                        () -> {
                            var filled = fill.get();
                            return () -> filled;
                        })
                .get();
    }

    private Optional<Response> lookUp(String url, Request request, CacheControl asked) {
        return cache.get(url, Variants.class)
                .flatMap(variants -> cache.get(key(url, variants, request), Page.class))
                .flatMap(page -> served(page, asked));
    }

    /** Nothing if the page is older than the client accepts. */
    private Optional<Response> served(Page page, CacheControl asked) {
        var age = Duration.between(page.stored, clock.instant());
        if (age.plus(asked.seconds("min-fresh").orElse(Duration.ZERO)).compareTo(page.lifetime) >= 0
                || asked.seconds("max-age")
                        .filter(limit -> age.compareTo(limit) >= 0)
                        .isPresent()) {
            return Optional.empty();
        }
        var headers = Headers.empty();
        for (int i = 0; i < page.headers.size(); i += 2) {
            headers = headers.plus(page.headers.get(i), page.headers.get(i + 1));
        }
        return Optional.of(Response.of(page.status)
                .withHeaders(headers.with("Age", Long.toString(Math.max(0, age.toSeconds()))))
                .withContent(new Content.Bytes(Base64.getDecoder().decode(page.base64))));
    }

    private Response keep(String url, Request request, Response given) {
        var response = request.dependencies().stream().reduce(given, Response::varying, (first, _) -> first);
        var vary = response.headers().items("Vary");
        var said = CacheControl.of(response.headers());
        var now = clock.instant();
        var lifetime = said.seconds("s-maxage")
                .or(() -> said.seconds("max-age"))
                .or(() -> response.header("Expires")
                        .map(_ -> Duration.between(
                                now, response.headers().date("Expires").orElse(now))))
                .orElse(fallback);
        if (!lifetime.isPositive()
                || !CACHEABLE.contains(response.status())
                || Stream.of("private", "no-store", "no-cache").anyMatch(said::has)
                || response.headers().has("Set-Cookie")
                || isPersonal(vary)
                || !(response.content() instanceof Content.Bytes content)
                || content.bytes().length > MAX_BYTES) {
            cache.put(url + " pass", true, PASS_FOR);
            return response;
        }
        var variants = cache.get(url, Variants.class)
                .filter(known -> known.headers.equals(vary))
                .orElseGet(() -> new Variants(vary, Tokens.random(9)));
        var headers = new ArrayList<String>();
        response.headers().forEach((name, value) -> headers.addAll(List.of(name, value)));
        cache.put(
                key(url, variants, request),
                new Page(
                        response.status(), headers, Base64.getEncoder().encodeToString(content.bytes()), now, lifetime),
                lifetime);
        cache.put(url, variants, lifetime);
        return response;
    }

    private static boolean isPersonal(Collection<String> vary) {
        return vary.stream().anyMatch(name -> name.matches("(?i)\\*|cookie|authorization"));
    }

    private static String key(String url, Variants variants, Request request) {
        return url + " " + variants.mark + " "
                + Digests.hex(variants.headers.stream()
                        .map(name -> String.join(",", request.headers().all(name)))
                        .collect(joining("\n")));
    }
}
