package dev.reinhardt.tests.middleware;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reinhardt.cache.Backend;
import dev.reinhardt.cache.Cache;
import dev.reinhardt.cache.CacheSettings;
import dev.reinhardt.cache.Rate;
import dev.reinhardt.cache.RateLimiter;
import dev.reinhardt.cache.Store;
import dev.reinhardt.cache.Stores;
import dev.reinhardt.core.Tokens;
import dev.reinhardt.db.Database;
import dev.reinhardt.http.Request;
import dev.reinhardt.http.Response;
import dev.reinhardt.http.Route;
import dev.reinhardt.http.Router;
import dev.reinhardt.http.RoutesPart;
import dev.reinhardt.middleware.resilience.RateLimit;
import dev.reinhardt.middleware.session.Session;
import dev.reinhardt.settings.Engine;
import dev.reinhardt.settings.Settings;
import dev.reinhardt.tests.support.Child;
import dev.reinhardt.tests.support.EachEngine;
import dev.reinhardt.tests.support.Parallel;
import dev.reinhardt.tests.support.Services;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;

@Tag("databases")
class ResilienceTest extends OverASocket {
    @TempDir
    Path folder;

    @Test
    void thereIsNoQuotaUntilOneIsSetAndThenEachKeyHasItsOwn() {
        var free = start(HELLO);
        IntStream.range(0, 50).forEach(_ -> free.get("/").expect(200));
        var client = start(HELLO, "rate_limit.rate=2/m", "http.trusted_proxies=[127.0.0.1]");
        assertThat(Stream.of("2001:db8::1", "2001:db8::2", "2001:db8::3", "192.0.2.1")
                        .map(address -> send(client, "GET", "/", "X-Forwarded-For", address))
                        .map(response -> response.status()
                                + response.header("Retry-After").orElse("")))
                .containsExactly("200", "200", "42960", "200");
        var byRoute = start(
                (router, _) -> router.get("/a/{n}", _ -> Response.ok())
                        .add(Route.of("GET", "/b", _ -> Response.ok()).with(RateLimit.perRoute("1/m"))),
                "rate_limit.rate=2/m",
                "rate_limit.by=route");
        assertThat(Stream.of("/a/1", "/a/2", "/a/3", "/b", "/b")
                        .map(path -> byRoute.get(path).status()))
                .containsExactly(200, 200, 429, 200, 429);
    }

    /** Sends a request from each of a million addresses, in a JVM of its own. */
    static final class Crowd {
        public static void main(String[] arguments) throws Exception {
            var limit = RateLimit.create(
                    RateLimiter.create(
                            Store.inMemory(
                                    Settings.defaults(CacheSettings.class).maxMemory(), Clock.systemUTC()),
                            Rate.parse("5/h"),
                            RateLimiter.Algorithm.SLIDING_WINDOW,
                            Clock.systemUTC()),
                    RateLimit.By.ADDRESS);
            var dispatcher =
                    Router.create().with(limit).get("/", _ -> Response.ok()).build();
            int admitted = 0;
            for (int i = 0; i < 1_000_000; i++) {
                admitted += dispatcher
                                        .handle(Request.builder("GET", "/")
                                                .from(InetAddress.getByAddress(ByteBuffer.allocate(4)
                                                        .putInt(i)
                                                        .array()))
                                                .build())
                                        .status()
                                == 200
                        ? 1
                        : 0;
            }
            System.out.println("admitted " + admitted);
        }
    }

    @Test
    void aMillionClientsFitInA96MegabyteHeap() throws Exception {
        try (var child = Child.java(folder, Map.of(), List.of("-Xmx96m"), Crowd.class)) {
            assertThat(child.succeed()).contains("admitted 1000000");
        }
    }

    @Test
    void aCircuitOpensProbesAndCloses() {
        var broken = new AtomicBoolean(true);
        var calls = new AtomicInteger();
        var client = start(
                (router, _) -> router.get("/other", _ -> Response.ok())
                        .get("/", _ -> Response.of(calls.incrementAndGet() % 2 == 0 && broken.get() ? 500 : 200)),
                "middleware.break_at=0.5");
        IntStream.range(0, 20).forEach(_ -> client.get("/"));
        assertThat(client.get("/").expect(503).header("Retry-After")).contains("30");
        client.get("/other").expect(200);
        app.clock().advance(Duration.ofSeconds(30));
        assertThat(IntStream.range(0, 3).mapToObj(_ -> client.get("/").status()))
                .containsExactly(200, 500, 503);
        broken.set(false);
        app.clock().advance(Duration.ofSeconds(30));
        IntStream.range(0, 10).forEach(_ -> client.get("/").expect(200));
    }

    @ParameterizedTest
    @EachEngine
    void aTimeoutCancelsTheSqlAndRollsBack(Engine engine) throws Exception {
        var endless = engine == Engine.SQLITE
                ? "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT COUNT(*) FROM n"
                : engine == Engine.MYSQL ? "SELECT SLEEP(600)" : "SELECT pg_sleep(600)";
        var client = start(Services.project(
                        (router, in) -> router.get(
                                "/{how}",
                                request -> in.get(Database.class).transaction(() -> {
                                    in.get(Stores.class)
                                            .get(Backend.DATABASE, "x")
                                            .put("k", new byte[1], Duration.ofHours(1));
                                    if (request.path().equals("/sql")) {
                                        in.get(Database.class).sql(endless).list(String.class);
                                    } else if (request.path().equals("/sleep")) {
                                        Thread.sleep(Duration.ofMinutes(10));
                                    }
                                    return Response.ok();
                                })),
                        "middleware.timeout=1s")
                .engine(engine));
        client.get("/sql").expect(504);
        client.get("/sleep").expect(504);
        assertThat(Stores.MODEL.objects(app.db()).count()).isZero();
        if (engine != Engine.SQLITE) {
            Parallel.await(() -> app.db()
                    .sql(
                            engine == Engine.MYSQL
                                    ? "SELECT 1 FROM information_schema.processlist WHERE info = ?"
                                    : "SELECT 1 FROM pg_stat_activity WHERE state = 'active' AND query = ?",
                            endless)
                    .list(Integer.class)
                    .isEmpty());
        }
        client.get("/quick").expect(200);
    }

    @Test
    void whileRedisIsDownEachUserOfItHasItsAnswerAndAllRecover() throws Exception {
        Services.redis();
        int port = Child.freePort();
        RoutesPart routes = (router, in) -> router.get(
                        "/cache",
                        _ -> Response.text(
                                in.get(Cache.class).get("k", String.class, Duration.ofMinutes(1), () -> "computed")))
                .get("/session", request -> {
                    Session.of(request).put("k", Tokens.random());
                    return Response.ok();
                })
                .add(Route.of("GET", "/limited", _ -> Response.ok()).with(RateLimit.perRoute("100/s")));
        var settings = List.of(
                "redis.url=redis://127.0.0.1:" + port,
                "cache.backend=redis",
                "session.backend=redis",
                "rate_limit.backend=redis");
        start(Services.project(routes, settings.toArray(String[]::new)).set("rate_limit.fail_open", true))
                .get("/limited")
                .expect(200);
        var client = start(routes, settings.toArray(String[]::new));
        Supplier<List<Integer>> statuses = () -> Stream.of("/cache", "/session", "/limited")
                .map(path -> client.get(path).status())
                .toList();
        for (int round = 0; round < 2; round++) {
            assertThat(statuses.get()).containsExactly(200, 503, 503);
            try (var redis = Child.of(
                    folder, Map.of(), "redis-server", "--bind", "127.0.0.1", "--port", "" + port, "--save", "")) {
                redis.await("Ready to accept");
                assertThat(statuses.get()).containsOnly(200);
            }
        }
    }
}
