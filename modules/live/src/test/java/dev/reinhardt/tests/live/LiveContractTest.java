package dev.reinhardt.tests.live;

import static dev.reinhardt.tests.live.Restaurant.next;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reinhardt.core.Tokens;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.policy.Viewers;
import dev.reinhardt.live.Channels;
import dev.reinhardt.live.Delivery;
import dev.reinhardt.live.LiveQueries;
import dev.reinhardt.live.Topic;
import dev.reinhardt.testkit.TestApp;
import dev.reinhardt.tests.live.Restaurant.Call;
import dev.reinhardt.tests.live.Restaurant.Dish;
import dev.reinhardt.tests.support.Parallel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** What every broker must do. One instance writes, and the other watches. */
@ParameterizedClass
@MethodSource("dev.reinhardt.tests.live.Pair#brokers")
@Tag("databases")
@Tag("pooler")
class LiveContractTest {
    private static Pair pair;

    @Parameter
    String broker;

    private Database db;
    private LiveQueries live;

    @BeforeParameterizedClassInvocation
    static void start(String broker, @TempDir Path folder) throws IOException {
        pair = new Pair(broker, Files.createDirectory(folder.resolve(broker)), Map.of("live.buffer", 20));
    }

    @AfterParameterizedClassInvocation
    static void stop() {
        if (pair != null) {
            pair.close();
        }
        pair = null;
    }

    @BeforeEach
    void empty() {
        db = pair.one.db();
        live = pair.other.get(LiveQueries.class);
        Viewers.unrestricted(() -> Kitchens.objects(db).delete()
                + Specials.objects(db).withDeleted().purge()
                + Waiters.objects(db).delete());
    }

    private static Topic<Call> topic(TestApp app, String name) {
        return app.get(Channels.class).topic(name, Call.class);
    }

    private static Delivery<Call> message(String text, int number) {
        return new Delivery.Message<>(new Call(text, number));
    }

    /** Returns once the watching instance has dealt with all that was written before. */
    private void catchUp() throws InterruptedException {
        try (var follower =
                new Follower(pair.other, 0, there -> Specials.objects(there).count())) {
            for (int round = 0; round < 2; round++) {
                follower.reachesTheTruth("the last mark");
                Specials.of("Mark").save(db);
            }
            follower.reachesTheTruth("a mark");
        }
    }

    @Test
    void aMessageReachesBothInstancesAfterItsCommitAndNeverAfterARollback() throws Exception {
        var calls = topic(pair.one, "küche 1");
        try (var here = calls.subscribe();
                var there = topic(pair.other, "küche 1").subscribe()) {
            Database.Action<RuntimeException> undone = () -> {
                calls.publish(new Call("Undone", 0));
                throw new IllegalStateException();
            };
            topic(pair.one, "another").publish(new Call("Elsewhere", 0));
            assertThatThrownBy(() -> db.transaction(undone)).isInstanceOf(IllegalStateException.class);
            db.transaction(() -> {
                calls.publish(new Call("Twice\n'😀\0", 1));
                assertThatThrownBy(() -> db.transaction(undone)).isInstanceOf(IllegalStateException.class);
                calls.publish(new Call("Twice\n'😀\0", 1));
                assertThat(here.next(Duration.ofMillis(50))).isEmpty();
            });
            calls.publish(new Call("é".repeat(3480), 2));

            for (var feed : List.of(here, there)) {
                assertThat(List.of(next(feed), next(feed), next(feed)))
                        .containsExactly(
                                message("Twice\n'😀\0", 1), message("Twice\n'😀\0", 1), message("é".repeat(3480), 2));
            }
            assertThatThrownBy(() -> calls.publish(new Call("é".repeat(3500), 3)))
                    .hasMessageContaining("7000 bytes");
        }
    }

    @Test
    void manyPublishersLoseNothingAndASlowSubscriberIsToldWhatItLost() throws Exception {
        try (var slow = topic(pair.other, "rush").subscribe();
                var done = topic(pair.other, "done").subscribe()) {
            Parallel.run(4, cook -> {
                IntStream.range(0, 5)
                        .forEach(i ->
                                db.transaction(() -> topic(pair.one, "rush").publish(new Call("Cook " + cook, i))));
                return true;
            });
            var seen = new HashSet<Delivery<Call>>();
            for (int i = 0; i < 20; i++) {
                seen.add(next(slow));
            }
            assertThat(seen).hasSize(20).doesNotContain(new Delivery.Missed<>());

            db.transaction(() ->
                    IntStream.range(0, 30).forEach(i -> topic(pair.one, "rush").publish(new Call("Late", i))));
            pair.one.get(Channels.class).topic("done", String.class).publish("Not a call");
            assertThat(next(done)).isEqualTo(new Delivery.Missed<>());
            assertThat(List.of(next(slow), next(slow))).containsExactly(new Delivery.Missed<>(), message("Late", 10));
        }
    }

    @Test
    void membersAreSeenFromBothInstancesAndFollowedLive() throws Exception {
        try (var members = live.watch(topic(pair.other, "pass")::members)) {
            assertThat(next(members)).isEmpty();
            try (var _ = topic(pair.one, "pass").as("Ada").subscribe()) {
                assertThat(next(members)).containsExactly("Ada");
                topic(pair.one, "pass").as("Ada").subscribe().close();
                try (var _ = topic(pair.other, "pass").as("Bo").subscribe()) {
                    assertThat(next(members)).containsExactly("Ada", "Bo");
                }
                assertThat(next(members)).containsExactly("Ada");
            }
            assertThat(next(members)).isEmpty();
        }
    }

    @Test
    void aQuerySetYieldsOnlyWhenItsRowsOrThoseLoadedWithThemDiffer() throws Exception {
        var kitchen = Kitchens.of("One").save(db);
        var ticket = Follower.as(kitchen.id(), () -> Tickets.of(1).save(db));
        try (var feed = Follower.as(
                kitchen.id(),
                () -> live.watch(
                        Tickets.objects(pair.other.db()).with(Tickets.KITCHEN).with(Tickets.DISHES)))) {
            assertThat(next(feed)).containsExactly(ticket);
            Follower.as(kitchen.id(), () -> ticket.save(db));
            catchUp();
            kitchen.withName("Renamed").save(db);
            assertThat(next(feed).getFirst().kitchen().get().name()).isEqualTo("Renamed");
            Follower.as(kitchen.id(), () -> Dishes.of(ticket, 7).save(db));
            assertThat(next(feed).getFirst().dishes()).map(Dish::price).containsExactly(7);
        }
    }

    @Test
    void oneTenantsWritesRunNoQueryOfAnother() throws Exception {
        var busy = Kitchens.of("Busy").save(db);
        long quiet = Kitchens.of("Quiet").save(db).id();
        long own = Follower.as(quiet, () -> Tickets.of(1).save(db).id());
        catchUp();
        try (var byPolicy = new Follower(
                        pair.other,
                        quiet,
                        there -> Tickets.objects(there).with(Tickets.KITCHEN).list());
                var byKey = new Follower(
                        pair.other, 0, there -> Kitchens.objects(there).get(quiet));
                var byParent = new Follower(
                        pair.other,
                        quiet,
                        there -> Dishes.objects(there)
                                .filter(Dishes.TICKET.eq(own))
                                .count())) {
            Viewers.unrestricted(() -> {
                var ticket = Tickets.of(1)
                        .withKitchen(busy.ref())
                        .save(db)
                        .withSeat(2)
                        .save(db);
                Dishes.of(ticket, 3).save(db);
                Dishes.objects(db).filter(Dishes.PRICE.eq(3)).update(Dishes.PRICE.set(Dishes.PRICE.plus(1)));
                Tickets.objects(db).filter(Tickets.SEAT.gt(1)).update(Tickets.SEAT.set(9));
                Kitchens.of("Third").save(db);
                busy.delete(db);
            });
            catchUp();

            assertThat(List.of(byPolicy, byKey, byParent))
                    .map(follower -> follower.runs.get())
                    .containsOnly(1);
        }
    }

    @Test
    void rawWritesAreFollowedOnceTheyAreNamed() throws Exception {
        var kitchen = Kitchens.of("Before").save(db);
        try (var follower = new Follower(
                pair.other,
                0,
                there -> there.sql("SELECT name FROM kitchens_kitchen WHERE id = ?", kitchen.id())
                        .list(String.class))) {
            for (Runnable naming : List.<Runnable>of(
                    () -> db.changed(Kitchens.MODEL),
                    () -> db.changed(Kitchens.MODEL, Kitchens.ID.eq(kitchen.id())),
                    () -> assertThat(pair.one
                                    .manage("changed", "kitchens.Kitchen")
                                    .status())
                            .isZero())) {
                catchUp();
                db.sql("UPDATE kitchens_kitchen SET name = ?", Tokens.random(6)).execute();
                naming.run();
                follower.reachesTheTruth("raw SQL");
            }
        }
    }

    @Test
    void afterEachRandomWriteEveryQueryReachesTheTruth() throws Exception {
        var kitchens = Stream.of("A", "B", "C")
                .map(name -> Kitchens.of(name).save(db).id())
                .toList();
        var writes = new RandomWrites(db, kitchens, new Random(29));
        var followers = new ArrayList<Follower>();
        try {
            for (long viewer : List.of(0L, kitchens.getFirst())) {
                writes.queries().forEach(query -> followers.add(new Follower(pair.other, viewer, query)));
            }
            for (int step = 0; step < 60; step++) {
                var done = step + ": " + writes.write(step);
                for (var follower : followers) {
                    follower.reachesTheTruth("step " + done + ", query " + followers.indexOf(follower));
                }
            }
        } finally {
            followers.forEach(Follower::close);
        }
    }
}
