package example.conduit;

import dev.reinhardt.auth.LoginRequired;
import dev.reinhardt.auth.Public;
import dev.reinhardt.core.inject.PerRequest;
import dev.reinhardt.db.Database;
import dev.reinhardt.http.Delete;
import dev.reinhardt.http.Get;
import dev.reinhardt.http.Json;
import dev.reinhardt.http.Post;
import dev.reinhardt.http.Routes;
import dev.reinhardt.middleware.security.CsrfExempt;
import java.time.Instant;
import java.util.List;
import java.util.Map;

@Routes("/api/articles/{slug}/comments")
@CsrfExempt
@LoginRequired
@PerRequest
record CommentApi(Database db, Viewer viewer) {
    record Draft(String body) {}

    record Shown(long id, Instant createdAt, Instant updatedAt, String body, Viewer.Profile author) {}

    @Get("")
    @Public
    Map<String, List<Shown>> list(String slug) {
        return Map.of(
                "comments",
                show(ArticleApi.article(db, slug)
                        .comments(db)
                        .with(Comments.AUTHOR)
                        .list()));
    }

    @Post(value = "", status = 201)
    Map<String, Shown> create(String slug, @Json("comment") Draft draft) {
        return Map.of(
                "comment",
                show(List.of(Comments.of(ArticleApi.article(db, slug), viewer.me(), draft.body)
                                .save(db)))
                        .getFirst());
    }

    @Delete("/{id}")
    void delete(String slug, long id) {
        var comment = Viewer.found(ArticleApi.article(db, slug).comments(db).filter(Comments.ID.eq(id)), "comment");
        viewer.requireToBe(comment.author(), "comment");
        comment.delete(db);
    }

    private List<Shown> show(List<Comment> comments) {
        var profiles = viewer.profiles(comments.stream().map(Comment::authorId).distinct());
        return comments.stream()
                .map(comment -> new Shown(
                        comment.id(),
                        comment.createdAt(),
                        comment.updatedAt(),
                        comment.body(),
                        profiles.apply(comment.author().get())))
                .toList();
    }
}
