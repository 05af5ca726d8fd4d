package dev.reinhardt.tests.orm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reinhardt.db.Condition;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.Id;
import dev.reinhardt.db.Model;
import dev.reinhardt.db.QuerySet;
import dev.reinhardt.db.query.Expressions;
import dev.reinhardt.migrations.Migrator;
import dev.reinhardt.settings.Engine;
import dev.reinhardt.testkit.TestApp;
import dev.reinhardt.testkit.TestDatabase;
import dev.reinhardt.tests.support.EachEngine;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;

@Tag("databases")
class NamedConditionsTest {
    private static final ZoneId SYDNEY = ZoneId.of("Australia/Sydney");

    @Model(app = "bills")
    record Bill(@Id long id, LocalDate due, @Nullable Instant reminded) implements BillModel {
        static final Condition<Bill> OVERDUE = Bills.DUE.lt(Expressions.today(SYDNEY));

        static QuerySet<Bill> oldestFirst(QuerySet<Bill> bills) {
            return bills.filter(OVERDUE).orderBy(Bills.DUE.asc());
        }
    }

    @ParameterizedTest
    @EachEngine
    void aConstantConditionFollowsTheProjectsClock(Engine engine) {
        try (var database = TestDatabase.empty(engine);
                var app = TestApp.of(new LibraryApp())
                        .set("database.url", database.url())
                        .start()) {
            var db = app.get(Database.class);
            Migrator.createTables(db, List.of(Bills.MODEL));
            var bills = Bills.objects(db);
            bills.createAll(List.of(Bills.of(LocalDate.of(2031, 1, 1)), Bills.of(LocalDate.of(2030, 1, 1))));
            app.clock().set(Instant.parse("2031-01-01T12:59:59Z"));
            assertThat(bills.filter(Bill.OVERDUE).count()).isOne();
            app.clock().advance(Duration.ofSeconds(1));
            assertThat(bills.apply(Bill::oldestFirst).select(Bills.DUE.year()).list())
                    .containsExactly(2030, 2031);
            bills.update(Bills.REMINDED.set(Expressions.now()));
            assertThat(bills.select(Bills.REMINDED).list())
                    .containsOnly(app.clock().instant());
        }
    }
}
