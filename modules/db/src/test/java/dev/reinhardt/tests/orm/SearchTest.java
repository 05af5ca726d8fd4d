package dev.reinhardt.tests.orm;

import static dev.reinhardt.db.query.Expressions.exists;
import static dev.reinhardt.db.query.Expressions.outer;
import static dev.reinhardt.db.query.Expressions.value;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reinhardt.db.ForeignKey;
import dev.reinhardt.db.Id;
import dev.reinhardt.db.Model;
import dev.reinhardt.db.QuerySet;
import dev.reinhardt.db.Ref;
import dev.reinhardt.db.query.Search;
import dev.reinhardt.db.query.SearchIndex;
import dev.reinhardt.db.query.Window;
import dev.reinhardt.db.schema.OnDelete;
import dev.reinhardt.migrations.Migrator;
import dev.reinhardt.migrations.internal.inspect.Introspector;
import dev.reinhardt.settings.Engine;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SearchTest extends OnEachDatabase {
    @Model(app = "search")
    @SearchIndex({"title", "body"})
    record Article(
            @Id long id,
            @Size(max = 100) String title,
            @Nullable String body) implements ArticleModel {}

    @Model(app = "search")
    @SearchIndex(value = "text", language = "english", ignoreAccents = false)
    @SearchIndex(
            value = {"slug", "text"},
            name = "search_memo_all")
    record Memo(@Id @Size(max = 20) String slug, String text) implements MemoModel {}

    @Model(app = "search")
    record Remark(
            @Id long id,

            @ForeignKey(relatedName = "remarks", onDelete = OnDelete.CASCADE)
            Ref<Article> article,

            int likes)
            implements RemarkModel {}

    private QuerySet<Article> articles;

    @BeforeEach
    void fill() {
        if (!new Introspector(db).tableNames().contains("search_article")) {
            Migrator.createTables(db, List.of(Articles.MODEL, Memos.MODEL, Remarks.MODEL));
        }
        articles = Articles.objects(db);
        articles.delete();
        Memos.objects(db).delete();
        articles.createAll(List.of(
                Articles.of("Garden notes", "The café is by a red garden gate, in the garden."),
                Articles.of("Gate 42", "Write to ann@example.com about C++ and <b>Go</b>"),
                Articles.of("ÄRZTE in Köln", null),
                Articles.of(
                        "Письмо",
                        "It is a red door by the garden, or so the long and winding tale that we were told goes"),
                Articles.of("Nothing", "else")));
    }

    private List<String> found(String text) {
        return articles.filter(Search.of(Articles.MODEL, text).matches())
                .select(Articles.TITLE.substring(0, 3))
                .list();
    }

    @Test
    void everyWordMustBeInOneOfTheColumns() {
        assertThat(found("red garden")).containsExactly("Gar", "Пис");
        assertThat(found("NOTES gate")).containsExactly("Gar");
        assertThat(found("gard")).isEmpty();
        assertThat(found("gard*")).containsExactly("Gar", "Пис");
        assertThat(found("\"red garden\"")).containsExactly("Gar");
        assertThat(found("„garden red“")).isEmpty();
        assertThat(found("\"notes the\"")).isEmpty();
        assertThat(found("between")).isEmpty();
        assertThat(found("red -door")).containsExactly("Gar");
        assertThat(found("-garden -\"gate 42\"")).containsExactly("ÄRZ", "Not");
        assertThat(found(" ")).hasSize(5);
        assertThat(found("?!")).isEmpty();
    }

    @Test
    void shortCommonAndForeignWordsAreFound() {
        assertThat(found("go 42")).containsExactly("Gat");
        assertThat(found("it is")).containsExactly("Пис");
        assertThat(found("ann@example.com c++")).containsExactly("Gat");
        assertThat(found("example")).containsExactly("Gat");
        assertThat(found("письмо")).containsExactly("Пис");
    }

    @Test
    void accentsAreIgnoredUnlessTheIndexMindsThem() {
        assertThat(found("CAFE")).containsExactly("Gar");
        assertThat(found("arzte ko\u0308ln")).containsExactly("ÄRZ");
        Memos.objects(db).createAll(List.of(Memos.of("one", "Résumé running"), Memos.of("two", "resume runs")));
        Function<String, List<String>> memos = text -> Memos.objects(db)
                .filter(Search.of(text, Memos.TEXT).matches())
                .select(Memos.SLUG)
                .list();
        assertThat(memos.apply("résumé")).containsExactly("one");
        assertThat(memos.apply("runs")).isEqualTo(engine == Engine.MYSQL ? List.of("two") : List.of("one", "two"));
        assertThat(Memos.objects(db)
                        .filter(Search.of("one resume", Memos.TEXT, Memos.SLUG).matches())
                        .count())
                .isOne();
        assertRefused(() -> Memos.objects(db).search("x"), "several search indexes");
        assertRefused(() -> Books.objects(db).search("x"), "@SearchIndex");
    }

    @Test
    void theBestComeFirstAndASearchComposes() {
        assertThat(articles.search("garden").list()).map(Article::title).containsExactly("Garden notes", "Письмо");
        assertThat(articles.search("garden").page(2, 1).rows())
                .map(Article::title)
                .containsExactly("Письмо");
        var search = Search.of(Articles.MODEL, "garden");
        assertThat(articles.filter(search.matches().or(Articles.BODY.isNull())).count())
                .isEqualTo(3);
        assertThat(articles.filter(
                                search.matches(),
                                Window.sortedBy(search.rank().desc())
                                        .rowNumber()
                                        .eq(2L))
                        .get()
                        .title())
                .isEqualTo("Письмо");
        assertThat(articles.search("garden").delete()).isEqualTo(2);
    }

    @Test
    void aWriteCanSearchARelatedTable() {
        var remarks = Remarks.objects(db);
        remarks.insertFrom(articles, Remarks.ARTICLE.from(Articles.ID), Remarks.LIKES.from(value(0)));
        var garden = Search.of(Articles.MODEL, "garden");
        var own = articles.filter(Articles.ID.eq(outer(Remarks.ARTICLE)), garden.matches());
        assertThat(remarks.filter(exists(own)).update(Remarks.LIKES.set(1))).isEqualTo(2);
        assertThat(remarks.exclude(Remarks.ARTICLE.matches(garden.matches()))
                        .update(Remarks.LIKES.set(Remarks.LIKES.plus(5))))
                .isEqualTo(3);
        assertThat(remarks.select(Remarks.LIKES).list()).containsExactly(1, 5, 5, 1, 5);
        assertThat(remarks.filter(Remarks.ARTICLE.to(garden.rank()).gt(0.0)).delete())
                .isEqualTo(2);
    }

    @Test
    void theIndexFollowsEveryWrite() {
        articles.filter(Articles.TITLE.eq("Nothing")).get().withBody("a garden").save(db);
        db.sql("UPDATE search_article SET body = NULL WHERE title = 'Письмо'").execute();
        db.sql("DELETE FROM search_article WHERE title = 'Garden notes'").execute();
        assertThat(found("garden")).containsExactly("Not");
        assertThat(found("else")).isEmpty();
        Articles.of("Huge", IntStream.range(0, 200_000).mapToObj(i -> "w" + i).collect(joining(" ")))
                .save(db);
        assertThat(found("w77")).containsExactly("Hug");
        assertThat(found("w199999")).isEmpty();
    }

    @Test
    void anythingThatAPersonTypesIsSafe() {
        var pieces =
                "\" ' * - + ( ) : & | ! \\ % _ ^ ~ @ < > { } ; \0 \ud83d 😀 \u0301 NEAR OR AND NOT title: garden 42 中文 ß"
                        .split(" ", -1);
        var random = new Random(5);
        for (int i = 0; i < 300; i++) {
            var typed = random.ints(1 + random.nextInt(8), 0, pieces.length)
                    .mapToObj(index -> pieces[index] + (random.nextBoolean() ? " " : ""))
                    .collect(joining());
            assertThat(articles.search("nothing " + typed)
                            .select(Articles.TITLE)
                            .list())
                    .as(typed)
                    .isSubsetOf("Nothing");
        }
        assertThat(found("x".repeat(100_000))).isEmpty();
        assertThat(found("garden ".repeat(10_000))).hasSize(2);
    }

    @Test
    void theIndexIsUsed() {
        var plan = db.transaction(() -> {
            if (engine == Engine.POSTGRESQL) {
                db.sql("SET LOCAL enable_seqscan = off").execute();
            }
            return articles.filter(Search.of(Articles.MODEL, "garden").matches())
                    .unordered()
                    .explain();
        });
        assertThat(plan).contains("search_article_search");
    }
}
