package dev.reinhardt.tests.policies;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reinhardt.core.errors.AuthorizationException;
import dev.reinhardt.core.errors.ConflictException;
import dev.reinhardt.core.errors.NotFoundException;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.history.RowHistory;
import dev.reinhardt.db.policy.Viewers;
import dev.reinhardt.db.query.Join;
import dev.reinhardt.db.query.Window;
import dev.reinhardt.settings.Engine;
import dev.reinhardt.tests.support.EachEngine;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;

/** Two firms do random things in one database. Each also does the same in a database of its own, and must not be able to tell the two apart. */
@Tag("databases")
class TwoTenantsTest {
    private static final int STEPS = 500;

    /** One firm's next move. It makes rows with keys of its own, and names those of either firm. */
    private record Move(int kind, long own, long one, long other, int number) {
        static Move of(Random random, int firm) {
            LongSupplier any = () -> (random.nextInt(4) == 0 ? 3 - firm : firm) * 100L + random.nextInt(3);
            return new Move(
                    random.nextInt(3) == 0 ? random.nextInt(5) : random.nextInt(34),
                    firm * 100L + random.nextInt(3),
                    any.getAsLong(),
                    any.getAsLong(),
                    random.nextInt(4));
        }

        Object play(Database db) {
            var clients = Clients.objects(db);
            var bills = Bills.objects(db);
            var items = Items.objects(db);
            var memos = Memos.objects(db);
            var name = "Name " + number;
            return switch (kind) {
                case 0 -> clients.create(Clients.of(name).withId(own).withRegion(Regions.ref(1)));
                case 1 -> bills.create(Bills.of(Clients.ref(one), number).withId(own));
                case 2 -> Labels.objects(db).create(Labels.of(name).withId(own));
                case 3 ->
                    Items.of(new Trade.Place(Bills.ref(one), number), number == 0 ? null : Labels.ref(other), name)
                            .save(db);
                case 4 ->
                    memos.upsert(
                            Memos.of(number == 0 ? Clients.ref(one) : null, number == 1 ? Memos.ref(other) : null, name)
                                    .withId(own));
                case 5 -> clients.filter(Clients.ID.eq(one)).update(Clients.NAME.set(name));
                case 6 -> bills.filter(Bills.ID.eq(one)).update(Bills.CLIENT.set(other), Bills.ISSUED.set(number == 0));
                case 7 ->
                    bills.filter(Bills.CLIENT.matches(Clients.NAME.eq(name)), Bills.AMOUNT.lt(10))
                            .update(Bills.AMOUNT.set(Bills.AMOUNT.plus(10)));
                case 8 ->
                    memos.update(Memos.TEXT.set(clients.filter(Clients.ID.eq(one))
                            .<Trade.Memo>scalar(Clients.NAME)
                            .orElse("none")));
                case 9 ->
                    memos.filter(Memos.ID.eq(one))
                            .update(Memos.PARENT.set(
                                    bills.filter(Bills.ID.eq(other)).<Trade.Memo, Long>scalar(Bills.CLIENT)));
                case 10 -> clients.filter(Clients.ID.eq(one)).delete();
                case 11 -> bills.filter(Bills.AMOUNT.eq(number)).delete();
                case 12 -> Labels.objects(db).filter(Labels.ID.eq(one)).delete();
                case 13 -> memos.filter(Memos.ID.eq(one)).delete();
                case 14 -> clients.filter(Clients.ID.in(List.of(one, other))).restore();
                case 15 -> bills.restore() + Labels.objects(db).restore();
                case 16 ->
                    clients.onlyDeleted().purge()
                            + bills.onlyDeleted().purge()
                            + items.onlyDeleted().purge();
                case 17 -> {
                    Clients.LABELS.set(db, Clients.ref(one), List.of(Labels.ref(other)));
                    yield Clients.LABELS.of(db, Clients.ref(one)).list();
                }
                case 18 -> clients.find(one);
                case 19 ->
                    clients.with(Clients.BILLS, Clients.LABELS).list().stream()
                            .map(client -> List.of(
                                    client.id(),
                                    client.bills().stream().toList(),
                                    client.labels().stream().toList()))
                            .toList();
                case 20 ->
                    bills.with(Bills.CLIENT).list().stream()
                            .map(bill -> bill.client().get().name())
                            .toList();
                case 21 ->
                    Regions.objects(db)
                            .select(Regions.CLIENTS.count(Clients.BILLS.exists()))
                            .list();
                case 22 ->
                    bills
                            .select(Bills.CLIENT.to(Clients.NAME), Bills.AMOUNT.sum(), (client, sum) -> client + sum)
                            .list()
                            .stream()
                            .sorted()
                            .toList();
                case 23 ->
                    items.select(Items.PLACE.BILL.to(Bills.CLIENT.to(Clients.FIRM.to(Firms.NAME))))
                            .list();
                case 24 ->
                    Regions.objects(db)
                            .filter(bills.filter(Bills.AMOUNT.eq(number))
                                    .existsWhere(Bills.CLIENT.to(Clients.REGION), Regions.ID))
                            .count();
                case 25 ->
                    memos.filter(Memos.ID.eq(one)).descendants(Memos.PARENT).list();
                case 26 ->
                    clients.withDeleted()
                            .orderBy(Clients.NAME.desc())
                            .limit(2)
                            .union(clients.filter(Clients.ID.eq(one)))
                            .list();
                case 27 ->
                    clients.select(Clients.NAME).union(Labels.objects(db).select(Labels.NAME)).list().stream()
                            .sorted()
                            .toList();
                case 28 ->
                    bills.select(Window.sortedBy(Bills.AMOUNT.desc()).rowNumber())
                            .list();
                case 29 -> {
                    var namesakes = Join.left(Labels.NAME, clients, Clients.NAME);
                    yield Labels.objects(db)
                            .join(namesakes)
                            .select(namesakes.to(Clients.ID))
                            .list();
                }
                case 30 -> Labels.CLIENTS.of(db, Labels.ref(one)).list();
                case 31 ->
                    RowHistory.of(db, Bills.ref(one)).list().stream()
                            .map(revision -> revision.action() + " " + revision.differences())
                            .toList();
                case 32 ->
                    bills.updateAll(
                            bills.list().stream()
                                    .map(bill -> bill.withIssued(false))
                                    .toList(),
                            Bills.ISSUED);
                default ->
                    List.of(
                            items.withDeleted().list(),
                            memos.list(),
                            bills.onlyDeleted().count());
            };
        }

        String outcome(Database db, int firm) {
            try {
                return Viewers.as(new Trade.Clerk(firm), () -> String.valueOf(play(db)));
            } catch (ConflictException | AuthorizationException | NotFoundException e) {
                return "Refused: " + e.getClass().getSimpleName() + " " + e.getMessage();
            }
        }
    }

    @ParameterizedTest
    @EachEngine
    void eachSeesExactlyWhatItWouldAlone(Engine engine) {
        try (var shared = InTrade.start(engine);
                var first = InTrade.start(Engine.SQLITE);
                var second = InTrade.start(Engine.SQLITE)) {
            var succeeded = new HashSet<Integer>();
            for (int seed = 0; seed < Integer.getInteger("seeds", 2); seed++) {
                for (var app : List.of(shared, first, second)) {
                    InTrade.empty(app.db());
                    Regions.objects(app.db()).create(new Trade.Region(1, "Everywhere"));
                }
                var random = new Random(seed);
                for (int step = 0; step < STEPS; step++) {
                    int firm = 1 + random.nextInt(2);
                    var move = Move.of(random, firm);
                    var alone = move.outcome((firm == 1 ? first : second).db(), firm);
                    assertThat(move.outcome(shared.db(), firm))
                            .as("seed %d, step %d: %s", seed, step, move)
                            .isEqualTo(alone);
                    if (!alone.matches("Refused.*|0|\\[]|Optional.empty")) {
                        succeeded.add(move.kind());
                    }
                }
            }
            assertThat(succeeded).as("the kinds of move that reached a row").hasSizeGreaterThan(30);
        }
    }
}
