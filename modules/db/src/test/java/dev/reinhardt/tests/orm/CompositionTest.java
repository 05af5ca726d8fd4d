package dev.reinhardt.tests.orm;

import static dev.reinhardt.db.query.Expressions.exists;
import static dev.reinhardt.db.query.Expressions.notExists;
import static dev.reinhardt.db.query.Expressions.outer;
import static dev.reinhardt.db.query.Expressions.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reinhardt.db.ConstraintException;
import dev.reinhardt.db.DatabaseException;
import dev.reinhardt.db.Isolation;
import dev.reinhardt.db.NumberExpr;
import dev.reinhardt.db.Projection;
import dev.reinhardt.db.QuerySet;
import dev.reinhardt.db.TextExpr;
import dev.reinhardt.db.query.Join;
import dev.reinhardt.db.query.Window;
import dev.reinhardt.settings.Engine;
import dev.reinhardt.tests.orm.Library.Author;
import dev.reinhardt.tests.orm.Library.Book;
import dev.reinhardt.tests.orm.Library.State;
import dev.reinhardt.tests.support.Parallel;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CompositionTest extends OnEachDatabase {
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
    void aSubqueryRefersToAnyOuterColumn() {
        var siblings = books.filter(Books.AUTHOR.eq(outer(Books.AUTHOR)));
        assertThat(titles(books.filter(Books.PAGES.asDouble().gt(siblings.scalar(Books.PAGES.average())))))
                .containsExactly("A2", "A3", "B2");
        assertThat(titles(books.filter(
                        exists(siblings.filter(Books.PRICE.eq(outer(Books.PRICE)), Books.ID.ne(outer(Books.ID)))))))
                .containsExactly("A1", "A3");
        TextExpr<Author> dearest = books.filter(WRITER.eq(outer(Authors.NAME)))
                .orderBy(Books.PRICE.desc())
                .scalar(Books.TITLE);
        assertThat(line(authors, Authors.NAME, dearest.lower()).list()).containsExactly("Ann a2", "Bob b1", "Cid -");
        // Two levels up, and through a relation of that row.
        var mentorsName = authors.filter(
                Authors.ID.eq(outer(Books.AUTHOR)), Authors.NAME.eq(outer(Authors.MENTOR.to(Authors.NAME))));
        assertThat(names(authors.filter(notExists(books.filter(exists(mentorsName))))))
                .containsExactly("Ann");
    }

    @Test
    void anOuterRowIsFoundPastTheQueriesThatTheOrmAddsItself() {
        var cheaper = books.filter(Books.PRICE.lt(outer(Books.PRICE)));
        var two = cheaper.orderBy(Books.PRICE.desc()).limit(2);
        Projection<Book, BigDecimal> sums = books.select(two.<Book, BigDecimal>scalar(Books.PRICE.sum()));
        if (db.dialect().isMariaDb()) {
            assertRefused(sums::list, "MariaDB cannot read the outer row's");
            return;
        }
        assertThat(sums.list()).map(BigDecimal::toString).containsExactly("0.10", "19.00", "0.10", "29.50", "0.00");
        var below = authors.filter(Authors.ID.eq(outer(Authors.ID))).descendants(Authors.MENTOR);
        var counts = authors.select(below.<Author, Long>scalar(Authors.ID.count()));
        if (engine == Engine.MYSQL) {
            assertRefused(counts::list, "MySQL cannot read the outer row's");
        } else {
            assertThat(counts.list()).containsExactly(2L, 1L, 0L);
        }
        assertThat(books.join(Join.inner(Books.MODEL, two)).count()).isEqualTo(6);
        assertThat(titles(books.filter(notExists(two.union(two))))).containsExactly("B2");
    }

    @Test
    void outerTwicePassesOverAQueryOfItsOwnModel() {
        var innermost = books.filter(Books.PRICE.lt(outer(outer(Books.PRICE))));
        assertThat(books.filter(exists(books.filter(exists(authors.filter(exists(innermost))))))
                        .count())
                .isEqualTo(4);
    }

    @Test
    void aSubqueryCannotReadAnyRowOfAGroupOrAggregateTheOuterRows() {
        var cheaper = books.filter(Books.PRICE.lt(outer(Books.PRICE)));
        assertRefused(
                () -> line(books, Books.AUTHOR, Books.PAGES.sum().plus(cheaper.scalar(Books.PAGES.sum())))
                        .list(),
                "library_book.price is none");
        NumberExpr<Book, Long> id = outer(Authors.ID);
        assertRefused(() -> authors.select(books.<Author, Long>scalar(id.sum())).list(), "nothing but outer");
    }

    @Test
    void aGuardedUpdateKeepsItsGuardUnderARace() {
        var first = books.filter(Books.TITLE.eq("B1"));
        var joined = first.join(Join.inner(Books.AUTHOR, authors, Authors.ID));
        var ranked = first.filter(Window.sortedBy(Books.ID.asc()).rowNumber().eq(1L));
        for (var rows : List.of(joined, ranked)) {
            first.update(Books.PAGES.set(11));
            Parallel.run(
                    6,
                    _ -> db.transaction(
                            Isolation.READ_COMMITTED,
                            () -> rows.filter(Books.PAGES.gt(10)).update(Books.PAGES.set(Books.PAGES.minus(1)))));
            assertThat(first.get().pages()).isEqualTo(10);
        }
        assertRefused(() -> first.forUpdate().union(books).list(), "forUpdate locks rows until");
    }

    @Test
    void anOuterValueThatIsNullDiffersFromAnything() {
        var others = Authors.MENTOR.matches(exists(authors.filter(Authors.ID.ne(outer(Authors.ID)))));
        assertThat(authors.filter(others).count()).isEqualTo(2);
        assertThat(authors.select(authors.filter(Authors.ID.ne(outer(Authors.MENTOR)))
                                .<Author, Long>scalar(Authors.ID.count()))
                        .list())
                .containsExactly(3L, 2L, 2L);
        NumberExpr<Author, Long> notThisOne =
                authors.filter(Authors.ID.ne(outer(Authors.ID))).scalar(Authors.ID.count());
        assertThat(authors.select(Authors.MENTOR.to(notThisOne)).list()).containsExactly(3L, 2L, 2L);
    }

    @Test
    void twoColumnsAreComparedAcrossARelation() {
        assertThat(titles(
                        books.filter(Books.TITLE.substring(0, 1).gt(Books.AUTHOR.to(Authors.MENTOR.to(Authors.NAME))))))
                .containsExactly("B1", "B2");
    }

    @Test
    void aColumnThatIsNotInTheQueryIsNamedBeforeAnySqlRuns() {
        assertRefused(
                () -> books.filter(Books.TITLE.eq(outer(Tags.SLUG))).sql(),
                "library_tag.slug",
                "no query around this one");
        var join = Join.inner(Books.TITLE, Tags.objects(db), Tags.LABEL);
        assertRefused(() -> books.select(join.to(Tags.SLUG)).sql(), "library_tag.slug", ".join(...)");
        var table = books.select(Books.TITLE).asTable();
        assertRefused(() -> table.get(Books.PAGES), "library_book.pages");
        assertRefused(
                () -> books.select(Books.PAGES)
                        .asTable()
                        .select(table.get(Books.TITLE))
                        .sql(),
                "is not in this query");
        assertRefused(
                () -> books.select(Books.TITLE)
                        .union(authors.select(Authors.NAME))
                        .orderBy(Books.PAGES.asc())
                        .sql(),
                "library_book.pages is not in this query");
    }

    @Test
    void joinsNeedNoRelation() {
        Tags.objects(db)
                .createAll(List.of(Tags.of("x", "A1"), Tags.of("y", "A1"), Tags.of("z", "B2"), Tags.of("ann", "Ann")));
        var inner = Join.inner(Books.TITLE, Tags.objects(db), Tags.LABEL);
        assertThat(line(books.join(inner), Books.TITLE, inner.to(Tags.SLUG)).list())
                .containsExactly("A1 x", "A1 y", "B2 z");
        assertThat(books.join(inner).count()).isEqualTo(3);
        assertThat(books.join(inner).with(Books.TAGS).stream()).hasSize(3);
        var left = Join.left(WRITER, Tags.objects(db).filter(Tags.SLUG.ne("x")), Tags.LABEL);
        assertThat(line(books.join(left).filter(Books.PAGES.lt(200)), Books.TITLE, left.to(Tags.SLUG))
                        .list())
                .containsExactly("A1 ann", "B1 -", "B2 -");
        var longer = Join.left(Books.MODEL, books.filter(Books.PAGES.gt(outer(Books.PAGES)), WRITER.eq("Ann")));
        assertThat(line(
                                books.join(longer),
                                Books.TITLE,
                                longer.to(Books.ID).count(),
                                longer.to(WRITER).max())
                        .list())
                .containsExactly("A1 2 Ann", "A2 0 -", "A3 0 -", "B1 3 Ann", "B2 3 Ann");
        assertThat(books.join(inner).filter(inner.to(Tags.SLUG).ne("z")).update(Books.PAGES.set(7)))
                .isEqualTo(1);
    }

    @Test
    void aQueryIsATable() {
        var total = Books.PRICE.sum();
        var totals = books.select(Books.AUTHOR, total, List::of).asTable();
        assertThat(totals.aggregate(totals.get(total).max())).contains(new BigDecimal("100.35"));
        assertThat(totals.filter(totals.get(total).lt(new BigDecimal("100")))
                        .select(totals.get(total))
                        .list())
                .containsExactly(new BigDecimal("39.00"));
        var join = Join.left(Authors.ID, totals, Books.AUTHOR);
        assertThat(line(authors.join(join).orderBy(join.to(total).desc()), Authors.NAME, join.to(total))
                        .list())
                .containsExactly("Cid -", "Bob 100.35", "Ann 39.00");
        var writer = Join.inner(totals.get(Books.AUTHOR), authors, Authors.ID);
        assertThat(totals.join(writer).select(writer.to(Authors.NAME)).list()).containsExactly("Ann", "Bob");
        var cheapest =
                books.orderBy(Books.PRICE.asc()).limit(3).select(Books.PRICE).asTable();
        assertThat(cheapest.aggregate(cheapest.get(Books.PRICE).sum())).contains(new BigDecimal("19.10"));
        assertThat(titles(books.filter(
                        Books.PRICE.in(books.select(Books.PRICE.max()).groupBy(Books.AUTHOR)))))
                .containsExactly("A2", "B1");
    }

    @Test
    void resultsAreCombined() {
        var prices = books.select(Books.PRICE);
        var computed = books.orderBy(Books.PRICE.desc()).limit(2).select(Books.PRICE.times(new BigDecimal("0.475")));
        assertThat(prices.union(computed).orderBy(Books.PRICE.desc()).limit(4).list())
                .map(BigDecimal::toString)
                .containsExactly("100.25000", "47.61875", "20.00000", "9.50000");
        assertThat(prices.unionAll(computed).count()).isEqualTo(7);
        assertThat(line(books, Books.TITLE)
                        .union(line(authors, Authors.NAME))
                        .having(Books.TITLE.startsWith("B"))
                        .list())
                .containsExactly("B1", "B2", "Bob");
        assertRefused(() -> line(books, Books.TITLE).union(line(books, Books.PAGES)), "[String]", "[Integer]");
        if (db.dialect().isMysqlBefore("8.0.31")) {
            assertRefused(() -> prices.intersect(computed).list(), "has no INTERSECT");
            assertRefused(() -> prices.except(computed).list(), "has no EXCEPT");
        } else {
            assertThat(prices.intersect(computed).list()).containsExactly(new BigDecimal("9.50000"));
            assertThat(prices.union(computed).except(prices).list()).containsExactly(new BigDecimal("47.61875"));
        }
    }

    @Test
    void querySetsAreCombined() {
        var open = books.filter(Books.STATE.eq(State.OPEN));
        var dear = books.orderBy(Books.PRICE.desc()).limit(2);
        assertThat(titles(open.union(dear))).containsExactly("A1", "A2", "B1", "B2");
        assertThat(titles(open.intersect(dear))).containsExactly("B1");
        assertThat(titles(books.except(open))).containsExactly("A2", "A3");
    }

    @Test
    void ancestorsAndDescendantsEndInACircle() {
        var ann = authors.filter(Authors.NAME.eq("Ann"));
        var cid = authors.filter(Authors.NAME.eq("Cid"));
        author("Dan");
        assertThat(names(cid.ancestors(Authors.MENTOR))).containsExactly("Ann", "Bob");
        assertThat(names(ann.descendants(Authors.MENTOR))).containsExactly("Bob", "Cid");
        assertThat(names(authors.except(cid.ancestors(Authors.MENTOR)))).containsExactly("Cid", "Dan");
        ann.update(Authors.MENTOR.set(cid.get()));
        assertThat(names(cid.ancestors(Authors.MENTOR))).containsExactly("Ann", "Bob", "Cid");
        assertThat(ann.descendants(Authors.MENTOR).update(Authors.NAME.set(Authors.NAME.upper())))
                .isEqualTo(3);
    }

    @Test
    void aDeepTreeIsFollowedToItsEnd() {
        var first = authors.aggregate(Authors.ID.max()).orElseThrow() + 1;
        authors.createAll(LongStream.range(first, first + 1500)
                .mapToObj(id -> Authors.of("n" + id).withId(id).withMentor(id == first ? null : Authors.ref(id - 1)))
                .toList());
        assertThat(authors.filter(Authors.ID.eq(first))
                        .descendants(Authors.MENTOR)
                        .count())
                .isEqualTo(1499);
        authors.update(Authors.MENTOR.setNull());
    }

    @Test
    void aRecursionCarriesValuesAndStopsAfterItsRounds() {
        NumberExpr<Author, Integer> depth = value(0);
        Function<Integer, List<String>> paths =
                rounds -> line(authors.filter(Authors.NAME.eq("Ann")), Authors.ID, depth, Authors.NAME)
                        .recursive(rounds, found -> {
                            var parent = Join.inner(Authors.MENTOR, found, Authors.ID);
                            return line(
                                    authors.join(parent),
                                    Authors.ID,
                                    parent.to(depth).plus(1),
                                    parent.to(Authors.NAME).concat(" and then ").concat(Authors.NAME));
                        })
                        .orderBy(depth.asc())
                        .list()
                        .stream()
                        .map(line -> line.substring(line.indexOf(' ') + 1))
                        .toList();
        assertThat(paths.apply(10)).containsExactly("0 Ann", "1 Ann and then Bob", "2 Ann and then Bob and then Cid");
        authors.filter(Authors.NAME.eq("Ann"))
                .update(Authors.MENTOR.set(
                        authors.filter(Authors.NAME.eq("Cid")).get()));
        assertThat(paths.apply(4)).hasSize(5);
        var doubled = books.filter(Books.TITLE.eq("B2"))
                .select(Books.PRICE)
                .recursive(2, found -> found.select(found.get(Books.PRICE).times(BigDecimal.TEN)));
        assertThat(doubled.list()).map(BigDecimal::toString).containsExactly("0.10", "1.00", "10.00");
        assertRefused(
                () -> authors.select(Authors.ID).recursive(3, _ -> authors.select(Authors.ID)), "must read the table");
    }

    @Test
    void rowsAreInsertedFromAQuery() {
        var half = Books.PRICE.dividedBy(BigDecimal.TWO);
        assertThat(books.insertFrom(
                        books.filter(WRITER.eq("Bob")).orderBy(Books.TITLE.desc()),
                        Books.AUTHOR.from(Books.AUTHOR),
                        Books.TITLE.from(Books.TITLE.concat("'")),
                        Books.PRICE.from(half)))
                .isEqualTo(2);
        assertThat(line(books.offset(5), Books.TITLE, Books.PAGES, Books.PRICE, Books.STATE)
                        .list())
                .containsExactly("B2' 100 0.05 -", "B1' 100 50.13 -");
        assertThat(Tags.objects(db)
                        .insertFrom(
                                books,
                                Tags.SLUG.from(WRITER),
                                Tags.LABEL.from(Books.ID.count().asText())))
                .isEqualTo(2);
        assertThat(Tags.objects(db).list()).containsExactly(Tags.of("Ann", "3"), Tags.of("Bob", "4"));
        // The ORM makes these keys and stamps.
        assertThat(Biographies.objects(db)
                        .insertFrom(authors, Biographies.AUTHOR.from(Authors.ID), Biographies.TEXT.from(Authors.NAME)))
                .isEqualTo(3);
        assertThat(Biographies.objects(db).list())
                .allMatch(row -> row.version() == 1 && row.created().isAfter(Instant.EPOCH));
        assertThatThrownBy(() -> authors.insertFrom(authors, Authors.NAME.from(Authors.NAME)))
                .isInstanceOfSatisfying(
                        ConstraintException.class, e -> assertThat(e.fields()).containsExactly("name"));
        assertThatThrownBy(() -> authors.insertFrom(authors, Authors.NAME.from(Authors.NAME.concat(" ".repeat(20)))))
                .isInstanceOf(DatabaseException.class);
        assertRefused(() -> books.insertFrom(authors, Books.AUTHOR.from(Authors.ID)), "Book.title", "Books.TITLE.from");
        assertThat(authors.count()).isEqualTo(3);
    }

    @Test
    void anUpdateReadsRelatedRows() {
        books.update(
                Books.TITLE.set(WRITER.concat(Books.TITLE)),
                Books.PAGES.set(
                        books.filter(Books.AUTHOR.eq(outer(Books.AUTHOR))).scalar(Books.PAGES.sum())));
        assertThat(line(books, Books.TITLE, Books.PAGES).list())
                .containsExactly("AnnA1 700", "AnnA2 700", "AnnA3 700", "BobB1 120", "BobB2 120");
        assertRefused(() -> Books.PAGES.set(Books.PAGES.sum()), "Book.pages cannot be set to an aggregate");
    }

    @Test
    void anOuterRowInsideATableWorksOrIsRefusedByName() {
        var top = books.filter(Books.AUTHOR.eq(outer(Authors.ID)))
                .orderBy(Books.PAGES.desc())
                .limit(2)
                .select(Books.PAGES)
                .asTable();
        Projection<Author, Integer> sums =
                authors.select(top.<Author, Integer>scalar(top.get(Books.PAGES).sum()));
        if (db.dialect().isMariaDb()) {
            assertRefused(sums::list, "MariaDB cannot read the outer row's library_author.id");
        } else {
            assertThat(sums.list()).containsExactly(600, 120, 0);
        }
    }
}
