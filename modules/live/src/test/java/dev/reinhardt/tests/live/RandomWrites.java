package dev.reinhardt.tests.live;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reinhardt.db.ConstraintException;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.QuerySet;
import dev.reinhardt.db.Ref;
import dev.reinhardt.db.policy.Viewers;
import dev.reinhardt.tests.live.Restaurant.Kitchen;
import dev.reinhardt.tests.live.Restaurant.Ticket;
import dev.reinhardt.tests.live.Restaurant.Waiter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;

/** Each way to write a table, and each way to read one, over a few rows that they have in common. */
final class RandomWrites {
    private final Database db;
    private final List<Long> kitchens;
    private final Random random;
    private final Ticket kept;
    private final Waiter waiter;
    private final List<Map.Entry<String, Runnable>> ways;

    RandomWrites(Database db, List<Long> kitchens, Random random) {
        this.db = db;
        this.kitchens = kitchens;
        this.random = random;
        this.waiter = Waiters.of("Kept").save(db);
        this.kept = Viewers.unrestricted(() -> ticket().withSeat(99).save(db));
        this.ways = new ArrayList<>(ways());
    }

    List<Function<Database, Object>> queries() {
        long first = kitchens.getFirst();
        return List.of(
                there -> Tickets.objects(there).list(),
                there -> Tickets.objects(there).filter(Tickets.SEAT.eq(1)).list(),
                there -> Tickets.objects(there)
                        .filter(Tickets.KITCHEN.eq(first), Tickets.SEAT.in(List.of(0, 2)))
                        .count(),
                there -> Tickets.objects(there)
                        .filter(Tickets.SEAT.eq(1).or(Tickets.KITCHEN.eq(first)))
                        .count(),
                there -> Tickets.objects(there).exclude(Tickets.SEAT.eq(1)).count(),
                there -> Tickets.objects(there).find(kept.id()),
                there -> Tickets.objects(there).filter(Tickets.WAITER.isNull()).count(),
                there -> Tickets.objects(there).with(Tickets.HELPERS).list().stream()
                        .map(ticket -> ticket.helpers().list())
                        .toList(),
                there -> Tickets.objects(there)
                        .annotate(Tickets.DISHES.count(), (ticket, dishes) -> List.of(ticket.id(), dishes)),
                there -> Dishes.objects(there).filter(Dishes.TICKET.eq(kept)).list(),
                there -> Dishes.objects(there)
                        .filter(Dishes.TICKET.matches(Tickets.SEAT.eq(2)))
                        .select(Dishes.PRICE.sum().orElse(0))
                        .get(),
                there -> Dishes.objects(there).count(),
                there -> Specials.objects(there).filter(Specials.NAME.eq("S1")).list(),
                there -> Kitchens.objects(there).filter(Kitchens.NAME.eq("K1")).exists());
    }

    /** Each way comes once in every pass. */
    String write(int step) {
        if (step % ways.size() == 0) {
            Collections.shuffle(ways, random);
        }
        var way = ways.get(step % ways.size());
        Viewers.unrestricted(() -> way.getValue().run());
        return way.getKey();
    }

    private List<Map.Entry<String, Runnable>> ways() {
        return List.of(
                way("create", () -> Dishes.of(ticket().save(db), 1).save(db)),
                way("createAll", () -> Tickets.objects(db).createAll(List.of(ticket(), ticket(), ticket()))),
                way("add dishes", () -> Dishes.objects(db).createAll(List.of(Dishes.of(any(), 2), Dishes.of(kept, 3)))),
                way("move by save", () -> any().withKitchen(kitchen()).save(db)),
                way(
                        "updateAll",
                        () -> Tickets.objects(db)
                                .updateAll(
                                        seated().list().stream()
                                                .map(each -> each.withSeat(seat()))
                                                .toList(),
                                        Tickets.SEAT)),
                way(
                        "update a constant",
                        () -> seated().update(Tickets.SEAT.set(seat()), Tickets.KITCHEN.set(kitchen()))),
                way(
                        "update by an expression",
                        () -> Tickets.objects(db)
                                .filter(Tickets.SEAT.eq(0))
                                .update(Tickets.SEAT.set(Tickets.SEAT.plus(1)))),
                way(
                        "update through a relation",
                        () -> Dishes.objects(db)
                                .filter(Dishes.TICKET.matches(Tickets.SEAT.eq(2)))
                                .update(Dishes.TICKET.set(kept))),
                way(
                        "insertFrom",
                        () -> Dishes.objects(db)
                                .insertFrom(seated(), Dishes.TICKET.from(Tickets.ID), Dishes.PRICE.from(Tickets.SEAT))),
                way("delete with a cascade", () -> seated().delete()),
                way(
                        "link",
                        () -> Tickets.HELPERS.set(
                                db, any(), List.of(waiter, Waiters.of("New").save(db)))),
                way(
                        "serve",
                        () -> any().withWaiter(Waiters.of("New").save(db).ref()).save(db)),
                way(
                        "delete a parent that is not live",
                        () -> Waiters.objects(db).filter(Waiters.NAME.eq("New")).delete()),
                way("getOrCreate", () -> {
                    var kitchen = Kitchens.objects(db)
                            .getOrCreate(Kitchens.of("K1"), Kitchens.NAME)
                            .row();
                    Dishes.of(ticket().withKitchen(kitchen.ref()).save(db), 5).save(db);
                }),
                way(
                        "delete two levels",
                        () -> Kitchens.objects(db)
                                .filter(Kitchens.NAME.eq("K1"))
                                .delete()),
                way("special", () -> Specials.of("S1").save(db)),
                way("soft delete", () -> Specials.objects(db).delete()),
                way("restore", () -> Specials.objects(db).restore()),
                way(
                        "after a savepoint",
                        () -> db.transaction(() -> {
                            assertThatThrownBy(() -> db.transaction(
                                            () -> Kitchens.of("A").save(db)))
                                    .isInstanceOf(ConstraintException.class);
                            ticket().save(db);
                        })));
    }

    private static Map.Entry<String, Runnable> way(String name, Runnable write) {
        return Map.entry(name, write);
    }

    private QuerySet<Ticket> seated() {
        return Tickets.objects(db).filter(Tickets.SEAT.eq(seat()), Tickets.ID.ne(kept.id()));
    }

    private Ticket any() {
        var all = Tickets.objects(db).filter(Tickets.KITCHEN.in(kitchens)).list();
        return all.get(random.nextInt(all.size()));
    }

    private Ticket ticket() {
        return Tickets.of(seat()).withKitchen(kitchen());
    }

    private Ref<Kitchen> kitchen() {
        return Kitchens.MODEL.refTo(kitchens.get(random.nextInt(kitchens.size())));
    }

    private int seat() {
        return random.nextInt(3);
    }
}
