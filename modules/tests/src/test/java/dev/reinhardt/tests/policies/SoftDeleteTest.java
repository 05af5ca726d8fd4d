package dev.reinhardt.tests.policies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.reinhardt.auth.Accounts;
import dev.reinhardt.auth.Permissions;
import dev.reinhardt.auth.User;
import dev.reinhardt.core.errors.AuthorizationException;
import dev.reinhardt.core.errors.ConflictException;
import dev.reinhardt.db.ConstraintException;
import dev.reinhardt.db.StaleRowException;
import dev.reinhardt.db.history.Revision;
import dev.reinhardt.db.history.RowHistory;
import dev.reinhardt.db.policy.Viewers;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class SoftDeleteTest extends InTrade {
    private Trade.Item item(Trade.Bill bill, int position, Trade.Label label) {
        return Items.of(new Trade.Place(bill.ref(), position), label, "Item " + position)
                .save(db);
    }

    private List<String> items() {
        return Items.objects(db).select(Items.TEXT).list();
    }

    @Test
    void restoreBringsBackExactlyWhatTheDeleteTookEvenWhileTheClockStandsStill() {
        north(() -> {
            var early = item(ourBill, 1, null);
            item(ourBill, 2, null);
            early.delete(db);
            assertThat(ours.delete(db)).isTrue();
            assertThat(ours.delete(db)).isFalse();
            assertThat(List.of(
                            Clients.objects(db).count(),
                            Bills.objects(db).count(),
                            Items.objects(db).count(),
                            Items.objects(db).onlyDeleted().count()))
                    .containsExactly(0L, 0L, 0L, 2L);
            assertThatThrownBy(() -> Bills.objects(db).restore())
                    .isInstanceOf(ConflictException.class)
                    .hasMessageContaining("Client that is deleted");
            assertThat(Clients.objects(db).restore()).isEqualTo(1);
            assertThat(items()).containsExactly("Item 2");
            assertThat(Bills.objects(db).list()).containsExactly(ourBill);
        });
    }

    @Test
    void aRowWithTwoDeletedParentsComesBackWithTheLast() {
        north(() -> {
            var label = Labels.of("Goods").save(db);
            item(ourBill, 1, label);
            ourBill.delete(db);
            app.clock().advance(Duration.ofMinutes(1));
            label.delete(db);
            Bills.objects(db).restore();
            assertThat(items()).isEmpty();
            Labels.objects(db).restore();
            assertThat(items()).containsExactly("Item 1");
        });
    }

    @Test
    void loadsLinksAndWritesLeaveDeletedRowsOut() {
        north(() -> {
            var labels = Labels.objects(db).createAll(List.of(Labels.of("Gone"), Labels.of("Kept")));
            Clients.LABELS.add(db, ours, labels);
            labels.getFirst().delete(db);
            ourBill.delete(db);
            var client = Clients.objects(db).with(Clients.BILLS, Clients.LABELS).get();
            assertThat(client.bills()).isEmpty();
            assertThat(client.labels()).containsExactly(labels.getLast());
            assertThat(Clients.objects(db).select(Clients.LABELS.count()).get()).isEqualTo(1);
            assertThat(Bills.objects(db).update(Bills.AMOUNT.set(1))).isZero();
            assertThatThrownBy(() -> ourBill.save(db)).isInstanceOf(StaleRowException.class);
            assertThatThrownBy(() -> item(ourBill, 1, null)).isInstanceOf(ConstraintException.class);
            assertThat(Labels.objects(db)
                            .filter(Labels.NAME.eq("Gone"))
                            .union(Labels.objects(db).onlyDeleted())
                            .count())
                    .isEqualTo(1);
            assertThat(Labels.objects(db)
                            .withDeleted()
                            .filter(Labels.MODEL.deletedAt().isNull())
                            .list())
                    .containsExactly(labels.getLast());
            Clients.LABELS.set(db, ours, List.of());
            Labels.objects(db).restore();
            assertThat(ours.labels(db).list()).containsExactly(labels.getFirst());
        });
    }

    @Test
    void uniqueIndexesIgnoreDeletedRows() {
        north(() -> {
            ours.delete(db);
            Clients.of("Northern Lights").save(db).delete(db);
            var third = Clients.objects(db).upsert(Clients.of("Northern Lights"), Clients.FIRM, Clients.NAME);
            assertThat(third.created()).isTrue();
            assertThat(Clients.objects(db)
                            .upsert(Clients.of("Northern Lights").withVisits(2), Clients.FIRM, Clients.NAME)
                            .row()
                            .id())
                    .isEqualTo(third.row().id());
            assertThat(catchThrowableOfType(
                                    ConstraintException.class,
                                    () -> Clients.objects(db)
                                            .filter(Clients.ID.eq(ours.id()))
                                            .restore())
                            .fields())
                    .containsExactly("firm", "name");
            assertThat(Bills.objects(db).count()).isZero();
        });
    }

    @Test
    void aProtectingRowStopsItAndOnlyAPurgeRemovesAnything() {
        north(() -> {
            var memo = Memos.of("Call back").withClient(ours).save(db);
            assertThatThrownBy(() -> ours.delete(db))
                    .isInstanceOf(ConstraintException.class)
                    .hasMessage("Other rows refer to this one.");
            memo.delete(db);
            assertThatThrownBy(() -> Firms.objects(db).delete())
                    .isInstanceOf(ConflictException.class)
                    .hasMessageContaining("purge");
            ours.delete(db);
            assertThat(Clients.objects(db).purge()).isZero();
            assertThat(Clients.objects(db).onlyDeleted().purge()).isEqualTo(1);
        });
        assertThat(Viewers.unrestricted(() -> Bills.objects(db).withDeleted().list()))
                .containsExactly(theirBill);
    }

    @Test
    void manyRowsGoAndComeInSeveralStatements() {
        north(() -> {
            Items.objects(db)
                    .createAll(IntStream.range(0, 1200)
                            .mapToObj(i -> Items.of(new Trade.Place(ourBill.ref(), i), "Item"))
                            .toList());
            ours.delete(db);
            Clients.objects(db).restore();
            assertThat(Items.objects(db).purge()).isEqualTo(1200);
        });
    }

    @Test
    void theAdminHasABin() {
        var admin = staff(NORTH);
        Viewers.as(SOUTH, () -> theirs.delete(db));
        admin.submit("/admin/trade/client/" + ours.id() + "/delete/", Map.of("confirm", 2))
                .expect(302);
        var bin = "/admin/trade/client/bin/";
        assertThat(admin.get("/admin/trade/client/").text()).contains(bin);
        assertThat(admin.get(bin).expect(200).text())
                .contains("<h2>Northern Lights")
                .doesNotContain("Southern");
        admin.submit(bin, Map.of("restore", theirs.id())).expect(404);
        admin.submit(bin, Map.of("purge", ours.id())).expect(302);
        admin.submit(bin, Map.of("restore", ours.id())).expect(302);
        north(() -> {
            assertThat(Bills.objects(db).list()).containsExactly(ourBill);
            ours.delete(db);
        });
        admin.submit(bin, Map.of("purge", ours.id(), "sure", true)).expect(302);
        north(() -> assertThat(Clients.objects(db).withDeleted().count()).isZero());
    }

    private Trade.Room room(long... firms) {
        return Viewers.unrestricted(() -> {
            var room = Rooms.of().save(db);
            LongStream.of(firms).forEach(firm -> Passes.of(room, firm).save(db));
            return room;
        });
    }

    @Test
    void aDeletedRowGrantsNothingButToWhatWentWithIt() {
        var label = Viewers.as(NORTH, () -> Labels.of("Key").save(db));
        var linked = room();
        var signed = room();
        Viewers.unrestricted(() -> {
            Rooms.LABELS.add(db, linked, List.of(label));
            signed.withSign(label).save(db);
        });
        var shared = room(1, 2);
        Viewers.as(SOUTH, () -> Passes.objects(db).delete());
        north(() -> {
            assertThat(Rooms.objects(db).count()).isEqualTo(3);
            label.delete(db);
            shared.delete(db);
            assertThat(Rooms.objects(db).count()).isZero();
            assertThat(Viewers.as(SOUTH, () -> Rooms.objects(db).withDeleted().count()))
                    .isZero();
            assertThat(Rooms.objects(db).onlyDeleted().restore()).isEqualTo(1);
            assertThat(Rooms.objects(db).select(Rooms.ID).list()).containsExactly(shared.id());
        });
    }

    @Test
    void theApiGivesNullForANestedRowThatIsDeleted() {
        var room = room(1);
        north(() -> {
            var label = Labels.of("Sign").save(db);
            room.withSign(label).save(db);
            label.delete(db);
        });
        assertThat(client(NORTH).get("/rooms/").expect(200).text()).contains("\"sign\":null");
    }

    @Test
    void aForeignValueIsRefusedBeforeAnIndexSeesItAndASecretInADocumentStaysOutOfHistory() {
        var room = room(1, 2);
        north(() -> {
            assertThatThrownBy(() -> Passes.of(room, 2).save(db)).isInstanceOf(AuthorizationException.class);
            room.withWifi(new Trade.Login("guest", "hunter2")).save(db);
            assertThat(RowHistory.of(db, room).list().getFirst().differences())
                    .containsExactly(new Revision.Difference("wifi", null, null));
        });
        assertThat(Viewers.unrestricted(() ->
                                db.sql("SELECT content FROM reinhardt_history").list(String.class))
                        .toString())
                .doesNotContain("hunter2");
    }

    @Test
    void aPurgeInTheAdminNeedsThePermissionForAllThatGoes() {
        var user = (User) app.get(Accounts.class).create("limited", "", "a long password");
        var staff = user.withStaff(true)
                .withPermissions(Set.of(
                        Permissions.of(Permissions.Action.VIEW, Clients.MODEL),
                        Permissions.of(Permissions.Action.DELETE, Clients.MODEL)))
                .save(db);
        north(() -> ours.delete(db));
        client(NORTH)
                .login(staff)
                .submit("/admin/trade/client/bin/", Map.of("purge", ours.id(), "sure", true))
                .expect(409);
        north(() -> assertThat(Bills.objects(db).onlyDeleted().count()).isEqualTo(1));
    }
}
