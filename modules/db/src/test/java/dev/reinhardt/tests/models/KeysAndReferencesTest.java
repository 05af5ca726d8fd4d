package dev.reinhardt.tests.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.reinhardt.db.ConstraintException;
import dev.reinhardt.db.query.Expressions;
import dev.reinhardt.db.query.Join;
import dev.reinhardt.db.query.JsonPath;
import dev.reinhardt.db.query.Window;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.testkit.Queries;
import dev.reinhardt.tests.office.AddressFields;
import dev.reinhardt.tests.office.Bills;
import dev.reinhardt.tests.office.Clerks;
import dev.reinhardt.tests.office.Clients;
import dev.reinhardt.tests.office.Duties;
import dev.reinhardt.tests.office.DutyKeyFields;
import dev.reinhardt.tests.office.InOffice;
import dev.reinhardt.tests.office.LineKeyFields;
import dev.reinhardt.tests.office.Lines;
import dev.reinhardt.tests.office.Office;
import dev.reinhardt.tests.office.Parcels;
import dev.reinhardt.tests.office.Remarks;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class KeysAndReferencesTest extends InOffice {
    @Test
    void aCompositeKeyFindsSavesAndDeletesItsRow() {
        assertThat(Lines.objects(db).get(LineKeyFields.of(bill, "a"))).isEqualTo(first);
        assertThat(first.withCount(7).save(db).sum()).isEqualByComparingTo("0.70");
        assertThat(Lines.objects(db).select(Lines.COUNT).list()).containsExactly(7, 1);
        assertThat(catchThrowableOfType(
                                ConstraintException.class,
                                () -> Lines.objects(db).create(first))
                        .fieldErrors())
                .map(error -> error.field() + ": " + error.message())
                .containsExactly(
                        "id.bill: This combination is taken already.", "id.place: This combination is taken already.");
        assertThat(Lines.objects(db).getOrCreate(first.withCount(9)).row().count())
                .isEqualTo(7);
        assertThat(Lines.objects(db).updateAll(List.of(first.withCount(2), second.withCount(5)), Lines.COUNT))
                .map(line -> line.sum().toString())
                .containsExactly("0.20", "0.50");
        assertThat(Lines.ID.format(second.id())).isEqualTo(bill.id() + "~b!~!!");
        assertThat(Lines.ID.parse(bill.id() + "~b!~!!")).isEqualTo(second.id());
        assertThatThrownBy(() -> Lines.ID.parse("1")).hasMessageContaining("written as bill~place");
        assertThat(first.delete(db)).isTrue();
        assertThat(bill.lines(db).list()).map(Office.Line::id).containsExactly(second.id());
    }

    @Test
    void bulkWritesReachRowsThroughALimitOrASubquery() {
        assertThat(Lines.objects(db).orderBy(Lines.COUNT.asc()).limit(1).update(Lines.COUNT.set(Lines.COUNT.plus(10))))
                .isEqualTo(1);
        Lines.objects(db)
                .filter(Lines.ID.eq(first.id()))
                .update(JsonPath.of(Lines.NOTES).key("a", String.class).set("b"));
        assertThat(Lines.objects(db).list())
                .map(line -> line.count() + " " + line.notes())
                .containsExactly("3 {a=b}", "11 {}");
        assertThat(Lines.objects(db)
                        .filter(Lines.ID.in(
                                Lines.objects(db).filter(Lines.COUNT.gt(5)).select(Lines.ID)))
                        .delete())
                .isEqualTo(1);
        assertThat(Lines.objects(db).count()).isEqualTo(1);
    }

    @Test
    void aReferenceToACompositeKeyJoinsLoadsAndCascades() {
        var parcel = Parcels.of(second, 100).save(db);
        Parcels.of(second, 200).save(db);
        assertThat(parcel.refresh(db).lineId()).isEqualTo(second.id());
        assertThat(Parcels.objects(db)
                        .with(Parcels.LINE.with(Lines.ID.BILL))
                        .get(parcel.id())
                        .line()
                        .get()
                        .id()
                        .bill()
                        .get()
                        .number())
                .isEqualTo(1);
        assertThat(Parcels.objects(db)
                        .filter(Parcels.LINE.to(Lines.COUNT).eq(1))
                        .count())
                .isEqualTo(2);
        assertThat(Lines.objects(db).with(Lines.PARCELS.limit(1)).list())
                .map(line -> line.parcels().list().size())
                .containsExactly(0, 1);
        assertThat(Lines.objects(db)
                        .filter(Lines.PARCELS.exists())
                        .select(Lines.PARCELS.count())
                        .list())
                .containsExactly(2L);
        assertThat(catchThrowableOfType(
                                ConstraintException.class,
                                () -> Parcels.of(Lines.ref(LineKeyFields.of(bill, "none")), 300)
                                        .save(db))
                        .fields())
                .containsExactly("line");
        Parcels.ALSO_FOR.set(db, parcel, List.of(first, second));
        Parcels.ALSO_FOR.remove(db, parcel, List.of(second));
        assertThat(parcel.alsoFor(db).list()).containsExactly(first);
        bill.delete(db);
        assertThat(Parcels.objects(db).count()).isZero();
    }

    @Test
    void rowsWithCompositeKeysFormATree() {
        var extra = second.withMain(first).save(db);
        var last = line(bill, "c", 1).withMain(extra).save(db);
        assertThat(Lines.objects(db)
                        .filter(Lines.ID.eq(first.id()))
                        .descendants(Lines.MAIN)
                        .list())
                .containsExactly(extra, last);
        assertThat(Lines.objects(db)
                        .filter(Lines.ID.eq(last.id()))
                        .ancestors(Lines.MAIN)
                        .list())
                .containsExactly(first, extra);
        assertThat(Lines.objects(db).with(Lines.MAIN).list())
                .map(line -> line.main() == null ? 0 : line.main().get().count())
                .containsExactly(0, 3, 1);
        bill.delete(db);
        assertThat(Lines.objects(db).count()).isZero();
    }

    @Test
    void aManyToManyRelationGoesThroughATableThatIsOnlyItsKey() {
        var clerk = Clerks.of("Eve").save(db);
        var duty = Duties.of(DutyKeyFields.of(second, clerk)).save(db).save(db);
        assertThat(Duties.MODEL.table().keys())
                .map(Column::name)
                .containsExactly("line_bill_id", "line_place", "clerk_id");
        assertThat(Duties.ID.parse(Duties.ID.format(duty.id()))).isEqualTo(duty.id());
        assertThat(clerk.lines(db).list()).containsExactly(second);
        assertThat(Lines.objects(db).with(Lines.CLERKS).list())
                .map(line -> line.clerks().list())
                .containsExactly(List.of(), List.of(clerk));
        assertThat(Lines.objects(db)
                        .filter(Lines.CLERKS.any(Clerks.NAME.eq("Eve")))
                        .list())
                .containsExactly(second);
    }

    @Test
    void thousandsOfCompositeKeysAreLoadedAndStreamed() {
        var bills = Bills.objects(db)
                .createAll(IntStream.range(2, 1302)
                        .mapToObj(number -> Bills.of(client, number, bill.total()))
                        .toList());
        var lines = Lines.objects(db)
                .createAll(bills.stream()
                        .map(each -> Lines.of(LineKeyFields.of(each, "a"), 2, BigDecimal.ONE))
                        .toList());
        assertThat(lines).allMatch(line -> line.sum().intValue() == 2);
        assertThat(Lines.objects(db)
                        .filter(Lines.ID.in(lines.stream().map(Office.Line::id).toList()))
                        .count())
                .isEqualTo(1300);
        try (var all = Lines.objects(db).with(Lines.PARCELS).stream()) {
            assertThat(all.map(Office.Line::id).distinct().count()).isEqualTo(1302);
        }
    }

    @Test
    void aReferenceHoldsAnyUniqueColumn() {
        assertThat(db.sql("SELECT client_id FROM office_bill").list(String.class))
                .containsExactly("ann");
        assertThat(bill.refresh(db)).isEqualTo(bill);
        assertThat(bill.refresh(db).client().fetch(db)).isEqualTo(client);
        assertThat(Bills.objects(db).with(Bills.CLIENT).get().client().get()).isEqualTo(client);
        assertThat(Clients.objects(db).with(Clients.BILLS).get().bills()).containsExactly(bill);
        assertThat(Clients.BILLS.of(db, Clients.ref(client.id())).list()).containsExactly(bill);
        assertThat(Clients.objects(db).select(Clients.BILLS.count()).list()).containsExactly(1L);
        assertThat(Bills.of(Bills.CLIENT.refTo("ann"), 2, bill.total()).save(db).clientId())
                .isEqualTo("ann");
        assertThatThrownBy(() ->
                        Bills.of(Clients.ref(client.id()), 3, bill.total()).save(db))
                .hasMessageContaining("Pass the row itself");
    }

    @Test
    void aReferenceToOneOfSeveralModelsLoadsInOneQuery() {
        Remarks.objects(db).createAll(List.of(Remarks.of(client, "c"), Remarks.of(bill, "b"), Remarks.of(second, "l")));
        var subjects = new ArrayList<String>();
        var statements = Queries.of(() -> Remarks.objects(db)
                .with(Remarks.SUBJECT)
                .list()
                .forEach(remark -> subjects.add(describe(remark.subject().get()))));
        assertThat(subjects).containsExactly("Ann", "no. 1", "b~!");
        assertThat(statements).hasSize(1);
        assertThat(Remarks.objects(db)
                        .filter(Remarks.SUBJECT.eq(bill))
                        .select(Remarks.TEXT)
                        .list())
                .containsExactly("b");
        assertThat(Remarks.objects(db)
                        .filter(Remarks.SUBJECT
                                .as(Office.Client.class)
                                .to(Clients.NAME)
                                .eq("Ann"))
                        .count())
                .isEqualTo(1);
        assertThat(Clients.objects(db).with(Clients.REMARKS).get().remarks())
                .map(Office.Remark::text)
                .containsExactly("c");
        assertThat(second.remarks(db).get().subject().fetch(db)).isEqualTo(second);
        assertThatThrownBy(() -> second.remarks(db).get().subject().get())
                .hasMessageContaining("Add .with(Remarks.SUBJECT)");
        client.remarks(db).update(Remarks.SUBJECT.set(first));
        assertThat(first.remarks(db).get().subject()).isEqualTo(Remarks.SUBJECT.ref(first));
        assertThatThrownBy(() -> Remarks.objects(db)
                        .update(Remarks.SUBJECT.as(Office.Client.class).set(client)))
                .hasMessageContaining("Choose exactly one of these.");
        assertThatThrownBy(() -> Remarks.of(Bills.ref(-1), "gone").save(db)).isInstanceOf(ConstraintException.class);
        bill.delete(db);
        assertThat(Remarks.objects(db).count()).isZero();
    }

    private static String describe(Office.Subject subject) {
        return switch (subject) {
            case Office.Client found -> found.name();
            case Office.Bill found -> "no. " + found.number();
            case Office.Line found -> found.id().place();
        };
    }

    @Test
    void valuesWithANullPartEqualEachOther() {
        Remarks.objects(db)
                .createAll(List.of(Remarks.of(client, "a"), Remarks.of(client, "b"), Remarks.of(first, "c")));
        var all = Remarks.objects(db);
        var ofA = all.filter(Remarks.TEXT.eq("a")).select(Remarks.SUBJECT);
        assertThat(all.filter(Remarks.SUBJECT.in(ofA)).select(Remarks.TEXT).list())
                .containsExactly("a", "b");
        assertThat(all.join(Join.inner(Remarks.SUBJECT, all, Remarks.SUBJECT)).count())
                .isEqualTo(5);
        assertThat(all.filter(Remarks.SUBJECT.notIn(ofA)).delete()).isEqualTo(1);
        assertThat(Clients.objects(db)
                        .filter(Clients.ADDRESS.eq(Clients.ADDRESS))
                        .count())
                .isZero();
        client.withAddress(AddressFields.of("Lane", "", false)).save(db);
        assertThat(Clients.objects(db)
                        .filter(Clients.ADDRESS.eq(Clients.ADDRESS))
                        .count())
                .isEqualTo(1);
    }

    @Test
    void whatTakesOneColumnRefusesSeveral() {
        var bills = Bills.objects(db);
        Stream.<ThrowingCallable>of(
                        () -> bills.select(Bills.TOTAL, Bills.ID.count(), Map::entry)
                                .rollup(),
                        () -> bills.select(Bills.TOTAL.lag(1, Window.sortedBy(Bills.ID.asc())))
                                .list(),
                        () -> bills.select(Expressions.when(Bills.NUMBER.eq(1), Bills.TOTAL)
                                        .otherwise(Bills.TOTAL))
                                .list())
                .forEach(query -> assertThatThrownBy(query).hasMessageContaining("Use one of its parts"));
    }
}
