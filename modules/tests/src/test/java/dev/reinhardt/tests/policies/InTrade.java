package dev.reinhardt.tests.policies;

import dev.reinhardt.auth.Accounts;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.policy.Viewers;
import dev.reinhardt.settings.Engine;
import dev.reinhardt.testkit.TestApp;
import dev.reinhardt.testkit.TestClient;
import dev.reinhardt.tests.support.EachEngine;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;

/** Two firms with a client and a bill each, on each database. */
@Tag("databases")
@ParameterizedClass
@EachEngine
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class InTrade {
    static final Trade.Clerk NORTH = new Trade.Clerk(1);
    static final Trade.Clerk SOUTH = new Trade.Clerk(2);

    @Parameter
    Engine engine;

    TestApp app;
    Database db;
    Trade.Client ours;
    Trade.Client theirs;
    Trade.Bill ourBill;
    Trade.Bill theirBill;

    static TestApp start(Engine engine) {
        return TestApp.of(new TradeApp()).engine(engine).fromModels().start();
    }

    static void empty(Database db) {
        Viewers.unrestricted(() -> {
            Memos.objects(db).delete();
            Rooms.objects(db).withDeleted().purge();
            Firms.objects(db).purge();
            Regions.objects(db).delete();
            db.sql("DELETE FROM reinhardt_history").execute();
            db.sql("DELETE FROM admin_change").execute();
            Firms.objects(db).createAll(List.of(Firms.of(1, "North"), Firms.of(2, "South")));
        });
    }

    static <X extends Exception> void north(Database.Action<X> action) throws X {
        Viewers.as(NORTH, action);
    }

    @BeforeParameterizedClassInvocation
    void open() {
        app = start(engine);
        db = app.db();
    }

    @AfterParameterizedClassInvocation
    void close() {
        if (app != null) {
            app.close();
            app = null;
        }
    }

    @BeforeEach
    void fill() {
        empty(db);
        Viewers.as(NORTH, () -> {
            ours = Clients.of("Northern Lights").save(db);
            ourBill = Bills.of(ours, 10).save(db);
        });
        Viewers.as(SOUTH, () -> {
            theirs = Clients.of("Southern Cross").save(db);
            theirBill = Bills.of(theirs, 20).save(db);
        });
    }

    TestClient client(Trade.Clerk clerk) {
        return app.client().header("Firm", clerk.viewerKey());
    }

    TestClient staff(Trade.Clerk clerk) {
        var accounts = app.get(Accounts.class);
        return client(clerk)
                .login(accounts.byUsername("root")
                        .orElseGet(() -> accounts.createSuperuser("root", "", "a long password")));
    }
}
