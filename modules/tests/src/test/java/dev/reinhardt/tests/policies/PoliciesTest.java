package dev.reinhardt.tests.policies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.reinhardt.core.errors.AuthorizationException;
import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.db.ConstraintException;
import dev.reinhardt.db.StaleRowException;
import dev.reinhardt.db.history.RowHistory;
import dev.reinhardt.db.policy.Viewers;
import dev.reinhardt.db.query.SqlFragment;
import dev.reinhardt.tests.writes.Pages;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PoliciesTest extends InTrade {
    @Test
    void withNoViewerEveryWayInSaysWhatToDo() {
        var region = Regions.of("Alps").save(db);
        Viewers.as(SOUTH, () -> theirs.withRegion(region).save(db));
        List<ThrowingCallable> ways = List.of(
                () -> Clients.objects(db).list(),
                () -> Clients.objects(db).get(ours.id()),
                () -> Regions.objects(db).filter(Regions.CLIENTS.exists()).count(),
                () -> Clients.of("New").save(db),
                () -> ours.save(db),
                () -> ours.delete(db),
                () -> Clients.objects(db).update(Clients.VISITS.set(1)),
                () -> Clients.objects(db).restore(),
                () -> Clients.LABELS.set(db, ours, List.of()),
                () -> region.delete(db),
                () -> RowHistory.of(db, ours).list());
        assertThat(ways)
                .allSatisfy(way -> assertThatThrownBy(way)
                        .isInstanceOf(ConfigurationException.class)
                        .hasMessageContainingAll("Client has a row policy", "Viewers.as", "Viewers.unrestricted"));
        assertThat(Viewers.unrestricted(() -> Clients.objects(db).count())).isEqualTo(2);
        assertThat(Viewers.unrestricted(
                        () -> Viewers.as(NORTH, () -> Clients.objects(db).count())))
                .isEqualTo(1);
    }

    @Test
    void aSharedRowLeadsOnlyToOwnRows() {
        var region = Regions.of("Alps").save(db);
        Viewers.unrestricted(() -> Clients.objects(db).update(Clients.REGION.set(region)));
        north(() -> {
            assertThat(Regions.objects(db).select(Regions.CLIENTS.count()).list())
                    .containsExactly(1L);
            assertThat(Regions.objects(db)
                            .filter(Regions.CLIENTS.any(Clients.NAME.startsWith("South")))
                            .update(Regions.NAME.set("Ours")))
                    .isZero();
            assertThat(Regions.CLIENTS.of(db, region).select(Clients.NAME).list())
                    .containsExactly("Northern Lights");
            assertThatThrownBy(() -> region.delete(db))
                    .isInstanceOf(AuthorizationException.class)
                    .hasMessageNotContaining("Client");
        });
        assertThat(Viewers.as(SOUTH, () -> theirs.refresh(db).regionId())).isEqualTo(region.id());
    }

    @Test
    void aJoinFindsNothingWhereAnOldReferenceLeadsOutside() {
        var memo = Viewers.unrestricted(
                () -> Memos.of("Old").withFirm(Firms.ref(1)).withClient(theirs).save(db));
        north(() -> {
            var memos = Memos.objects(db);
            assertThat(memos.with(Memos.CLIENT).get().client().isLoaded()).isFalse();
            assertThat(memos.select(Memos.CLIENT.to(Clients.NAME)).list()).containsExactly((String) null);
            assertThat(memos.filter(Memos.CLIENT.to(Clients.NAME).startsWith("South"))
                            .delete())
                    .isZero();
            memos.update(Memos.TEXT.set(Memos.CLIENT.to(Clients.NAME).orElse("nobody")));
            assertThat(memos.get().text()).isEqualTo("nobody");
            assertThat(memo.withText("Kept").save(db).clientId()).isEqualTo(theirs.id());
        });
    }

    @Test
    void aHiddenRowFailsJustAsAMissingOneDoes() {
        north(() -> {
            // The amount is that of their bill, which a unique index would give away.
            for (LongFunction<Object> write : List.<LongFunction<Object>>of(
                    key -> Bills.of(Clients.ref(key), 20).save(db),
                    key -> ourBill.withClient(Clients.ref(key)).withAmount(20).save(db),
                    key -> Bills.objects(db).update(Bills.CLIENT.set(key), Bills.AMOUNT.set(20)),
                    key -> Bills.objects(db).upsert(Bills.of(Clients.ref(key), 20), Bills.CLIENT, Bills.AMOUNT))) {
                var missing = catchThrowable(() -> write.apply(999_999));
                assertThatThrownBy(() -> write.apply(theirs.id()))
                        .isInstanceOf(ConstraintException.class)
                        .hasMessage(missing.getMessage())
                        .hasMessageContaining("does not exist");
            }
            assertThatThrownBy(() -> theirBill.withClient(ours).save(db)).isInstanceOf(StaleRowException.class);
            assertThat(theirBill.delete(db)).isFalse();
            assertThatThrownBy(() -> ours.withFirm(Firms.ref(2)).save(db)).isInstanceOf(ConstraintException.class);
            assertThatThrownBy(() -> Firms.of(3, "East").save(db)).isInstanceOf(AuthorizationException.class);
        });
    }

    @Test
    void aWriteMustLeaveARowInsideThePolicyAndIsUndoneIfNot() {
        north(() -> db.transaction(() -> {
            assertThatThrownBy(() -> Bills.of(ours, 1000).save(db)).isInstanceOf(AuthorizationException.class);
            assertThatThrownBy(() -> Bills.objects(db).update(Bills.AMOUNT.set(Bills.AMOUNT.times(100))))
                    .isInstanceOf(AuthorizationException.class);
            assertThatThrownBy(() -> Bills.objects(db)
                            .insertFrom(
                                    Bills.objects(db),
                                    Bills.CLIENT.from(Bills.CLIENT),
                                    Bills.AMOUNT.from(Bills.AMOUNT.plus(2000))))
                    .isInstanceOf(AuthorizationException.class);
        }));
        north(() -> assertThat(Bills.objects(db).list()).containsExactly(ourBill));
    }

    @Test
    void aRowThatCanOnlyBeReadRefusesByItselfAndIsSkippedInBulk() {
        var large = Viewers.unrestricted(() -> Bills.of(ours, 5000).save(db));
        north(() -> {
            var issued = ourBill.withIssued(true).save(db);
            List<ThrowingCallable> refused = List.of(
                    () -> large.withAmount(5).save(db),
                    () -> large.delete(db),
                    () -> issued.delete(db),
                    () -> ours.delete(db),
                    () -> Bills.objects(db).upsert(Bills.of(ours, 5).withId(large.id())),
                    () -> RowHistory.of(db, issued).erase());
            assertThat(refused)
                    .allSatisfy(write -> assertThatThrownBy(write).isInstanceOf(AuthorizationException.class));
            assertThat(Bills.objects(db).delete()).isZero();
            assertThat(Bills.objects(db).update(Bills.ISSUED.set(false))).isEqualTo(1);
        });
    }

    @Test
    void theTenantIsFilledInUnlessThereIsNone() {
        north(() -> {
            assertThat(ours.firmId()).isEqualTo(1);
            assertThat(Clients.objects(db)
                            .getOrCreate(Clients.of("Southern Cross"), Clients.FIRM, Clients.NAME)
                            .created())
                    .isTrue();
            Labels.objects(db).insertFrom(Clients.objects(db), Labels.NAME.from(Clients.NAME));
            assertThat(Labels.objects(db).select(Labels.FIRM).list()).containsExactly(1L, 1L);
        });
        assertThatThrownBy(
                        () -> Viewers.unrestricted(() -> Clients.of("Nobody's").save(db)))
                .isInstanceOf(ValidationException.class)
                .hasMessageContaining("firm");
    }

    @Test
    void rawSqlThatNamesAProtectedTableNeedsTheCall() {
        north(() -> {
            for (var table : List.of(
                    "trade_client",
                    "\"TRADE_CLIENT\"",
                    "main.trade_client",
                    "trade_client_labels",
                    "reinhardt_history")) {
                assertThatThrownBy(() -> db.sql("SELECT COUNT(*) FROM " + table).list(Long.class))
                        .hasMessageContaining("Viewers.unrestricted");
            }
            assertThatThrownBy(() -> Regions.objects(db)
                            .select(SqlFragment.<Trade.Region>of("SELECT MAX(name) FROM trade_client")
                                    .asText())
                            .list())
                    .hasMessageContaining("Viewers.unrestricted");
            assertThat(db.sql("SELECT COUNT(*) FROM trade_region").first(Long.class))
                    .contains(0L);
            assertThat(Viewers.unrestricted(
                            () -> db.sql("SELECT COUNT(*) FROM trade_client").first(Long.class)))
                    .contains(2L);
        });
    }

    @Test
    void readsThatLeaveTogetherKeepTheirViewersApart() throws Exception {
        try (var threads = Executors.newVirtualThreadPerTaskExecutor()) {
            var reads = IntStream.range(0, 200)
                    .<Callable<Boolean>>mapToObj(i -> () -> Viewers.as(
                            i % 2 == 0 ? NORTH : SOUTH,
                            () -> Clients.objects(db).find(ours.id()).isPresent() == (i % 2 == 0)
                                    && Bills.objects(db).list().equals(List.of(i % 2 == 0 ? ourBill : theirBill))))
                    .toList();
            for (var read : threads.invokeAll(reads)) {
                assertThat(read.get()).isTrue();
            }
        }
    }

    @Test
    void aViewSetHasNoCodeForIt() {
        var api = client(NORTH);
        assertThat(api.get("/clients/").expect(200).text()).contains("Northern").doesNotContain("Southern");
        api.get("/bills/" + theirBill.id() + "/").expect(404);
        api.delete("/bills/" + theirBill.id() + "/").expect(404);
        assertThat(api.post("/bills/", Map.of("client", theirs.id(), "amount", 20))
                        .expect(400)
                        .text())
                .isEqualTo(api.post("/bills/", Map.of("client", 999_999, "amount", 20))
                        .text());
        var label = Viewers.as(SOUTH, () -> Labels.of("Southern").save(db));
        api.post("/clients/", Map.of("name", "New", "labels", List.of(label.id())))
                .expect(400);
        api.post("/clients/", Map.of("name", "Southern Cross", "labels", List.of()))
                .expect(201);
        assertThat(api.post("/clients/", Map.of("name", "Southern Cross", "labels", List.of()))
                        .text())
                .contains("taken already")
                .doesNotContain("\"firm\"");
        north(() -> ourBill.withIssued(true).save(db));
        api.delete("/bills/" + ourBill.id() + "/").expect(403);
        app.client().get("/clients/").expect(401);
    }

    @Test
    void aBlockDoesNotReachIntoARequestAndThePageCacheKeepsNoViewersPage() {
        assertThat(Viewers.unrestricted(() -> client(NORTH).get("/cached/").text()))
                .isEqualTo("[\"Northern Lights\"]");
        assertThat(client(SOUTH).get("/cached/").text()).isEqualTo("[\"Southern Cross\"]");
    }

    @Test
    void theAdminOffersOnlyOwnRowsAndFillsInTheTenant() {
        var admin = staff(NORTH);
        assertThat(admin.get("/admin/trade/bill/add/").expect(200).text())
                .contains("Northern Lights")
                .doesNotContain("Southern");
        assertThat(admin.get("/admin/trade/label/add/").expect(200).text()).doesNotContain("name=\"firm\"");
        admin.submit("/admin/trade/label/add/", Map.of("name", "Fresh")).expect(302);
        north(() -> assertThat(Labels.objects(db).get().name()).isEqualTo("Fresh"));
        assertThat(staff(SOUTH).get("/admin/").text()).doesNotContain("Fresh");
        var nobody = staff(new Trade.Clerk(9));
        nobody.get("/admin/").expect(200);
        nobody.get("/admin/trade/bill/").expect(403);
    }

    @Test
    void oneLineLooksAtEveryRoute() {
        app.assertNeverShown(staff(NORTH), "Southern");
        assertThatThrownBy(() -> app.assertNeverShown(client(NORTH).header("Careless", "yes"), "Southern"))
                .hasMessageEndingWith("shown by: /careless/" + theirs.id());
        assertThatThrownBy(() -> app.assertNeverShown(client(NORTH), "Eastern"))
                .hasMessageContaining("Create one first");
    }

    @Test
    void aTaskRunsAsItsViewerWhileThatOneHasAccess() {
        client(NORTH).post("/orders", Map.of()).expect(200);
        client(SOUTH).post("/orders", Map.of()).expect(200);
        app.client().post("/orders", Map.of()).expect(200);
        Viewers.unrestricted(() -> {
            Firms.objects(db).filter(Firms.ID.eq(2L)).update(Firms.OPEN.set(false));
            app.runTasks();
            var memo = Memos.objects(db).get();
            assertThat(List.of(memo.firmId(), memo.text())).containsExactly(1L, "clients: 1");
            assertThat(RowHistory.of(db, memo).list().getFirst().origin()).startsWith("task ");
        });
    }

    @Test
    void commandsWorkOnWholeTables(@TempDir Path folder) throws IOException {
        north(() -> ours.delete(db));
        var dump = folder.resolve("all.json").toString();
        assertThat(app.manage("check", "--data").status()).isZero();
        assertThat(app.manage("dumpdata", "trade", "history", "--output", dump).err())
                .doesNotContain("policy");
        empty(db);
        assertThat(app.manage("loaddata", dump).status()).isZero();
        north(() -> {
            assertThat(Clients.objects(db).restore()).isEqualTo(1);
            assertThat(Bills.objects(db).list()).containsExactly(ourBill);
            assertThat(RowHistory.of(db, ours).list()).hasSize(3);
        });
    }

    @Test
    void importExportAutocompleteAndServerFunctionsHaveNoCodeForIt() {
        var admin = staff(NORTH);
        for (var page : List.of("export.csv", "export.json", "autocomplete/?q=ern")) {
            assertThat(admin.get("/admin/trade/client/" + page).text())
                    .contains("Northern")
                    .doesNotContain("Southern");
        }
        assertThat(admin.post("/api/server_fn/clientNames", Map.of()).text()).isEqualTo("[\"Northern Lights\"]");
        assertThat(Pages.importCsv(admin, "/admin/trade/bill/", "client,amount\n" + theirs.id() + ",5"))
                .isNotEmpty();
        Pages.importCsv(admin, "/admin/trade/client/", "id,name\n" + theirs.id() + ",Taken over");
        assertThat(Pages.importCsv(admin, "/admin/trade/client/", "name\nImported"))
                .isEmpty();
        north(() -> assertThat(Clients.objects(db).select(Clients.NAME).list()).contains("Imported"));
        Viewers.as(SOUTH, () -> {
            assertThat(Clients.objects(db).list()).containsExactly(theirs);
            assertThat(Bills.objects(db).list()).containsExactly(theirBill);
        });
    }
}
