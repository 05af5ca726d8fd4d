package dev.reinhardt.tests.live;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reinhardt.auth.Accounts;
import dev.reinhardt.auth.Group;
import dev.reinhardt.auth.Groups;
import dev.reinhardt.auth.User;
import dev.reinhardt.auth.Users;
import dev.reinhardt.live.Channels;
import dev.reinhardt.testkit.TestClient;
import dev.reinhardt.tests.support.Parallel;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Streams over a real socket. They are served by one instance, and all else happens in the other. */
class StreamsTest {
    private static final String BOARD = "{\"url\":\"/guarded/board\"}";

    @TempDir
    Path folder;

    private Pair pair;
    private Group group;
    private User ada;
    private TestClient client;

    private void start(Map<String, Object> settings) {
        pair = new Pair("SQLITE", folder, settings);
        group = Groups.of("Cooks")
                .withPermissions(Set.of("kitchens.view_special"))
                .save(pair.one.db());
        ada = (User) pair.one.get(Accounts.class).create("ada", "", "a long password");
        Users.GROUPS.add(pair.one.db(), ada, List.of(group));
        client = logIn();
    }

    private TestClient logIn() {
        var fresh = pair.one.client();
        fresh.submit("/accounts/login/", Map.of("username", "ada", "password", "a long password"))
                .expect(302);
        return fresh;
    }

    @AfterEach
    void stop() {
        pair.close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "logout",
                "logout with a cookie session",
                "logout from another device",
                "permission",
                "group",
                "deactivation",
                "expiry"
            })
    void everyKindOfStreamEndsWithTheVisitorsAccess(String loss) throws Exception {
        start(
                switch (loss) {
                    case "logout with a cookie session" -> Map.of("session.backend", "cookie");
                    case "logout from another device" -> Map.of("accounts.session_list", true);
                    case "expiry" -> Map.of("live.refresh", "50ms");
                    default -> Map.of();
                });
        var db = pair.one.db();
        var socket = new Socket();
        try (var results = new Events(Events.to(pair.other, "/guarded/specials", client));
                var calls = new Events(Events.to(pair.other, "/guarded/calls", client));
                var page = new Events(Events.toParts(pair.other, BOARD, client));
                var http = socket.open()) {
            assertThat(List.of(results.next(), calls.next(), socket.next()))
                    .containsExactly("data: []", "id: joined", "{\"type\":\"joined\"}");
            assertThat(page.next()).contains("\"status\":200");
            assertThat(pair.one.get(Channels.class).topic("calls", String.class).members())
                    .containsExactly("ada");

            switch (loss) {
                case "permission" ->
                    db.transaction(() -> {
                        pair.one
                                .get(Channels.class)
                                .topic("calls", String.class)
                                .publish("Not for Ada");
                        group.withPermissions(Set.of()).save(db);
                    });
                case "group" -> Users.GROUPS.set(db, ada, List.of());
                case "deactivation" -> Users.objects(db).update(Users.ACTIVE.set(false));
                case "expiry" -> pair.other.clock().advance(Duration.ofDays(100));
                case "logout from another device" ->
                    logIn().submit("/accounts/sessions/", Map.of("remove", "others"))
                            .expect(302);
                default -> client.submit("/accounts/logout/", Map.of()).expect(302);
            }

            assertThat(List.of(results.next(), calls.next(), page.next(), socket.next()))
                    .containsExactly(Events.END, Events.END, Events.END, "1008");
            Parallel.await(() -> pair.one
                    .get(Channels.class)
                    .topic("calls", String.class)
                    .members()
                    .isEmpty());
            http.shutdownNow();
        }
    }

    @Test
    void aTopicReachesEventStreamsAndSocketsAndAQuietSocketStaysOpen() throws Exception {
        start(Map.of("server.idle_timeout", "1s"));
        var socket = new Socket();
        try (var calls = new Events(
                        Events.to(pair.other, "/guarded/calls", client).header("Last-Event-ID", "joined"));
                var http = socket.open()) {
            assertThat(List.of(calls.next(), calls.next(), calls.next()))
                    .containsExactly("id: joined", "event: missed", "data: {}");
            socket.next();
            socket.pings.acquire(6);
            socket.socket.sendText("Two\nteas", true).join();

            var json = "{\"text\":\"Two\\nteas\",\"number\":0}";
            assertThat(List.of(calls.next(), socket.next()))
                    .containsExactly("data: " + json, "{\"type\":\"message\",\"data\":" + json + "}");
            http.shutdownNow();
        }
    }

    @Test
    void aPagesPartsShareAStreamAndOnlyThoseThatMayBeSeenAreFollowed() throws Exception {
        start(Map.of("middleware.page_cache", true, "rate_limit.rate", "8/h"));
        var visitor = pair.other.client();
        assertThat(visitor.get("/board").text()).contains("<div id=\"names\" data-live-url=\"/board\"");
        try (var page = new Events(Events.toParts(
                pair.other, BOARD + ",{\"function\":\"add\",\"arguments\":\"{}\"},{\"url\":\"/board\"}", visitor))) {
            assertThat(page.next()).contains("\"part\":0,\"status\":302,\"body\":\"\",\"last\":true");
            assertThat(page.next()).contains("\"part\":1,\"status\":400", "it must only read");
            assertThat(page.next()).contains("\"part\":2,\"status\":200", "[]");
            for (int i = 0; i < 10; i++) {
                Specials.objects(pair.one.db()).update(Specials.NAME.set(Specials.NAME));
                Specials.of("Soup " + i).save(pair.one.db());
                assertThat(page.next()).contains("Soup " + i).doesNotContain("Added");
            }
        }
    }

    @Test
    void whereEveryRouteNeedsALoginEachPartIsRefusedAndTheBrowserIsNotAskedForAPassword() throws Exception {
        start(Map.of("auth.login_required", true, "auth.schemes", List.of("basic")));
        try (var page = new Events(Events.toParts(pair.other, "{\"url\":\"/board\"}", pair.other.client()))) {
            assertThat(page.next()).contains("\"part\":0,\"status\":302,\"body\":\"\",\"last\":true");
            assertThat(page.next()).isEqualTo(Events.END);
        }
    }

    @Test
    void eachPartCountsAgainstTheRateLimitAndAFullProcessSaysSo() throws Exception {
        start(Map.of("rate_limit.rate", "3/h", "live.max_watchers", 3));
        var board = "{\"url\":\"/board\"}";
        try (var page = new Events(
                Events.toParts(pair.other, String.join(",", board, "{\"url\":\"/nothing\"}", board), client))) {
            assertThat(page.next()).contains("\"status\":200");
            assertThat(page.next()).contains("\"status\":404", "\"last\":true");
            assertThat(page.next()).contains("\"status\":429");
            assertThat(page.next()).isEqualTo(Events.END);
        }
        pair.other.clock().advance(Duration.ofHours(3));
        try (var page = new Events(Events.toParts(pair.other, String.join(",", board, board, board, board), client))) {
            assertThat(page.status).isEqualTo(503);
        }
    }

    @Test
    void theStreamOfPartsRefusesOtherSitesAndBadWishes() throws Exception {
        start(Map.of("live.max_result", "10B"));
        Map<HttpRequest.Builder, Integer> refused = Map.of(
                Events.toParts(pair.other, BOARD, client).header("Origin", "https://elsewhere.example"), 403,
                Events.toParts(pair.other, BOARD, client).setHeader("Content-Type", "text/plain"), 415,
                Events.toParts(pair.other, "{\"url\":\"https://elsewhere.example/\"}", client), 400,
                Events.toParts(pair.other, "{\"function\":\"../add\",\"arguments\":\"{}\"}", client), 400,
                Events.toParts(pair.other, String.join(",", Collections.nCopies(101, BOARD)), client), 400);
        for (var entry : refused.entrySet()) {
            try (var events = new Events(entry.getKey())) {
                assertThat(events.status).isEqualTo(entry.getValue());
            }
        }
        try (var events = new Events(Events.toParts(pair.other, BOARD, client))) {
            assertThat(events.next()).contains("too large");
        }
    }

    private final class Socket implements WebSocket.Listener {
        final Semaphore pings = new Semaphore(0);
        WebSocket socket;

        private final BlockingQueue<String> texts = new LinkedBlockingQueue<>();

        HttpClient open() {
            var http = HttpClient.newHttpClient();
            socket = http.newWebSocketBuilder()
                    .header("Cookie", Events.cookies(client))
                    .buildAsync(URI.create("ws://127.0.0.1:" + pair.other.url().getPort() + "/guarded/socket"), this)
                    .join();
            socket.request(Long.MAX_VALUE);
            return http;
        }

        String next() throws InterruptedException {
            return texts.poll(1, TimeUnit.MINUTES);
        }

        @Override
        public CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
            texts.add(text.toString());
            return null;
        }

        @Override
        public CompletionStage<?> onPing(WebSocket from, ByteBuffer message) {
            pings.release();
            return null;
        }

        @Override
        public CompletionStage<?> onClose(WebSocket from, int code, String reason) {
            texts.add(Integer.toString(code));
            return null;
        }
    }
}
