package dev.reinhardt.tests.models;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.db.Condition;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.model.Money;
import dev.reinhardt.settings.Engine;
import dev.reinhardt.tests.office.Bills;
import dev.reinhardt.tests.office.Clients;
import dev.reinhardt.tests.office.InOffice;
import dev.reinhardt.tests.office.Lines;
import dev.reinhardt.tests.office.Office;
import dev.reinhardt.tests.office.Parcels;
import dev.reinhardt.tests.office.Turnovers;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class SpecialColumnsTest extends InOffice {
    private List<String> codes(Condition<Office.Client> test) {
        return Clients.objects(db).filter(test).select(Clients.CODE).list();
    }

    private List<String> misfits(ModelType<?> model) {
        var found = new ArrayList<String>();
        model.findMisfits(db, misfit -> found.add(misfit.toString()));
        return found;
    }

    @Test
    void anEnumIsStoredByItsCode() {
        bill.withStage(Office.Stage.SENT).save(db);
        client.withRank(Office.Rank.HIGH).save(db);
        assertThat(db.sql("SELECT stage FROM office_bill WHERE stage = ?", Office.Stage.SENT)
                        .list(String.class))
                .containsExactly("s");
        assertThat(db.sql("SELECT \"rank\" FROM office_client").list(Integer.class))
                .containsExactly(5);
        assertThat(db.sql("SELECT \"rank\" FROM office_client").list(Office.Rank.class))
                .containsExactly(Office.Rank.HIGH);
        assertThat(Bills.objects(db).select(Bills.STAGE.toList()).get()).containsExactly(Office.Stage.SENT);
    }

    @Test
    void aListIsSearchedByItsItems() {
        var odd = List.of("a,b", "\"q\" \\", "", "NULL", "é😀", "A");
        var saved = client.withTags(odd)
                .withAccounts(List.of(Long.MAX_VALUE, -1L))
                .withStages(List.of(Office.Stage.SENT, Office.Stage.PAID))
                .save(db);
        Clients.of("bob", "Bob")
                .withTags(List.of("a"))
                .withAccounts(List.of(Long.MAX_VALUE - 1, 1L))
                .save(db);
        assertThat(saved.refresh(db)).isEqualTo(saved);
        odd.forEach(tag -> assertThat(codes(Clients.TAGS.contains(tag))).as(tag).containsExactly("ann"));
        assertThat(codes(Clients.TAGS.overlaps(List.of("a", "A", "x")))).containsExactly("ann", "bob");
        assertThat(codes(Clients.TAGS.containsAll(List.of("a", "A")))).isEmpty();
        assertThat(codes(Clients.TAGS.eq(List.of("a")))).containsExactly("bob");
        assertThat(codes(Clients.ACCOUNTS.contains(Long.MAX_VALUE))).containsExactly("ann");
        assertThat(codes(Clients.ACCOUNTS.contains(1L).not())).containsExactly("ann");
        assertThat(codes(Clients.STAGES.contains(Office.Stage.SENT))).containsExactly("ann");
        assertThat(Clients.objects(db).select(Clients.STAGES.size()).list()).containsExactly(2, 0);
        assertThatThrownBy(() -> saved.withTags(Arrays.asList("a", null)).save(db))
                .hasMessageContaining("tags[1]");
        if (engine == Engine.POSTGRESQL) {
            assertThat(db.sql("SELECT stages[1] FROM office_client WHERE code = 'ann'")
                            .list(String.class))
                    .containsExactly("s");
        }
    }

    @Test
    void aDecimalWithNoFixedDigitsKeepsThemAll() {
        var wide = new BigDecimal("12345678901234567890.000000000000000000012345");
        assertThat(bill.withRate(wide).save(db).refresh(db).rate()).isEqualTo(wide);
        assertThat(Bills.of(client, 2, bill.total())
                        .withRate(new BigDecimal("900.50"))
                        .save(db)
                        .refresh(db)
                        .rate())
                .hasToString("900.5");
        assertThat(Bills.objects(db)
                        .orderBy(Bills.RATE.asc())
                        .select(Bills.NUMBER)
                        .list())
                .containsExactly(2, 1);
        assertThat(Bills.objects(db).aggregate(Bills.RATE.sum())).contains(wide.add(new BigDecimal("900.5")));
        Bills.objects(db)
                .filter(Bills.RATE.eq(new BigDecimal("900.500")))
                .update(Bills.RATE.set(Bills.RATE.times(new BigDecimal("0.02"))));
        assertThat(Bills.objects(db).aggregate(Bills.RATE.min()).orElseThrow()).hasToString("18.01");
        assertThatThrownBy(() -> bill.withRate(new BigDecimal("1e-31")).save(db))
                .isInstanceOf(ValidationException.class);
    }

    @Test
    void theDatabaseComputesColumnsAndDefaults() {
        assertThat(first.sum()).hasToString("0.30");
        assertThat(Lines.objects(db).filter(Lines.SUM.eq(new BigDecimal("0.3"))).list())
                .containsExactly(first);
        assertThatThrownBy(() -> Lines.SUM.set(BigDecimal.ONE)).hasMessageContaining("The database computes Line.sum");
        assertThat(bill.issued()).isCloseTo(Instant.now(), within(1, ChronoUnit.HOURS));
        assertThat(Bills.objects(db)
                        .filter(Bills.ISSUED.eq(bill.issued()), Bills.REFERENCE.eq(bill.reference()))
                        .list())
                .containsExactly(bill);
        var given = Instant.parse("2020-02-03T04:05:06Z");
        var more = Bills.objects(db)
                .createAll(List.of(
                        Bills.of(client, 2, bill.total()).withIssued(given), Bills.of(client, 3, bill.total())));
        assertThat(more.getFirst().issued()).isEqualTo(given);
        assertThat(Bills.objects(db).select(Bills.REFERENCE).distinct().count()).isEqualTo(3);
        assertThat(Bills.objects(db)
                        .upsert(Bills.of(client, 1, Money.of("1", "USD")), Bills.CLIENT, Bills.NUMBER)
                        .row()
                        .reference())
                .isEqualTo(bill.reference());
    }

    @Test
    void encryptedTextIsNeverStoredPlainAndNoQueryComparesIt() {
        client.withIban("DE02 é").save(db);
        Clients.of("bob", "Bob").withIban("DE02 é").save(db);
        assertThat(db.sql("SELECT iban FROM office_client").list(String.class))
                .doesNotHaveDuplicates()
                .allMatch(text -> text.startsWith("1.") && !text.contains("DE02 "));
        assertThat(Clients.objects(db)
                        .filter(Clients.IBAN.isNotNull())
                        .select(Clients.IBAN)
                        .list())
                .containsExactly("DE02 é", "DE02 é");
        Stream.<ThrowingCallable>of(
                        () -> codes(Clients.IBAN.eq("x")),
                        () -> Clients.objects(db).orderBy(Clients.IBAN.asc()).list(),
                        () -> Clients.objects(db)
                                .select(Clients.IBAN)
                                .distinct()
                                .count(),
                        () -> Clients.objects(db)
                                .select(Clients.IBAN.asText().lower())
                                .list(),
                        () -> Clients.objects(db).update(Clients.IBAN.set(Clients.NAME)),
                        () -> Clients.objects(db).update(Clients.NAME.set(Clients.IBAN)))
                .forEach(query -> assertThatThrownBy(query)
                        .isInstanceOf(ConfigurationException.class)
                        .hasMessageContaining("encrypt"));
        var stored = db.sql("SELECT iban FROM office_client WHERE code = 'bob'")
                .list(String.class)
                .getFirst();
        db.sql(
                        "UPDATE office_client SET iban = ? WHERE code = 'bob'",
                        stored.substring(0, 20) + (stored.charAt(20) == 'A' ? 'B' : 'A') + stored.substring(21))
                .execute();
        assertThat(misfits(Clients.MODEL))
                .singleElement()
                .asString()
                .contains("column iban: An encrypted value was damaged");
    }

    @Test
    void rowsComeInTheirModelsOrderUnlessAQueryNamesAnother() {
        Clients.of("zed", "Zed").withRank(Office.Rank.HIGH).save(db);
        Clients.of("abe", "Abe").save(db);
        var rows = Clients.objects(db);
        assertThat(rows.list()).map(Office.Client::code).containsExactly("zed", "abe", "ann");
        assertThat(rows.with(Clients.BILLS).stream().toList())
                .map(Office.Client::code)
                .containsExactly("zed", "abe", "ann");
        assertThat(rows.orderBy(Clients.ID.asc()).select(Clients.CODE).list()).containsExactly("ann", "zed", "abe");
        assertThat(rows.select(Clients.RANK, Clients.ID.count(), Map::entry).list())
                .containsExactly(entry(Office.Rank.LOW, 2L), entry(Office.Rank.HIGH, 1L));
        assertThat(rows.limit(1).delete()).isEqualTo(1);
        assertThat(rows.first().orElseThrow().code()).isEqualTo("abe");
    }

    @Test
    void aUniqueIndexCanIgnoreCaseHoldAnExpressionAndHaveAMessage() {
        client.withEmail("Élan@Example.com").save(db);
        var twin = Clients.of("bob", "Bob").withEmail("éLAN@example.com");
        assertThatThrownBy(() -> twin.save(db)).hasMessage("email: This is taken already.");
        assertThat(Clients.objects(db).getOrCreate(twin, Clients.EMAIL).row().code())
                .isEqualTo("ann");
        assertThat(Clients.objects(db)
                        .getOrCreate(twin.withEmail("elan@example.com"), Clients.EMAIL)
                        .created())
                .isTrue();
        assertThatThrownBy(() -> Bills.of(client, 1, bill.total()).save(db))
                .hasMessage("client, number: That client has a bill with this number.");
        Parcels.of(first, 110).save(db);
        Parcels.of(first, 210).save(db);
        assertThatThrownBy(() -> Parcels.of(first, 190).save(db)).hasMessage("grams: This is taken already.");
    }

    @Test
    void queriesWorkWithoutTheIndexesThatOnlyPostgresHasAndUses() {

        var clients = Clients.objects(db).unordered();
        var plans = Map.of(
                "email_ci_key",
                clients.filter(Clients.EMAIL.eqIgnoreCase("a")),
                "tags_gin",
                clients.filter(Clients.TAGS.contains("a")),
                "name_ci_trgm",
                clients.filter(Clients.NAME.containsIgnoreCase("anna")));
        plans.values().forEach(rows -> assertThat(rows.list()).isEmpty());
        if (engine == Engine.POSTGRESQL) {
            db.transaction(() -> {
                db.sql("SET LOCAL enable_seqscan = off").execute();
                plans.forEach((index, rows) -> assertThat(rows.explain()).contains(index));
                assertThat(db.sql("SELECT indexdef FROM pg_indexes WHERE indexname LIKE 'office_bill_total%'")
                                .list(String.class))
                        .singleElement()
                        .asString()
                        .endsWith("(total_amount DESC, stage) INCLUDE (number)");
                assertThat(db.sql("SELECT COUNT(*) FROM post.office_parcel_also_for")
                                .list(Long.class))
                        .containsExactly(0L);
            });
        }
    }

    @Test
    void aViewIsReadAndNeverWritten() {
        var turnover = Turnovers.objects(db).get("ann");
        assertThat(turnover.bills()).isEqualTo(1);
        Stream.<ThrowingCallable>of(
                        () -> Turnovers.MODEL.save(db, turnover),
                        () -> Turnovers.objects(db).delete(),
                        () -> Turnovers.objects(db).createAll(List.of(turnover)),
                        () -> Turnovers.objects(db).update(Turnovers.BILLS.set(2L)))
                .forEach(write -> assertThatThrownBy(write).hasMessageContaining("Turnover is read-only"));
    }

    @Test
    void checkListsEachValueThatNoLongerFits() {
        assertThat(app.manage("check", "--data").out()).doesNotContain("Error");
        db.sql("UPDATE office_bill SET stage = 'x', total_currency = 'EU'").execute();
        db.sql("UPDATE office_line SET notes = '[1]' WHERE place = 'a'").execute();
        var checked = app.manage("check", "--data");
        assertThat(checked.status()).isEqualTo(1);
        assertThat(checked.out().lines().filter(line -> line.startsWith("Error")))
                .satisfiesExactlyInAnyOrder(
                        line -> assertThat(line)
                                .startsWith("Error: office_bill, key " + bill.id()
                                        + ", column stage: A row holds \"x\", which Stage no longer has."),
                        line -> assertThat(line)
                                .startsWith("Error: office_bill, key " + bill.id() + ", column total_currency: "),
                        line -> assertThat(line)
                                .startsWith("Error: office_line, key " + bill.id() + ", a, column notes: "));
    }
}
