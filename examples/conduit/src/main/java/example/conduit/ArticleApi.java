package example.conduit;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.reinhardt.auth.LoginRequired;
import dev.reinhardt.auth.Public;
import dev.reinhardt.core.Provided;
import dev.reinhardt.core.inject.PerRequest;
import dev.reinhardt.db.Condition;
import dev.reinhardt.db.Database;
import dev.reinhardt.http.Delete;
import dev.reinhardt.http.Get;
import dev.reinhardt.http.Json;
import dev.reinhardt.http.Post;
import dev.reinhardt.http.Put;
import dev.reinhardt.http.Query;
import dev.reinhardt.http.Request;
import dev.reinhardt.http.Routes;
import dev.reinhardt.middleware.security.CsrfExempt;
import dev.reinhardt.rest.Paginator;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

@Routes("/api")
@CsrfExempt
@LoginRequired
@PerRequest
record ArticleApi(Database db, Viewer viewer, Request request) {
    record Draft(
            @NotBlank String title,
            @NotBlank String description,
            @NotBlank String body,
            @Size(max = 50) List<String> tagList) {}

    record Change(
            Provided<String> title,
            Provided<String> description,
            Provided<String> body,
            @Size(max = 50) Provided<List<String>> tagList) {}

    /** In a list it has no body. */
    record Shown(
            String slug,
            String title,
            String description,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String body,

            List<String> tagList,
            Instant createdAt,
            Instant updatedAt,
            boolean favorited,
            long favoritesCount,
            Viewer.Profile author) {}

    record Listing(List<Shown> articles, long articlesCount) {}

    @Get("/articles")
    @Public
    Listing list(@Query Optional<String> tag, @Query Optional<String> author, @Query Optional<String> favorited) {
        return page(Stream.of(
                        tag.map(name -> Articles.TAGS.any(Tags.NAME.eq(name))),
                        author.map(Articles.AUTHOR.to(Members.USERNAME)::eq),
                        favorited.map(name -> Articles.FANS.any(Members.USERNAME.eq(name))))
                .flatMap(Optional::stream)
                .toList());
    }

    @Get("/articles/feed")
    Listing feed() {
        return page(List.of(Articles.AUTHOR.matches(Members.FOLLOWERS.any(viewer.isMe()))));
    }

    @Get("/articles/{slug}")
    @Public
    Map<String, Shown> read(String slug) {
        return Map.of("article", show(List.of(article(db, slug)), true).getFirst());
    }

    @Post(value = "/articles", status = 201)
    Map<String, Shown> create(@Json("article") Draft draft) {
        return save(
                Articles.of(viewer.me(), slug(draft.title), draft.title, draft.description, draft.body),
                Optional.of(draft.tagList));
    }

    @Put("/articles/{slug}")
    Map<String, Shown> update(String slug, @Json("article") Change change) {
        var old = own(slug);
        return save(
                old.withSlug(change.title
                                .value()
                                .filter(title -> !title.equals(old.title()))
                                .map(ArticleApi::slug)
                                .orElse(slug))
                        .withTitle(change.title.orElse(old.title()))
                        .withDescription(change.description.orElse(old.description()))
                        .withBody(change.body.orElse(old.body())),
                change.tagList.value());
    }

    @Delete("/articles/{slug}")
    void delete(String slug) {
        own(slug).delete(db);
    }

    @Post("/articles/{slug}/favorite")
    Map<String, Shown> favorite(String slug) {
        Articles.FANS.add(db, article(db, slug), List.of(viewer.me()));
        return read(slug);
    }

    @Delete("/articles/{slug}/favorite")
    Map<String, Shown> unfavorite(String slug) {
        Articles.FANS.remove(db, article(db, slug), List.of(viewer.me()));
        return read(slug);
    }

    @Get("/tags")
    @Public
    Map<String, List<String>> tags() {
        return Map.of("tags", Tags.objects(db).select(Tags.NAME).distinct().list());
    }

    static Article article(Database db, String slug) {
        return Viewer.found(Articles.objects(db).filter(Articles.SLUG.eq(slug)), "article");
    }

    private Article own(String slug) {
        var article = article(db, slug);
        viewer.requireToBe(article.author(), "article");
        return article;
    }

    private Map<String, Shown> save(Article article, Optional<List<String>> tags) {
        db.transaction(() -> {
            var saved = article.save(db);
            tags.ifPresent(names -> {
                saved.tags(db).delete();
                Tags.objects(db)
                        .createAll(names.stream()
                                .distinct()
                                .map(name -> Tags.of(saved, name))
                                .toList());
            });
        });
        return read(article.slug());
    }

    private Listing page(List<Condition<Article>> conditions) {
        var page = Paginator.offsets(20, 100)
                .page(
                        request,
                        Articles.objects(db).filter(Condition.all(conditions)).orderBy(Articles.ID.desc()));
        return new Listing(show(page.results(), false), requireNonNull(page.count()));
    }

    private List<Shown> show(List<Article> articles, boolean whole) {
        var profiles = viewer.profiles(articles.stream().map(Article::authorId));
        return Articles.objects(db)
                .filter(Articles.ID.in(articles.stream().map(Article::id).toList()))
                .orderBy(Articles.ID.desc())
                .with(Articles.AUTHOR, Articles.TAGS, Articles.FANS.where(viewer.isMe()))
                .annotate(
                        Articles.FANS.count(),
                        (article, fans) -> new Shown(
                                article.slug(),
                                article.title(),
                                article.description(),
                                whole ? article.body() : null,
                                article.tags().stream().map(Tag::name).toList(),
                                article.createdAt(),
                                article.updatedAt(),
                                !article.fans().list().isEmpty(),
                                fans,
                                profiles.apply(article.author().get())));
    }

    private static String slug(String title) {
        return (title.toLowerCase(Locale.ROOT) + "-"
                        + UUID.randomUUID().toString().substring(0, 8))
                .replaceAll("[^a-z0-9]+", "-")
                .replaceFirst("^-", "");
    }
}
