package dev.reinhardt.tests.live;

import static dev.reinhardt.tests.live.Restaurant.next;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.reinhardt.core.Installed;
import dev.reinhardt.core.errors.ReinhardtException;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.live.Channels;
import dev.reinhardt.live.Delivery;
import dev.reinhardt.live.LiveQueries;
import dev.reinhardt.migrations.Migrator;
import dev.reinhardt.settings.Engine;
import dev.reinhardt.testkit.TestApp;
import dev.reinhardt.tests.support.Child;
import dev.reinhardt.tests.support.OwnServer;
import dev.reinhardt.tests.support.Parallel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** With servers of its own, which it restarts. */
class OutageTest {
    @TempDir
    Path folder;

    @Test
    void everyWatcherEndsOnTheTrueStateAfterRestartsOfPostgresAndRedis() throws Exception {
        try (var postgres = new OwnServer("postgresql", folder.resolve("postgres"));
                var redis = new OwnServer("redis", folder.resolve("redis"))) {
            for (var broker : List.of("database", "redis")) {
                Map<String, Object> settings = Map.of(
                        "database.url",
                        postgres.url(),
                        "redis.url",
                        redis.url(),
                        "redis.prefix",
                        "own:",
                        "live.broker",
                        broker,
                        "database.timeout",
                        "250ms");
                try (var writer = Pair.start(settings);
                        var reader = Pair.start(settings)) {
                    if (broker.equals("database")) {
                        Migrator.createTables(writer.db(), ModelType.allOf(writer.get(Installed.class)));
                    }
                    survive(writer, reader, broker.equals("redis") ? List.of(redis, postgres) : List.of(postgres));
                }
            }
        }
    }

    private static void survive(TestApp writer, TestApp reader, List<OwnServer> servers) throws Exception {
        var followers = Stream.of(writer, reader)
                .flatMap(app -> IntStream.range(0, 10)
                        .mapToObj(i -> new Follower(
                                app,
                                0,
                                db -> Specials.objects(db)
                                        .filter(Specials.NAME.eq("Soup " + i))
                                        .count())))
                .toList();
        try (var calls = reader.get(Channels.class).topic("calls", String.class).subscribe();
                var stream = new Events(Events.to(reader, "/specials", reader.client()))) {
            for (var server : servers) {
                var restarted = new AtomicBoolean();
                var writing = Thread.ofVirtual().start(() -> write(writer.db(), restarted));
                server.restart();
                restarted.set(true);
                writing.join();
                awaitAnswer(reader.db());
                for (var follower : followers) {
                    follower.reachesTheTruth("a restart");
                }
            }
            assertThat(next(calls)).isEqualTo(new Delivery.Missed<>());
            Specials.of("The last").save(writer.db());
            for (var line = stream.next(); !line.contains("The last"); line = stream.next()) {
                assertThat(line).startsWith("data: [");
            }
        }
    }

    /** It stops at its first success after the restart, which is likely to come before the listeners are back. */
    private static void write(Database db, AtomicBoolean restarted) {
        boolean done = false;
        for (int i = 0; !done; i++) {
            try {
                boolean last = restarted.get();
                Specials.of("Soup " + i % 10).save(db);
                done = last;
            } catch (ReinhardtException e) {
                done = false;
            }
            LockSupport.parkNanos(5_000_000);
        }
    }

    /** Each idle connection is as dead as the server that it led to. */
    private static void awaitAnswer(Database db) throws Exception {
        Parallel.await(() -> catchThrowable(() -> Specials.objects(db).count()) == null);
    }

    @Test
    void theMembersOfAKilledProcessLeave() throws Exception {
        try (var pair = new Pair("SQLITE", folder, Map.of("live.presence_timeout", "2s"));
                var members = pair.one
                        .get(LiveQueries.class)
                        .watch(pair.one.get(Channels.class).topic("pass", String.class)::members)) {
            assertThat(next(members)).isEmpty();
            try (var _ =
                    Child.java(folder, Map.of(), List.of(), Member.class, "sqlite://" + folder.resolve("live.db"))) {
                assertThat(next(members)).containsExactly("Ada");
            }
            assertThat(next(members)).isEmpty();
        }
    }

    static final class Member {
        static void main(String[] arguments) throws InterruptedException {
            Pair.start(Map.of("database.url", arguments[0], "live.presence_timeout", "2s"))
                    .get(Channels.class)
                    .topic("pass", String.class)
                    .as("Ada")
                    .subscribe();
            Thread.sleep(Duration.ofMinutes(5));
        }
    }

    @Test
    void anotherProgramCanNotifyAndANoticeThatCannotBeReadCountsAsMissed() throws Exception {
        try (var app = Restaurant.project().engine(Engine.POSTGRESQL).start();
                var follower = new Follower(app, 0, db -> Kitchens.objects(db).count());
                var calls = app.get(Channels.class).topic("calls", String.class).subscribe()) {
            app.db()
                    .sql("INSERT INTO kitchens_kitchen (name) VALUES ('Outside')")
                    .execute();
            app.db()
                    .sql("NOTIFY reinhardt_live, '{\"format\":1,\"changed\":[{\"table\":\"kitchens_kitchen\"}]}'")
                    .execute();
            follower.reachesTheTruth("a notice from outside");
            for (var notice : List.of(
                    "",
                    "{",
                    "[]",
                    "{\"format\":2}",
                    "{\"format\":1,\"changed\":[{\"table\":[],\"rows\":{\"id\":[\"x\"]}}]}")) {
                app.db().sql("SELECT pg_notify('reinhardt_live', ?)", notice).execute();
                assertThat(next(calls)).as(notice).isEqualTo(new Delivery.Missed<>());
            }
        }
    }
}
