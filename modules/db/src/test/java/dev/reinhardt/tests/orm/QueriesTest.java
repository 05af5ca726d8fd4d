package dev.reinhardt.tests.orm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reinhardt.core.errors.NotFoundException;
import dev.reinhardt.db.Condition;
import dev.reinhardt.db.QuerySet;
import dev.reinhardt.testkit.Queries;
import dev.reinhardt.tests.orm.Library.Book;
import dev.reinhardt.tests.orm.Library.State;
import dev.reinhardt.tests.support.Parallel;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class QueriesTest extends OnEachDatabase {
    private QuerySet<Book> shelf(String... titles) {
        var author = author("Ann");
        IntStream.range(0, titles.length).forEach(i -> book(author, titles[i], (i + 1) * 10));
        return Books.objects(db);
    }

    @Test
    void querySetsAreLazyAndImmutable() {
        var all = shelf("a", "b", "c");
        Queries.assertCount(
                0,
                () -> all.filter(Books.PAGES.gt(10)).orderBy(Books.TITLE.desc()).limit(1));
        assertThat(all.count()).isEqualTo(3);
    }

    @Test
    void comparisonsRangesAndLogic() {
        var all = shelf("a", "b", "c", "d");
        assertThat(titles(all.filter(Books.PAGES.gt(10), Books.PAGES.lte(30)))).containsExactly("b", "c");
        assertThat(titles(all.filter(
                        Books.PAGES.between(20, 40).and(Books.TITLE.eq("c").not()))))
                .containsExactly("b", "d");
        assertThat(titles(all.filter(Books.PAGES.lt(20).or(Books.TITLE.in(List.of("d", "z"))))))
                .containsExactly("a", "d");
        assertThat(titles(all.filter(Books.PAGES.dividedBy(15).eq(Books.TITLE.length()))))
                .containsExactly("b");
        assertThat(all.filter(Books.PAGES.dividedBy(0).isNull()).count()).isEqualTo(4);
    }

    @Test
    void excludingKeepsNullRows() {
        var rows = shelf("done", "open", "null").list();
        rows.get(0).withState(State.DONE).save(db);
        rows.get(1).withState(State.OPEN).save(db);
        var all = Books.objects(db);
        assertThat(titles(all.exclude(Books.STATE.eq(State.DONE)))).containsExactly("open", "null");
        assertThat(titles(all.filter(Books.STATE.notIn(List.of(State.DONE))))).containsExactly("open", "null");
        assertThat(titles(all.orderBy(Books.STATE.asc()))).containsExactly("done", "open", "null");
        assertThat(titles(all.orderBy(Books.STATE.desc()))).containsExactly("null", "open", "done");
        assertThat(titles(all.filter(Books.STATE.orElse(State.OPEN).eq(State.OPEN))))
                .containsExactly("open", "null");
    }

    @Test
    void anEmptyListMatchesNothingAndExcludesNothing() {
        var all = shelf("a", "b", "c");
        assertThat(all.filter(Books.ID.notIn(List.of())).count()).isEqualTo(3);
        assertThat(all.filter(Books.ID.in(List.of())).list()).isEmpty();
        assertThat(all.filter(Books.PAGES.in(IntStream.range(0, 29_000).boxed().toList()))
                        .count())
                .isEqualTo(3);
        assertThatThrownBy(all.filter(Condition.any(
                        IntStream.range(0, 30_001).mapToObj(Books.PAGES::eq).toList()))::count)
                .hasMessageContaining("smaller batches");
    }

    @Test
    void searchTextIsNeverAWildcard() {
        var all = shelf("5%", "50", "a_b", "axb", "c\\d", "e!f");
        Map.of("%", "5%", "_", "a_b", "\\", "c\\d", "!", "e!f").forEach((text, title) -> {
            assertThat(titles(all.filter(Books.TITLE.contains(text)))).containsExactly(title);
            assertThat(titles(all.filter(Books.TITLE.containsIgnoreCase(text)))).containsExactly(title);
        });
    }

    @Test
    void caseIsFoldedInEveryAlphabetAndOnlyWhenAsked() {
        var all = shelf("Москва", "ΟΔΟΣ", "Éclair", "eclair");
        assertThat(titles(all.filter(Books.TITLE.containsIgnoreCase("моск")))).containsExactly("Москва");
        assertThat(titles(all.filter(Books.TITLE.eqIgnoreCase("οδος")))).containsExactly("ΟΔΟΣ");
        assertThat(titles(all.filter(Books.TITLE.startsWithIgnoreCase("éC")))).containsExactly("Éclair");
        assertThat(titles(all.filter(Books.TITLE.endsWithIgnoreCase("AIR"), Books.TITLE.startsWith("e"))))
                .containsExactly("eclair");
        assertThat(all.filter(Books.TITLE.contains("моск").or(Books.TITLE.endsWith("AIR")))
                        .exists())
                .isFalse();
    }

    @Test
    void theKeyBreaksTiesSoThatPagesNeverOverlap() {
        var author = author("Ann");
        Books.objects(db)
                .createAll(IntStream.range(0, 50)
                        .mapToObj(i -> Books.of(author, "t" + i))
                        .toList());
        var ordered = Books.objects(db).orderBy(Books.PAGES.desc());
        assertThat(IntStream.range(0, 8).boxed().flatMap(page -> ordered.offset(page * 7L).limit(7).list().stream()))
                .hasSize(50)
                .doesNotHaveDuplicates();
        assertThat(ordered.limit(10).offset(8).count()).isEqualTo(2);
        assertThat(ordered.offset(49).exists()).isTrue();
        assertThatThrownBy(() -> ordered.limit(1).filter(Books.PAGES.eq(1)))
                .hasMessageContaining("cannot follow limit");
    }

    @Test
    void getFirstAndFind() {
        var all = shelf("a", "b");
        assertThat(all.orderBy(Books.TITLE.desc()).first().orElseThrow().title())
                .isEqualTo("b");
        assertThat(all.filter(Books.TITLE.eq("a")).get().pages()).isEqualTo(10);
        assertThat(all.find(-1)).isEmpty();
        assertThatThrownBy(() -> all.get(-1)).isInstanceOf(NotFoundException.class);
        assertThatThrownBy(all::get).hasMessageContaining("More than one Book");
        assertThatThrownBy(() -> all.get("1")).hasMessage("The key of Book is a Long, not a String.");
    }

    @Test
    void projectionsGroupAndAggregate() {
        record Total(String author, long books, int pages) {}
        var all = shelf("a", "b");
        book(author("Bo"), "a", 5);
        var byAuthor = all.select(Books.AUTHOR.to(Authors.NAME), Books.ID.count(), Books.PAGES.sum(), Total::new);
        assertThat(byAuthor.list()).containsExactly(new Total("Ann", 2, 30), new Total("Bo", 1, 5));
        assertThat(byAuthor.orderBy(Books.PAGES.sum().asc()).first()).contains(new Total("Bo", 1, 5));
        assertThat(byAuthor.having(Books.ID.count().gt(1L)).count()).isEqualTo(1);
        assertThat(all.select(Books.PAGES.dividedBy(15), Books.ID.count(), Map::entry)
                        .list())
                .containsExactly(Map.entry(0, 2L), Map.entry(1, 1L));
        assertThat(all.select(Books.TITLE).distinct().list()).containsExactly("a", "b");
        assertThat(all.select(Books.TITLE.countDistinct(), Books.PAGES.min(), Books.PAGES.average(), List::of)
                        .get())
                .containsExactly(2L, 5, 35 / 3.0);
        assertThat(all.orderBy(Books.PAGES.desc()).limit(2).aggregate(Books.PAGES.sum()))
                .contains(30);
        assertThat(all.filter(Books.PAGES.lt(0)).aggregate(Books.PAGES.sum())).contains(0);
        assertThat(all.filter(Books.PAGES.lt(0)).aggregate(Books.PAGES.max())).isEmpty();
        assertThat(all.annotate(Books.PAGES.gt(5).value(), (book, thick) -> book.title() + thick))
                .containsExactly("atrue", "btrue", "afalse");
    }

    @Test
    void subqueriesAndExists() {
        var all = shelf("Bo", "b");
        author("Bo");
        var authors = Authors.objects(db);
        assertThat(names(authors.filter(Authors.ID.in(all.select(Books.AUTHOR)))))
                .containsExactly("Ann");
        assertThat(names(authors.filter(Authors.ID.notIn(
                        all.orderBy(Books.PAGES.desc()).limit(1).select(Books.AUTHOR)))))
                .containsExactly("Bo");
        assertThat(names(authors.filter(Authors.ID.notIn(authors.select(Authors.MENTOR)))))
                .hasSize(2);
        assertThat(names(authors.filter(all.existsWhere(Books.TITLE, Authors.NAME))))
                .containsExactly("Bo");
        assertThat(titles(
                        all.filter(Books.PAGES.eq(all.select(Books.PAGES.max()).scalar()))))
                .containsExactly("b");
    }

    @Test
    void sqlAndExplainShowTheStatementWithoutItsValues() {
        var query = shelf("a").filter(Books.TITLE.eq("secret"));
        assertThat(query.sql()).contains("\"title\" = ?").doesNotContain("secret");
        assertThat(query.explain()).containsAnyOf("library_book", "t0");
    }

    @Test
    void aStreamHoldsItsConnectionUntilItIsClosed() {
        var author = author("Ann");
        Books.objects(db)
                .createAll(IntStream.range(0, 2500)
                        .mapToObj(i -> Books.of(author, "t" + i))
                        .toList());
        try (var books = Books.objects(db).with(Books.AUTHOR).stream()) {
            assertThat(books.iterator().next().author().get()).isEqualTo(author);
            assertThat(db.connectionsInUse()).isEqualTo(1);
        }
        assertThat(db.connectionsInUse()).isZero();
        assertThat(db.transaction(() -> Books.objects(db).with(Books.TAGS).stream()
                        .filter(book -> book.tags().isLoaded())
                        .count()))
                .isEqualTo(2500);
        assertThat(Parallel.run(
                        15,
                        _ -> Books.objects(db).with(Books.TAGS).offset(100).limit(1200).stream()
                                .filter(book -> book.tags().isLoaded())
                                .count()))
                .containsOnly(1200L);
        db.transaction(() ->
                Books.objects(db).limit(1100).forEach(book -> book.withId(0).save(db)));
        db.transaction(() -> Books.objects(db)
                .filter(Books.TITLE.startsWith("t1"))
                .forEach(book -> book.withId(0).save(db)));
        assertThat(Books.objects(db).count()).isEqualTo(2500 + 1100 + 1111 + 211);
        assertThatThrownBy(db.transaction(() -> Books.objects(db).select(Books.ID).stream())::toList)
                .hasMessageContaining("its transaction has ended");
    }

    @Test
    void cornersAgreeOnEveryDatabase() {
        var all = shelf("İstanbul", "b");
        all.update(Books.PRICE.set(BigDecimal.ONE), Books.PAGES.set(Integer.MAX_VALUE));
        Stream.of("b", "a")
                .forEach(last -> Samples.of()
                        .withText("x".repeat(1100) + last)
                        .withUuid(new UUID(0, last.charAt(0)))
                        .save(db));
        assertThat(all.filter(Books.TITLE.containsIgnoreCase("istanbul")).count())
                .isEqualTo(1);
        assertThat(all.filter(Condition.any(IntStream.range(0, 1500)
                                .mapToObj(Books.PAGES::gt)
                                .toList()))
                        .count())
                .isEqualTo(2);
        assertThat(db.sql("SELECT id FROM library_book WHERE price * 2 > ?", new BigDecimal("1.00"))
                        .list(Long.class))
                .hasSize(2);
        assertThat(Samples.objects(db)
                        .orderBy(Samples.TEXT.asc())
                        .first()
                        .orElseThrow()
                        .text())
                .endsWith("a");
        assertThat(Samples.objects(db).aggregate(Samples.UUID.max())).contains(new UUID(0, 'b'));
        assertThatThrownBy(() -> all.aggregate(Books.PAGES.sum())).hasMessageContaining("asLong()");
        assertThatThrownBy(() -> all.aggregate(Books.PRICE.sum().minus(Books.PRICE)))
                .hasMessageContaining("combined only with");
    }

    @Test
    void columnsCombineWithEachOther() {
        var author = author("Ann");
        book(author, "AB", 4);
        var books = Books.objects(db);
        var twice = Books.PAGES.plus(Books.PAGES);
        assertThat(books.select(
                                twice.dividedBy(Books.PAGES),
                                Books.PAGES.asDouble().dividedBy(8.0),
                                Books.TITLE.lower(),
                                Books.TITLE.concat("!"),
                                Books.AUTHOR.to(Authors.ID).plus(0L),
                                (a, b, c, d, e) -> List.<Object>of(a, b, c, d, e))
                        .get())
                .containsExactly(2, 0.5, "ab", "AB!", author.id());
        assertThat(books.filter(Books.PAGES.ne(twice), Books.PAGES.lte(twice), twice.gt(Books.PAGES), twice.gte(twice))
                        .count())
                .isOne();
        book(author, "CD", 5);
        assertThat(books.select(Books.TITLE)
                        .orderBy(Books.TITLE.asc().reversed())
                        .offset(1)
                        .list())
                .containsExactly("AB");
    }
}
