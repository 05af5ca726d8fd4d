package dev.reinhardt.tests.orm;

import static dev.reinhardt.db.query.Expressions.value;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.db.Condition;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.QuerySet;
import dev.reinhardt.db.TextExpr;
import dev.reinhardt.db.query.ResultPage;
import dev.reinhardt.db.query.SqlFragment;
import dev.reinhardt.settings.Engine;
import dev.reinhardt.tests.orm.Library.Address;
import dev.reinhardt.tests.orm.Library.Author;
import dev.reinhardt.tests.orm.Library.Book;
import dev.reinhardt.tests.orm.Library.Sample;
import dev.reinhardt.tests.orm.Library.State;
import dev.reinhardt.tests.support.Parallel;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Period;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class EverydayQueriesTest extends OnEachDatabase {
    record Wide(String a, int b, BigDecimal c, Optional<State> d, long e, String f, String g, boolean h) {}

    record Brief(String title, int pages) {}

    private static final TextExpr<Book> WRITER = Books.AUTHOR.to(Authors.NAME);

    private QuerySet<Book> books;
    private QuerySet<Author> authors;

    @BeforeEach
    void fill() {
        fillShelf();
        books = Books.objects(db);
        authors = Authors.objects(db);
    }

    @Test
    void aPageNeedsNoRequest() {
        var page = books.orderBy(Books.TITLE.desc()).page(2, 2).map(Book::title);
        assertThat(page).isEqualTo(new ResultPage<>(List.of("A3", "A2"), 2, 2, 5));
        assertThat(List.of(page.pages(), page.hasNext(), page.hasPrevious())).isEqualTo(List.of(3L, true, true));
        assertThat(line(books, WRITER, Books.ID.count()).page(2, 1).rows()).containsExactly("Bob 2");
        assertThat(books.filter(Books.PAGES.lt(0)).page(1, 10).rows()).isEmpty();
        for (long number : List.of(0L, 4L, Long.MAX_VALUE)) {
            assertThatThrownBy(() -> books.page(number, 2)).hasMessage("There is no page %d. The last is 3.", number);
        }
    }

    @Test
    void aProjectionFillsARecordOfAnyWidth() {
        assertThat(books.select(
                                Wide.class,
                                Books.TITLE,
                                Books.PAGES,
                                Books.PRICE,
                                Books.STATE,
                                Books.PAGES.asLong(),
                                WRITER,
                                WRITER.upper(),
                                Books.PAGES.gt(1).value())
                        .first())
                .contains(
                        new Wide("A1", 100, new BigDecimal("9.50"), Optional.of(State.OPEN), 100, "Ann", "ANN", true));
        assertThat(books.select(Brief.class).first()).contains(new Brief("A1", 100));
        assertRefused(
                () -> books.select(Brief.class, Books.STATE, Books.PAGES),
                "Brief.title is a String",
                "library_book.state",
                "State");
        assertRefused(() -> books.select(Brief.class, Books.TITLE), "2 components");
        assertRefused(() -> authors.select(Brief.class), "Author has no field for Brief.title");
        assertThatThrownBy(() -> books.select(List.of(Books.STATE), row -> row.get(Books.STATE))
                        .list())
                .hasMessageContaining("library_book.state is NULL");
    }

    @Test
    void largeColumnsAreLeftOutAndASaveKeepsThem() {
        var samples = Samples.objects(db);
        samples.createAll(List.of(
                Samples.of().withText("long").withBytes(new byte[] {1}),
                Samples.of().withText("other")));
        var light = samples.without(Samples.TEXT, Samples.BYTES);
        assertThat(light.sql()).doesNotContain("Select", "\"bytes\"");
        var rows = light.list();
        assertThat(rows.getFirst().text()).isEqualTo("(not loaded)");
        assertThat(light.get(rows.getFirst().id()).text()).isEqualTo("(not loaded)");
        rows.getFirst().withNumber(1).save(db);
        samples.updateAll(List.of(rows.getFirst(), rows.getLast().withText("(not loaded)")), Samples.TEXT, Samples.BIG);
        assertThat(samples.list())
                .extracting(Sample::text, Sample::bytes, Sample::number)
                .containsExactly(tuple("long", new byte[] {1}, 1), tuple("(not loaded)", null, null));
        Samples.MODEL.saveChanges(db, rows.getFirst(), rows.getFirst().withBytes(new byte[0]));
        assertThat(samples.first().orElseThrow().bytes()).isEmpty();
        assertRefused(() -> rows.getFirst().withId(0).save(db), "Sample.text was not loaded");
        assertRefused(() -> samples.without(Samples.ADDRESS), "Sample.address");
        Tags.of("key", "label").save(db);
        Tags.objects(db).without(Tags.LABEL).get().save(db);
        assertThat(Tags.objects(db).get().label()).isEqualTo("label");
    }

    @Test
    void theFirstFewRelatedRowsOfEachParentAreLoaded() {
        assertThat(authors.with(Authors.BOOKS
                                .where(Books.TITLE.ne("A2"))
                                .orderBy(Books.PRICE.desc())
                                .limit(1)
                                .with(Books.AUTHOR))
                        .list())
                .map(author -> author.books().stream().map(Book::title).toList())
                .containsExactly(List.of("A3"), List.of("B1"), List.of());
        var tags = Tags.objects(db).createAll(List.of(Tags.of("a"), Tags.of("b"), Tags.of("c")));
        books.limit(2).list().forEach(book -> Books.TAGS.add(db, book, tags));
        assertThat(books.with(Books.TAGS.limit(2)).limit(2).list())
                .allSatisfy(book -> assertThat(book.tags()).containsExactly(Tags.of("a"), Tags.of("b")));
    }

    @Test
    void inTakesAnyNumberOfKeys() {
        var last = books.aggregate(Books.ID.max()).orElseThrow();
        var keys = LongStream.range(last - 1, last + 100_000).boxed().toList();
        assertThat(titles(books.filter(Books.ID.in(keys)))).containsExactly("B1", "B2");
        assertThat(books.filter(Books.ID.notIn(keys)).delete()).isEqualTo(3);
        var row = Samples.of()
                .withText("a\"b\\,{NULL}")
                .withUuid(UUID.randomUUID())
                .withMoney(new BigDecimal("1.50"))
                .withWide(new BigDecimal("2.5"))
                .withReal(0.1)
                .withFlag(true)
                .withBytes(new byte[] {0, 92})
                .withDate(LocalDate.EPOCH)
                .withInstant(Instant.parse("2025-03-30T01:30:00.12Z"))
                .withAddress(new Address("Ulm", List.of()))
                .save(db);
        Samples.of().save(db);
        for (var field : List.<Field<Sample, ?>>of(
                Samples.TEXT,
                Samples.UUID,
                Samples.MONEY,
                Samples.WIDE,
                Samples.REAL,
                Samples.FLAG,
                Samples.BYTES,
                Samples.DATE,
                Samples.INSTANT,
                Samples.ADDRESS)) {
            assertThat(Samples.objects(db).filter(amongMany(field, row)).count())
                    .as(field.name())
                    .isOne();
        }
    }

    private static <T> Condition<Sample> amongMany(Field<Sample, T> field, Sample row) {
        return field.expr().in(Collections.nCopies(1001, field.get(row)));
    }

    @Test
    void rawSqlTakesLists() {
        var sql =
                "SELECT title FROM library_book /* ? */ WHERE title <> '?' AND pages IN (?) AND title NOT IN ( ? ) AND pages > ? ORDER BY 1";
        assertThat(db.sql(sql, List.of(50, 300), Set.of("A3"), 0).list(String.class))
                .containsExactly("A2", "B1");
        assertThat(db.sql(sql, List.of(50), List.of(), 0).list(String.class)).containsExactly("B1");
        assertThat(db.sql(sql, List.of(), List.of(), 0).list(String.class)).isEmpty();
        assertRefused(() -> db.sql("SELECT ?", List.of()), "An empty list");
    }

    @Test
    void aFragmentTakesColumnsAndBoundValues() {
        var position = SqlFragment.of("instr({0}, {1})", WRITER.concat("' ?"), value("' ?"))
                .on(Engine.POSTGRESQL, "strpos({0}, {1})")
                .asNumber(Integer.class);
        assertThat(line(books, position.plus(1), Books.ID.count()).list()).containsExactly("5 5");
        assertThat(titles(books.filter(
                        SqlFragment.of("{0} = 50 OR {0} = 70 OR '{9};' = ''", Books.PAGES)
                                .asCondition(),
                        Books.TITLE.ne("B1"))))
                .containsExactly("B2");
        assertThat(line(
                                books,
                                WRITER,
                                SqlFragment.function("max", Books.PRICE)
                                        .aggregate()
                                        .asDecimal(1))
                        .list())
                .containsExactly("Ann 20.0", "Bob 100.3");
        assertThat(books.select(SqlFragment.function(
                                        "upper", Books.STATE.asText().lower())
                                .as(State.class))
                        .first())
                .contains(State.OPEN);
        assertRefused(
                () -> books.select(SqlFragment.of(Engine.COCKROACHDB, "f({0})", Books.ID)
                                .asText())
                        .sql(),
                "has no text for " + engine);
        for (var bad : List.of("{0}; DROP TABLE x", "{0} -- x", "{0} = ?", "{0}) OR (1", "{1}", "'{0}")) {
            assertRefused(
                    () -> books.filter(SqlFragment.of(bad, Books.ID).asCondition())
                            .sql(),
                    bad);
        }
        assertRefused(() -> SqlFragment.function("f(1), g", Books.ID), "not the name of a function");
    }

    @Test
    void aReadWithAFragmentRunsForEachCaller() {
        var random = SqlFragment.of("random() + 0 * {0}", Books.ID)
                .on(Engine.MYSQL, "rand() + 0 * {0}")
                .asNumber(Double.class);
        var slow = SqlFragment.<Book>of("1 = 1")
                .on(Engine.POSTGRESQL, "pg_sleep(0.002) IS NOT NULL")
                .on(Engine.MYSQL, "sleep(0.002) = 0")
                .asCondition();
        books.createAll(IntStream.range(0, 20)
                .mapToObj(i -> Books.of(authors.first().orElseThrow(), "n" + i))
                .toList());
        var shuffled = books.filter(slow).orderBy(random.asc());
        assertThat(Parallel.run(16, _ -> shuffled.list())).doesNotHaveDuplicates();
    }

    @Test
    void textsSortByALanguage() {
        var names = List.of("apfel", "Apfel", "Ärzte", "Arzthelfer", "becker", "de la Cruz", "Debus", "Öl", "Zander");
        authors.createAll(names.reversed().stream().map(Authors::of).toList());
        var added = authors.filter(Authors.NAME.in(names));
        assertThat(names(added.orderBy(Authors.NAME.asc(Locale.GERMANY)))).isEqualTo(names);
        assertThat(added.select(Authors.NAME)
                        .distinct()
                        .orderBy(Authors.NAME.desc(Locale.GERMAN))
                        .list())
                .isEqualTo(names.reversed());
        assertThat(names(added.orderBy(Authors.NAME.asc(Locale.of("sv"))))).endsWith("Zander", "Ärzte", "Öl");
        var sorted = added.orderBy(Authors.NAME.asc(Locale.GERMAN));
        assertThat(sorted.slice(sorted.slice(List.of(), false, 3).last(), false, 2)
                        .rows())
                .map(Author::name)
                .containsExactly("Arzthelfer", "becker");
    }

    @Test
    void whatTheDatabasesWouldDifferOnIsRefusedByName() {
        assertRefused(() -> Samples.REAL.modulo(2.0), "order.real");
        assertRefused(Samples.REAL::asText, "order.real");
        assertRefused(() -> Samples.DATE.plus(Duration.ofHours(1)), "order.date is a date");
        assertRefused(() -> Samples.LOCAL.in(ZoneOffset.UTC), "order.local is no instant");
        assertRefused(() -> Samples.INSTANT.in(ZoneId.of("CET")), "Name a region");
        for (var regex : List.of("(?i)a", "\\bword", "(a)\\1", "a{256}", "[a", "a)", "*", "a++", "[z-a]", "a\\")) {
            assertThatThrownBy(() -> Samples.TEXT.matches(regex))
                    .as(regex)
                    .isInstanceOf(ValidationException.class)
                    .hasMessageContaining("The pattern has");
        }
    }

    @Test
    void anyRegularExpressionIsRefusedOrMatchesAsInJava() {
        var texts = List.of("", "a", "ab", "b-a", "a\nb", "1]", "aab$");
        Samples.objects(db)
                .createAll(
                        texts.stream().map(text -> Samples.of().withText(text)).toList());
        var pieces = "a b . * + ? | ( ) [ ] ^ - \\d \\S \\$ {2} {1,} (?: [ab] [^a]".split(" ", -1);
        var random = new Random(3);
        int accepted = 0;
        for (int i = 0; i < 600; i++) {
            var regex = random.ints(1 + random.nextInt(5), 0, pieces.length)
                    .mapToObj(index -> pieces[index])
                    .collect(joining());
            Condition<Sample> condition;
            try {
                condition = Samples.TEXT.matches(regex);
            } catch (ValidationException e) {
                continue;
            }
            accepted++;
            assertThat(Samples.objects(db)
                            .filter(condition)
                            .select(Samples.TEXT)
                            .list())
                    .as(regex)
                    .isEqualTo(texts.stream()
                            .filter(Pattern.compile(regex, Pattern.DOTALL).asPredicate())
                            .toList());
        }
        assertThat(accepted).isGreaterThan(150);
    }

    @Test
    void timesAreSubtractedAndDurationsAdded() {
        var start = Instant.parse("2025-03-30T00:30:00.000001Z");
        Samples.of()
                .withInstant(start)
                .withDuration(Duration.ofHours(2))
                .withMonth(YearMonth.of(2024, 12))
                .withDate(LocalDate.of(2025, 3, 30))
                .save(db);
        var end = Samples.INSTANT.plus(Samples.DURATION);
        var berlin = ZoneId.of("Europe/Berlin");
        assertThat(line(
                                Samples.objects(db),
                                end,
                                Samples.INSTANT.until(end),
                                Samples.INSTANT.in(berlin).until(end.in(berlin)),
                                Samples.MONTH.plus(Period.ofMonths(2)),
                                Samples.DATE.atZone(berlin))
                        .get())
                .isEqualTo("2025-03-30T02:30:00.000001Z PT2H PT3H 2025-02 2025-03-29T23:00:00Z");
    }
}
