package dev.reinhardt.tests.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.reinhardt.core.errors.ReinhardtException;
import dev.reinhardt.db.Condition;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.model.Money;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.tests.office.AddressFields;
import dev.reinhardt.tests.office.AuditFields;
import dev.reinhardt.tests.office.Bills;
import dev.reinhardt.tests.office.Clerks;
import dev.reinhardt.tests.office.Clients;
import dev.reinhardt.tests.office.InOffice;
import dev.reinhardt.tests.office.Lines;
import dev.reinhardt.tests.office.Office;
import dev.reinhardt.tests.support.OldMysql;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class EmbeddedRecordsTest extends InOffice {
    private static final Office.Address HOME =
            new Office.Address("Main St", "70173", "DE", true, new Office.Point(48.7, 9.1));

    private static <M> List<M> madeBy(ModelType<M> model, Database db, Office.Clerk clerk) {
        return model.objects(db).filter(AuditFields.within(model).BY.eq(clerk)).list();
    }

    private static List<String> faults(ThrowingCallable write) {
        return catchThrowableOfType(ReinhardtException.class, write).fieldErrors().stream()
                .map(error -> error.field() + " " + error.code())
                .toList();
    }

    @Test
    void partsAreColumnsWithAPrefixAtAnyDepth() {
        assertThat(Clients.ADDRESS.columns())
                .map(Column::name)
                .containsExactly(
                        "address_street",
                        "address_zip",
                        "address_country",
                        "address_lift",
                        "address_point_north",
                        "address_point_east");
        assertThat(client.refresh(db).address()).isNull();
        var moved = client.withAddress(HOME).save(db);
        assertThat(moved.refresh(db)).isEqualTo(moved);
        assertThat(db.sql("SELECT * FROM office_client").list(Clients.MODEL)).containsExactly(moved);
        assertThat(moved.withAddress(AddressFields.of(" Lane ", "", false))
                        .save(db)
                        .refresh(db)
                        .address())
                .isEqualTo(new Office.Address("Lane", "", "DE", false, null));
    }

    @Test
    void aRecordIsQueriedByItsPartsAndAsAWhole() {
        var plain = AddressFields.of("Lane", "", false);
        Clients.of("bob", "Bob").withAddress(HOME).save(db);
        Clients.of("cid", "Cid").withAddress(plain).save(db);
        Function<Condition<Office.Client>, List<String>> codes =
                test -> Clients.objects(db).filter(test).select(Clients.CODE).list();
        assertThat(codes.apply(Clients.ADDRESS.POINT.NORTH.gt(48.0))).containsExactly("bob");
        assertThat(codes.apply(Clients.ADDRESS.eq(plain))).containsExactly("cid");
        assertThat(codes.apply(Clients.ADDRESS.ne(plain))).containsExactly("ann", "bob");
        assertThat(codes.apply(Clients.ADDRESS.in(List.of(plain, HOME)))).containsExactly("bob", "cid");
        assertThat(codes.apply(Clients.ADDRESS.isNull())).containsExactly("ann");
        assertThat(Clients.objects(db)
                        .orderBy(Clients.ADDRESS.asc())
                        .select(Clients.ADDRESS)
                        .list())
                .containsExactly(plain, HOME, null);
        assertThat(Clients.objects(db).aggregate(Clients.ADDRESS.count())).contains(2L);
        assertThat(Lines.objects(db)
                        .select(Lines.ID.BILL.to(Bills.TOTAL), Lines.COUNT.sum(), (total, count) -> total + " " + count)
                        .list())
                .containsExactly("12.50 EUR 4");
        assertThatThrownBy(() -> Bills.objects(db).aggregate(Bills.TOTAL.countDistinct()))
                .hasMessageContaining("Use one of its parts");
    }

    @Test
    void itsRulesHoldOnEveryWrite() {
        var wrong = new Office.Address("Main St", "1", "DE", false, null);
        assertThat(faults(() -> client.withAddress(wrong).save(db))).containsExactly("address.zip zip_fits_country");
        assertThat(faults(() -> client.withAddress(new Office.Address(" ", null, "DEU", false, null))
                        .save(db)))
                .contains("address.street required", "address.country max_length");
        assertThat(faults(() -> client.withAddress(new Office.Address("a", null, "DE", false, null))
                        .save(db)))
                .containsExactly("address.zip required");
        assertThat(faults(() -> Clients.objects(db).update(Clients.ADDRESS.set(wrong))))
                .containsExactly("address.zip zip_fits_country");
        Clients.objects(db).update(Clients.ADDRESS.set(HOME));
        assertThat(faults(() -> Clients.objects(db).update(Clients.ADDRESS.ZIP.set("1"))))
                .containsExactly("address.zip zip_fits_country");
        assertThat(faults(() -> Clients.objects(db).update(Clients.ADDRESS.LIFT.setNull())))
                .anyMatch(fault -> fault.startsWith("address.lift"));
        assertThat(client.refresh(db).address()).isEqualTo(HOME);
        Clients.objects(db).update(Clients.ADDRESS.setNull());
        assertThat(client.refresh(db).address()).isNull();
    }

    @Test
    void twoEditorsCannotLeaveARecordPartlyThere() {
        OldMysql.assumeChecks(db);
        var read = client.withAddress(HOME).save(db);
        read.withAddress(null).save(db);
        var renamed = read.withAddress(new Office.Address("Other St", "70173", "DE", true, HOME.point()));
        assertThatThrownBy(() -> Clients.MODEL.saveChanges(db, read, renamed))
                .hasMessageContaining("Fill in each part that this needs");
    }

    @Test
    void timestampsAndReferencesAreSharedAndCodeIsWrittenOnce() {
        var clerk = Clerks.of("Eve").save(db);
        var signed = Bills.of(client, 2, Money.of("1", "JPY"))
                .withAudit(AuditFields.of(clerk))
                .save(db);
        assertThat(signed.audit().created()).isAfter(Instant.EPOCH);
        app.clock().advance(Duration.ofHours(1));
        Bills.objects(db).update(Bills.STAGE.set(Office.Stage.SENT));
        assertThat(signed.refresh(db).audit().updated())
                .isAfter(signed.audit().created().plusSeconds(3000));
        assertThat(madeBy(Bills.MODEL, db, clerk)).map(Office.Bill::number).containsExactly(2);
        assertThat(madeBy(Clients.MODEL, db, clerk)).isEmpty();
        assertThat(Bills.objects(db)
                        .with(Bills.AUDIT.BY)
                        .get(signed.id())
                        .audit()
                        .by()
                        .get())
                .isEqualTo(clerk);
        assertThatThrownBy(() -> signed.refresh(db).audit().by().get())
                .hasMessageContaining("Add .with(Bills.AUDIT.BY)");
        assertThatThrownBy(() -> AuditFields.within(Lines.MODEL)).hasMessageContaining("Line has 0 fields");
        clerk.delete(db);
        assertThat(signed.refresh(db).audit().by()).isNull();
    }

    @Test
    void moneyKeepsItsCurrencyAndItsPlaces() {
        assertThat(bill.refresh(db).total()).isEqualTo(Money.of("12.50", "EUR")).hasToString("12.50 EUR");
        assertThat(bill.total()
                        .times(new BigDecimal("0.19"), RoundingMode.HALF_UP)
                        .plus(Money.of("0.005", "EUR")))
                .hasToString("2.385 EUR");
        assertThat(bill.total().minus(bill.total().times(2)).negate().format(Locale.GERMANY))
                .isEqualTo("12,50\u00a0€");
        assertThatThrownBy(() -> bill.total().plus(Money.of("1", "USD"))).hasMessageContaining("different currencies");
        assertThat(faults(() -> bill.withTotal(Money.of("0.00001", "EUR")).save(db)))
                .containsExactly("total.amount digits");
        Bills.of(client, 2, Money.of("100", "JPY")).save(db);
        Bills.of(client, 3, Money.of("0.25", "EUR")).save(db);
        assertThat(Bills.objects(db)
                        .select(Bills.TOTAL.AMOUNT.sum(), Bills.TOTAL.CURRENCY, Money::new)
                        .list())
                .containsExactly(Money.of("12.75", "EUR"), Money.of("100", "JPY"));
    }
}
