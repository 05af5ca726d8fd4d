package dev.reinhardt.tests.live;

import static dev.reinhardt.tests.live.Restaurant.next;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reinhardt.core.errors.NotFoundException;
import dev.reinhardt.core.internal.Activity;
import dev.reinhardt.live.Channels;
import dev.reinhardt.live.LiveQueries;
import dev.reinhardt.testkit.TestApp;
import dev.reinhardt.tests.support.Logged;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What does not depend on the broker. */
class WatchingTest {
    @Test
    void aBurstIsMergedAndEqualStatementsRunOnceForAllWatchers() throws Exception {
        try (var app = Restaurant.project().set("live.merge_window", "200ms").start()) {
            var statements = new AtomicInteger();
            var feeds = IntStream.range(0, 200)
                    .mapToObj(_ -> app.get(LiveQueries.class)
                            .watch(() -> Activity.observed(
                                    (_, _, _) -> {
                                        statements.incrementAndGet();
                                        return _ -> {};
                                    },
                                    () -> Specials.objects(app.db()).list().size())))
                    .toList();
            statements.set(0);

            for (int i = 0; i < 100; i++) {
                Specials.of("Soup").save(app.db());
            }
            for (var feed : feeds) {
                for (int size = next(feed); size < 100; ) {
                    size = next(feed);
                }
            }
            assertThat(statements.get()).isBetween(1, 99);
        }
    }

    @Test
    void aModelThatIsNotLiveCostsItsWriterNothing() {
        try (var app = Restaurant.project().start()) {
            var waiter = Waiters.of("Ada").save(app.db());
            var statements = new ArrayList<String>();
            Activity.observed(
                    (sql, _, _) -> {
                        statements.add(sql);
                        return _ -> {};
                    },
                    () -> waiter.withName("Bo").save(app.db()));
            assertThat(statements).singleElement().asString().startsWith("UPDATE \"kitchens_waiter\"");
        }
    }

    @Test
    void aFailureIsThrownOnceAndTheFeedGoesOn() throws Exception {
        try (var app = Restaurant.project().start();
                var feed = app.get(LiveQueries.class)
                        .watch(() -> Specials.objects(app.db()).get(1).name())) {
            assertThatThrownBy(feed::next).isInstanceOf(NotFoundException.class);
            Specials.of("Soup").save(app.db());
            assertThat(next(feed)).isEqualTo("Soup");
        }
    }

    @Test
    void anOrderedMapDiffersWhenOnlyItsOrderDoes() throws Exception {
        try (var app = Restaurant.project().start()) {
            var first = Kitchens.of("A").save(app.db());
            var second = Kitchens.of("B").save(app.db());
            try (var feed = app.get(LiveQueries.class).watch(() -> {
                var ranking = new LinkedHashMap<Long, Boolean>();
                Kitchens.objects(app.db())
                        .orderBy(Kitchens.NAME.asc())
                        .list()
                        .forEach(kitchen -> ranking.put(kitchen.id(), true));
                return ranking;
            })) {
                assertThat(next(feed).keySet()).containsExactly(first.id(), second.id());
                first.withName("C").save(app.db());
                assertThat(next(feed).keySet()).containsExactly(second.id(), first.id());
            }
        }
    }

    @Test
    void mistakesAreNamed() {
        try (var app = Restaurant.project().set("live.max_watchers", 2).start();
                var logged = new Logged()) {
            var live = app.get(LiveQueries.class);
            var db = app.db();
            assertThatThrownBy(() -> live.watch(Waiters.objects(db))).hasMessageContaining("Mark it @Live");
            assertThatThrownBy(() -> db.transaction(() -> live.watch(Specials.objects(db))))
                    .hasMessageContaining("outside db.transaction");
            assertThatThrownBy(
                            () -> live.watch(() -> Specials.of("Soup").save(db)).next())
                    .hasMessageContaining("must only read");
            try (var raw = live.watch(() -> db.sql("UPDATE kitchens_kitchen SET name = 'x' RETURNING id")
                    .list(Long.class))) {
                assertThatThrownBy(raw::next).hasMessageContaining("must only read");
            }
            live.watch(() -> Waiters.objects(db).count());
            assertThat(logged.messages())
                    .anyMatch(line -> line.contains("kitchens_waiter, whose changes are not announced"));
            assertThatThrownBy(() -> live.watch(Specials.objects(db))).hasMessageContaining("live.max_watchers");
            assertThatThrownBy(() -> app.get(Channels.class).topic("#session.1", String.class))
                    .hasMessageContaining("cannot start with #");
            assertThatThrownBy(() -> app.get(Channels.class).topic("x".repeat(201), String.class))
                    .hasMessageContaining("200 characters");
            assertThat(app.manage("changed", "kitchens.Kitchn").err()).contains("kitchens.Kitchen");
        }
        try (var app = TestApp.of(() -> List.of(Specials.MODEL)).fromModels().start()) {
            assertThat(app.manage("check").out()).contains("Add LiveApp.class");
        }
    }

    @Test
    void aChangeTooLargeForANoticeStillNamesItsTenant() throws Exception {
        try (var app = Restaurant.project().start()) {
            long busy = Kitchens.of("Busy").save(app.db()).id();
            try (var own = new Follower(app, busy, db -> Tickets.objects(db).count());
                    var other = new Follower(
                            app, busy + 1, db -> Tickets.objects(db).count())) {
                Follower.as(
                        busy,
                        () -> Tickets.objects(app.db())
                                .createAll(IntStream.range(0, 900)
                                        .mapToObj(Tickets::of)
                                        .toList()));
                own.reachesTheTruth("many rows");
                Follower.as(busy, () -> Tickets.objects(app.db()).delete());
                own.reachesTheTruth("their delete");
                assertThat(other.runs).hasValue(1);
            }
        }
    }
}
