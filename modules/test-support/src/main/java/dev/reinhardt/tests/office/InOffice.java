package dev.reinhardt.tests.office;

import dev.reinhardt.db.Database;
import dev.reinhardt.db.model.Money;
import dev.reinhardt.settings.Engine;
import dev.reinhardt.testkit.TestApp;
import dev.reinhardt.tests.support.EachEngine;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;

/** Runs a class's tests on the three databases, each test with one client, who has one bill with two lines. */
@ParameterizedClass
@EachEngine
@Tag("databases")
@SuppressWarnings("NullAway") // JUnit fills the fields.
public abstract class InOffice {
    protected static TestApp app;

    @Parameter
    protected Engine engine;

    protected Database db;
    protected Office.Client client;
    protected Office.Bill bill;
    protected Office.Line first;
    protected Office.Line second;

    @BeforeEach
    void fill() {
        app = app == null ? Office.start(engine) : app;
        db = app.db();
        Lines.objects(db).update(Lines.MAIN.setNull());
        Stream.of(Bills.MODEL, Clients.MODEL, Clerks.MODEL)
                .forEach(model -> model.objects(db).delete());
        client = Clients.of("ann", "Ann").save(db);
        bill = Bills.of(client, 1, Money.of("12.5", "EUR")).save(db);
        first = line(bill, "a", 3);
        second = line(bill, "b~!", 1);
    }

    protected final Office.Line line(Office.Bill on, String place, int count) {
        return Lines.of(LineKeyFields.of(on, place), count, new BigDecimal("0.10"))
                .save(db);
    }

    @AfterParameterizedClassInvocation
    static void close() {
        Optional.ofNullable(app).ifPresent(TestApp::close);
        app = null;
    }
}
