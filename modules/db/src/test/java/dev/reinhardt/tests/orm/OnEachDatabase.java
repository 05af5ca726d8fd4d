package dev.reinhardt.tests.orm;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.Expr;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.Projection;
import dev.reinhardt.db.QuerySet;
import dev.reinhardt.db.Selecting;
import dev.reinhardt.migrations.Migrator;
import dev.reinhardt.settings.Engine;
import dev.reinhardt.testkit.TestDatabase;
import dev.reinhardt.tests.support.EachEngine;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;

/** Runs a class's tests on the three databases, each test with the library's tables empty. */
@ParameterizedClass
@EachEngine
@Tag("databases")
@Tag("pooler")
abstract class OnEachDatabase {
    static final List<ModelType<?>> MODELS = List.of(
            Memberships.MODEL, Clubs.MODEL, Biographies.MODEL, Books.MODEL, Tags.MODEL, Authors.MODEL, Samples.MODEL);

    static TestDatabase database;

    @Parameter
    Engine engine;

    Database db;

    @AfterParameterizedClassInvocation
    static void dropTables() {
        if (database != null) {
            database.close();
            database = null;
        }
    }

    /** The JVM is in Berlin, and the server's sessions start in another zone. */
    static Database open(TestDatabase database, Engine engine) {
        return Database.open(database.url()
                + (engine == Engine.SQLITE
                        ? ""
                        : (database.url().contains("?") ? "&" : "?")
                                + (engine == Engine.MYSQL
                                        ? "sessionVariables=time_zone='%2B05:30'"
                                        : "options=-c%20TimeZone=Asia/Kolkata")));
    }

    @BeforeEach
    void connect() {
        boolean first = database == null;
        database = first ? TestDatabase.empty(engine) : database;
        db = open(database, engine);
        if (first) {
            Migrator.createTables(db, MODELS);
        }
        MODELS.forEach(model -> model.objects(db).delete());
    }

    @AfterEach
    void disconnect() {
        if (db != null) {
            int leaked = db.connectionsInUse();
            db.close();
            assertThat(leaked).isZero();
        }
    }

    Library.Author author(String name) {
        return Authors.of(name).save(db);
    }

    Library.Book book(Library.Author author, String title, int pages) {
        return Books.of(author, title).withPages(pages).save(db);
    }

    static List<String> titles(QuerySet<Library.Book> books) {
        return books.select(Books.TITLE).list();
    }

    static List<String> names(QuerySet<Library.Author> authors) {
        return authors.select(Authors.NAME).list();
    }

    /** Ann has three books, Bob two and Cid none. */
    void fillShelf() {
        var ann = author("Ann");
        var bob = Authors.of("Bob").withMentor(ann).save(db);
        Authors.of("Cid").withMentor(bob).save(db);
        var books = List.of(
                Books.of(ann, "A1")
                        .withPages(100)
                        .withPrice(new BigDecimal("9.50"))
                        .withState(Library.State.OPEN),
                Books.of(ann, "A2")
                        .withPages(300)
                        .withPrice(new BigDecimal("20.00"))
                        .withState(Library.State.DONE),
                Books.of(ann, "A3").withPages(300).withPrice(new BigDecimal("9.50")),
                Books.of(bob, "B1")
                        .withPages(50)
                        .withPrice(new BigDecimal("100.25"))
                        .withState(Library.State.OPEN),
                Books.of(bob, "B2")
                        .withPages(70)
                        .withPrice(new BigDecimal("0.10"))
                        .withState(Library.State.OPEN));
        Books.objects(db).createAll(books);
    }

    /** Each result as its values with spaces between them. */
    @SafeVarargs
    static <M> Projection<M, String> line(Selecting<M> rows, Expr<M, ?>... values) {
        return rows.select(
                List.of(values),
                row -> Stream.of(values)
                        .map(value -> row.find(value).map(String::valueOf).orElse("-"))
                        .collect(joining(" ")));
    }

    static void assertRefused(ThrowingCallable call, String... words) {
        assertThatThrownBy(call).isInstanceOf(ConfigurationException.class).hasMessageContainingAll(words);
    }
}
