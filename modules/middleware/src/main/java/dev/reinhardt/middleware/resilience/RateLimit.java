package dev.reinhardt.middleware.resilience;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.cache.Rate;
import dev.reinhardt.cache.RateLimiter;
import dev.reinhardt.cache.Stores;
import dev.reinhardt.core.errors.ErrorKind;
import dev.reinhardt.core.errors.ReinhardtException;
import dev.reinhardt.core.errors.ThrottledException;
import dev.reinhardt.core.inject.Injector;
import dev.reinhardt.core.internal.Internal;
import dev.reinhardt.http.Middleware;
import dev.reinhardt.http.Next;
import dev.reinhardt.http.Request;
import dev.reinhardt.http.Response;
import dev.reinhardt.http.Route;
import dev.reinhardt.http.internal.AddressRanges;
import dev.reinhardt.http.internal.Replay;
import dev.reinhardt.middleware.Placed;
import dev.reinhardt.middleware.security.Authenticating;
import dev.reinhardt.middleware.security.Cors;
import java.time.Clock;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Answers 429 with {@code Retry-After} once a key has used up its rate. Immutable. */
public final class RateLimit implements Placed {
    /** The usual keys. An IPv6 client is counted by its /64. */
    public enum By implements Function<Request, String> {
        ADDRESS,
        USER,
        ROUTE;

        @Override
        public String apply(Request request) {
            return switch (this) {
                case ADDRESS -> AddressRanges.clientKey(request.clientAddress());
                case USER ->
                    request.get(Authenticating.USER_KEY)
                            .flatMap(Supplier::get)
                            .map(key -> "user " + key)
                            .orElseGet(() -> ADDRESS.apply(request));
                case ROUTE -> request.route().map(Route::toString).orElse("none");
            };
        }
    }

    private static final Logger LOG = LoggerFactory.getLogger(RateLimit.class);

    private final RateLimiter limiter;
    private final Function<Request, String> key;
    private final boolean failOpen;

    private RateLimit(RateLimiter limiter, Function<Request, String> key, boolean failOpen) {
        this.limiter = limiter;
        this.key = key;
        this.failOpen = failOpen;
    }

    /** While the limiter's store is down, requests get a 503. */
    public static RateLimit create(RateLimiter limiter, Function<Request, String> key) {
        return new RateLimit(limiter, key, false);
    }

    /** For {@link Throttle}: a quota of the route's own for each user or address, counted where the settings say. */
    public static Middleware perRoute(String rate) {
        var parsed = Rate.parse(rate);
        var limit = new AtomicReference<@Nullable RateLimit>();
        return (request, next) -> requireNonNull(limit.updateAndGet(known -> known != null
                        ? known
                        : configured(
                                request.injector(),
                                parsed,
                                asked -> By.ROUTE.apply(asked) + " " + By.USER.apply(asked))))
                .process(request, next);
    }

    /** A limit with the algorithm and the store of the project's settings. */
    @Internal
    public static RateLimit configured(Injector injector, Rate rate, Function<Request, String> key) {
        var settings = injector.get(RateLimitSettings.class);
        return create(
                        RateLimiter.create(
                                injector.get(Stores.class).get(settings.backend(), "rate"),
                                rate,
                                settings.algorithm(),
                                injector.get(Clock.class)),
                        key)
                .failOpen(settings.failOpen());
    }

    /** Whether requests get through while the store is down. */
    public RateLimit failOpen(boolean failOpen) {
        return new RateLimit(limiter, key, failOpen);
    }

    @Override
    public List<Class<? extends Middleware>> needs() {
        return key.equals(By.USER) ? List.of(Authenticating.class) : List.of();
    }

    @Override
    public List<Class<? extends Middleware>> follows() {
        return List.of(Cors.class);
    }

    @Override
    public boolean shouldContinue(Request request) {
        // A live query's later runs are not the visitor's doing. Only a route's own quota counts them.
        return !Replay.isRepeat(request) || !request.dispatcher().middleware().contains(this);
    }

    @Override
    public Response process(Request request, Next next) {
        var name = key.apply(request);
        RateLimiter.Decision decision;
        try {
            decision = limiter.acquire(name);
        } catch (ReinhardtException e) {
            if (!failOpen || e.kind() != ErrorKind.UNAVAILABLE) {
                throw e;
            }
            LOG.warn("The rate limit is skipped: {}", e.getMessage());
            return next.handle(request);
        }
        return (decision.allowed()
                        ? next.handle(request)
                        : request.dispatcher().error(request, new ThrottledException(decision.retryAfter())))
                .withDefaultHeader(
                        "RateLimit-Limit", Integer.toString(limiter.rate().count()))
                .withDefaultHeader("RateLimit-Remaining", Integer.toString(decision.remaining()));
    }
}
