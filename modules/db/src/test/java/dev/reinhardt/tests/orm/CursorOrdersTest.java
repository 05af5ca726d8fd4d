package dev.reinhardt.tests.orm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reinhardt.db.QuerySet;
import dev.reinhardt.settings.Engine;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A page's cursor is signed with the text of its ORDER BY, so that text must stay what a release wrote for the same order. */
class CursorOrdersTest extends OnEachDatabase {
    @Test
    void anOrderIsWrittenAsVersion01WroteIt() throws IOException {
        var books = Books.objects(db)
                .filter(Books.AUTHOR.in(Authors.objects(db).limit(3).select(Authors.ID)));
        var samples = Samples.objects(db);
        var written = Stream.of(
                        books.orderBy(Books.AUTHOR
                                .to(Authors.NAME)
                                .lower()
                                .concat("x")
                                .length()
                                .desc()),
                        books.orderBy(Books.PRICE
                                .times(Books.PAGES.asDecimal())
                                .dividedBy(BigDecimal.TEN)
                                .orElse(BigDecimal.ONE)
                                .asc()),
                        books.orderBy(
                                Books.PAGES
                                        .asLong()
                                        .plus(1L)
                                        .dividedBy(2L)
                                        .asDouble()
                                        .times(0.5)
                                        .dividedBy(2.0)
                                        .asc(),
                                Books.TITLE.containsIgnoreCase("a").value().desc()),
                        books.orderBy(Books.objects(db)
                                .select(Books.PRICE.max())
                                .<Library.Book>scalar()
                                .asc()),
                        Authors.objects(db)
                                .orderBy(
                                        Authors.BOOKS.count().desc(),
                                        Authors.BOOKS
                                                .aggregate(Books.PAGES.sum())
                                                .asc(),
                                        Authors.BOOKS
                                                .aggregate(Books.PRICE.sum())
                                                .asc(),
                                        Authors.BOOKS
                                                .aggregate(Books.PRICE.average())
                                                .asc()),
                        samples.orderBy(
                                Samples.INSTANT.date().asc(),
                                Samples.LOCAL.year().asc(),
                                Samples.LOCAL.hour().asc(),
                                Samples.DATE.weekday().asc(),
                                Samples.WIDE.desc()))
                .map(QuerySet::sql)
                .map(sql -> engine + sql.substring(sql.lastIndexOf(" ORDER BY ")))
                .toList();
        // The release never ran on MySQL itself.
        if (engine != Engine.MYSQL || db.dialect().isMariaDb()) {
            assertThat(Files.readAllLines(Path.of("src/test/stored/cursor-orders-0.1.txt")))
                    .containsAll(written);
        }
    }
}
