package dev.reinhardt.tests.orm;

import static dev.reinhardt.db.query.Expressions.exists;
import static dev.reinhardt.db.query.Expressions.outer;
import static dev.reinhardt.db.query.Expressions.value;
import static dev.reinhardt.db.query.Expressions.when;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reinhardt.db.Field;
import dev.reinhardt.db.QuerySet;
import dev.reinhardt.db.TextExpr;
import dev.reinhardt.db.query.Expressions;
import dev.reinhardt.db.query.Window;
import dev.reinhardt.settings.Engine;
import dev.reinhardt.tests.orm.Library.Address;
import dev.reinhardt.tests.orm.Library.Book;
import dev.reinhardt.tests.orm.Library.Sample;
import dev.reinhardt.tests.orm.Library.State;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class AggregatesTest extends OnEachDatabase {
    private static final TextExpr<Book> WRITER = Books.AUTHOR.to(Authors.NAME);

    private QuerySet<Book> books;

    @BeforeEach
    void fill() {
        fillShelf();
        books = Books.objects(db);
    }

    @Test
    void anAggregateCanHaveAConditionOrTakeDistinctValues() {
        var open = Books.STATE.eq(State.OPEN);
        assertThat(line(
                                books,
                                WRITER,
                                Books.PRICE.sum().where(open),
                                Expressions.<Book>countRows().where(open),
                                Books.TITLE.max().where(open.not()),
                                Books.PRICE.sumDistinct(),
                                Books.PAGES.averageDistinct(),
                                Books.PAGES.max().minus(Books.PAGES.min()))
                        .list())
                .containsExactly("Ann 9.50 1 A3 29.50 200.0 200", "Bob 100.35 2 - 100.35 60.0 20");
        assertThat(books.aggregate(Books.AUTHOR.to(Authors.NAME.countDistinct()).where(Books.PAGES.gt(70))))
                .contains(1L);
        assertRefused(() -> Books.PAGES.where(open), "where takes an aggregate", "library_book.pages");
    }

    @Test
    void textsAreJoinedAndValuesListed() {
        assertThat(line(
                                books,
                                WRITER,
                                Books.TITLE.joined("', ", Books.PAGES.desc()),
                                Books.PRICE.asText().concat("€").joinedDistinct("|"),
                                Books.TITLE.joined("").where(Books.PAGES.gt(99)))
                        .list())
                .containsExactly("Ann A2', A3', A1 20.00€|9.50€ A1A2A3", "Bob B2', B1 0.10€|100.25€ -");
        assertThat(books.aggregate(Books.PRICE.toDistinctList()).orElseThrow())
                .map(BigDecimal::toString)
                .containsExactly("0.10", "9.50", "20.00", "100.25");
        assertThat(books.aggregate(Books.STATE.toList(Books.TITLE.desc())))
                .contains(List.of(State.OPEN, State.OPEN, State.DONE, State.OPEN));
        assertThat(books.filter(Books.PAGES.lt(0)).aggregate(Books.PAGES.toList()))
                .contains(List.of());
    }

    @Test
    void aListHoldsEveryTypeAndAnyText() {
        var row = Samples.of()
                .withText("3:😀,\"")
                .withFlag(true)
                .withReal(0.1 + 0.2)
                .withUuid(UUID.randomUUID())
                .withDate(LocalDate.of(999, 1, 2))
                .withTime(LocalTime.of(9, 5))
                .withInstant(Instant.parse("2025-03-30T01:30:00.000120Z"))
                .withLocal(LocalDateTime.parse("2025-03-30T02:30"))
                .withDuration(Duration.ofDays(3))
                .withAddress(new Address("Ulm", List.of()))
                .save(db);
        for (var field : List.<Field<Sample, ?>>of(
                Samples.TEXT,
                Samples.FLAG,
                Samples.REAL,
                Samples.UUID,
                Samples.DATE,
                Samples.TIME,
                Samples.INSTANT,
                Samples.LOCAL,
                Samples.DURATION)) {
            assertThat(Samples.objects(db).aggregate(field.expr().toList()).orElseThrow())
                    .as(field.name())
                    .isEqualTo(List.of(field.get(row)));
        }
        Samples.objects(db)
                .createAll(List.of(Samples.of().withText(""), Samples.of().withText("x".repeat(2_000_000))));
        assertThat(Samples.objects(db).aggregate(Samples.TEXT.joined("-").length()))
                .contains(2_000_007);
    }

    @Test
    void anyExpressionIsAGroup() {
        var size = when(Books.PAGES.lt(80), "thin")
                .when(Books.PAGES.lt(200), "Thin")
                .otherwise("thick");
        var count = Books.ID.count();
        assertThat(line(books, size, size.concat(count.asText()))
                        .having(count.gt(1L).and(size.ne("thick")).or(size.eq("Thin")))
                        .orderBy(size.length().plus(count.asInt()).desc())
                        .list())
                .containsExactly("thin thin2", "Thin Thin1");
        assertThat(books.select(count).groupBy(Books.PAGES.dividedBy(100)).list())
                .containsExactly(2L, 1L, 2L);
        assertThat(line(books, value(2), count).list()).containsExactly("2 5");
        assertRefused(() -> books.select(WRITER, count.plus(Books.ID), List::of).list(), "library_book.id is none");
    }

    @Test
    void whatNoDatabaseTakesIsRefusedByName() {
        var total = Books.PAGES.sum();
        var hundreds = Books.PAGES.dividedBy(100);
        assertRefused(
                () -> books.select(total.max()).list(), "An aggregate cannot be of another", "library_book.pages");
        assertRefused(
                () -> books.aggregate(
                        Window.sortedBy(Books.ID.asc()).rowNumber().sum()),
                "or of a window");
        assertRefused(
                () -> books.select(total)
                        .having(total.gt(0).and(exists(books.filter(Books.PAGES.gt(outer(total))))))
                        .list(),
                "outer(...) cannot name an aggregate");
        assertRefused(
                () -> line(
                                books,
                                hundreds,
                                total.minus(books.filter(hundreds.lt(outer(hundreds)))
                                        .scalar(total)))
                        .list(),
                "library_book.pages is none",
                "asTable()");
        var ofAuthor =
                total.minus(books.filter(Books.AUTHOR.eq(outer(Books.AUTHOR))).scalar(Books.PAGES.min()));
        assertThat(line(books, WRITER, ofAuthor).groupBy(Books.AUTHOR).list()).containsExactly("Ann 600", "Bob 70");
        assertRefused(() -> line(books, Books.AUTHOR, ofAuthor).rollup().list(), "library_book.author_id");
    }

    @Test
    void aReportOnARangeIsPlannedForItsOwnValues() {
        db.transaction(() -> {
            for (int pages = 0; pages < 10; pages++) {
                assertThat(books.filter(Books.PAGES.gt(pages)).aggregate(Books.PRICE.max()))
                        .contains(new BigDecimal("100.25"));
            }
            if (engine == Engine.POSTGRESQL) {
                assertThat(db.sql("SELECT statement FROM pg_prepared_statements")
                                .list(String.class))
                        .noneMatch(sql -> sql.contains("MAX("));
            }
        });
    }

    @Test
    void aRollupAddsTotalsThatCanBeToldFromNulls() {
        var label = when(Books.STATE.isRolledUp(), "all").otherwise(Books.STATE.asText());
        var rollup = line(books, WRITER, label, Books.PRICE.sum())
                .groupBy(WRITER, Books.STATE)
                .rollup();
        assertThat(rollup.list())
                .containsExactly(
                        "Ann DONE 20.00",
                        "Ann OPEN 9.50",
                        "Ann - 9.50",
                        "Ann all 39.00",
                        "Bob OPEN 100.35",
                        "Bob all 100.35",
                        "- all 139.35");
        assertThat(rollup.orderBy(Books.PRICE.sum().desc()).first()).contains("- all 139.35");
        assertThat(rollup.count()).isEqualTo(7);
        assertThat(rollup.having(
                                Books.STATE.isRolledUp().and(WRITER.isRolledUp().not()))
                        .list())
                .containsExactly("Ann all 39.00", "Bob all 100.35");
        assertThat(List.of(rollup.exists(), rollup.having(WRITER.eq("Cid")).exists()))
                .containsExactly(true, false);
        assertRefused(() -> rollup.having(Books.ID.count().gt(1L)), "only the aggregates that are selected");
        assertThat(line(books.filter(Books.PAGES.lt(0)), WRITER, Books.ID.count())
                        .rollup()
                        .list())
                .containsExactly("- 0");
        assertRefused(() -> line(books, Books.STATE, label).list(), "call rollup()");
    }

    @Test
    void windowsNumberRankAndLookAtNeighbours() {
        var byPrice = Window.partitionBy(Books.AUTHOR).orderBy(Books.PRICE.asc());
        assertThat(line(
                                books,
                                Books.TITLE,
                                byPrice.rowNumber(),
                                byPrice.rank(),
                                byPrice.denseRank(),
                                byPrice.ntile(2),
                                Books.TITLE.lag(1, byPrice),
                                Books.PRICE.lead(1, byPrice).minus(Books.PRICE))
                        .list())
                .containsExactly(
                        "A1 1 1 1 1 - 0.00",
                        "A2 3 3 2 2 A3 -",
                        "A3 2 1 1 1 A1 10.50",
                        "B1 2 2 2 2 B2 -",
                        "B2 1 1 1 1 - 100.15");
    }

    @Test
    void aggregatesRunOverFrames() {
        var byTitle = Window.sortedBy(Books.TITLE.asc());
        assertThat(line(
                                books,
                                Books.PRICE.runningTotal(Books.TITLE),
                                Books.PRICE.sum().over(byTitle.rows(1, 0)),
                                Books.PAGES.average().over(byTitle.rows(0, 1)),
                                Books.PRICE.max().over(byTitle.fromCurrentRow()),
                                Books.ID
                                        .count()
                                        .where(Books.STATE.eq(State.OPEN))
                                        .over(Window.partitionBy(WRITER)),
                                Books.PAGES.sum().over(Window.sortedBy(Books.PAGES.asc())))
                        .list())
                .containsExactly(
                        "9.50 9.50 200.0 100.25 1 220",
                        "29.50 29.50 300.0 100.25 1 820",
                        "39.00 29.50 175.0 100.25 1 820",
                        "139.25 109.75 60.0 100.25 2 50",
                        "139.35 100.35 70.0 0.10 2 120");
        assertRefused(() -> Books.PAGES.countDistinct().over(byTitle), "over takes count, sum");
        assertRefused(() -> byTitle.rank().lag(1, byTitle), "A window cannot be over another");
    }

    @Test
    void aWindowRunsOverGroups() {
        var hundreds = Books.PAGES.dividedBy(100);
        var total = Books.PRICE.sum().where(Books.TITLE.ne("A3"));
        var place = Window.sortedBy(total.desc()).rank();
        var report = line(books, hundreds, total, total.runningTotal(hundreds), place);
        assertThat(report.list()).containsExactly("0 100.35 100.35 1", "1 9.50 109.85 3", "3 20.00 129.85 2");
        assertThat(report.having(place.gt(1L)).orderBy(place.asc()).list())
                .containsExactly("3 20.00 129.85 2", "1 9.50 109.85 3");
        assertThat(report.having(place.gt(1L)).count()).isEqualTo(2);
    }

    @Test
    void aFilterOnAWindowGivesTheTopOfEachGroup() {
        var place = Window.partitionBy(Books.AUTHOR)
                .orderBy(Books.PRICE.desc(), Books.TITLE.asc())
                .rowNumber();
        var second = books.filter(place.eq(2L));
        assertThat(second.with(Books.AUTHOR).orderBy(WRITER.desc()).list())
                .map(book -> book.author().get().name() + book.title())
                .containsExactly("BobB2", "AnnA1");
        assertThat(line(second, Books.TITLE, place).list()).containsExactly("A1 2", "B2 2");
        assertThat(titles(second.filter(Books.PAGES.gt(70)))).containsExactly("A1");
        assertThat(titles(books.filter(Books.TITLE.ne("A2"), place.eq(2L)))).containsExactly("A3", "B2");
        assertThat(line(books.filter(place.lte(2L)), WRITER, Books.PRICE.sum()).list())
                .containsExactly("Ann 29.50", "Bob 100.35");
        assertThat(second.count()).isEqualTo(2);
        assertThat(second.with(Books.TAGS).stream()).hasSize(2);
        var sliced = books.with(Books.TAGS)
                .orderBy(Books.PAGES.lead(1, Window.sortedBy(Books.ID.asc())).asc())
                .limit(3);
        assertThat(sliced.stream().toList()).isEqualTo(sliced.list());
        assertThat(second.update(Books.PAGES.set(1))).isEqualTo(2);
        assertThat(books.filter(place.gt(1L)).delete()).isEqualTo(3);
        assertThat(titles(books)).containsExactly("A2", "B1");
    }
}
