package example.snippets;

import dev.reinhardt.core.Default;
import dev.reinhardt.db.Database;
import dev.reinhardt.http.Body;
import dev.reinhardt.http.Delete;
import dev.reinhardt.http.Get;
import dev.reinhardt.http.Patch;
import dev.reinhardt.http.Post;
import dev.reinhardt.http.Put;
import dev.reinhardt.http.Request;
import dev.reinhardt.http.Routes;
import dev.reinhardt.middleware.security.CsrfExempt;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.util.List;

/** The API uses no cookies, so it needs no CSRF token. */
@Routes("/snippets/")
@CsrfExempt
record SnippetRoutes(Database db) {
    /** What a client may set. */
    record Input(
            @NotBlank @Size(max = 100) String title,
            @NotBlank String code,
            @Size(max = 50) @Default("") String language) {}

    @Get("/")
    List<Snippet> list() {
        return Snippets.objects(db).list();
    }

    @Post(value = "/", status = 201)
    Snippet create(@Body Input input) {
        return Snippets.of(input.title(), input.code(), input.language()).save(db);
    }

    @Get("/{id:int}/")
    Snippet read(long id) {
        return Snippets.objects(db).get(id);
    }

    @Put("/{id:int}/")
    Snippet replace(long id, @Body Input input) {
        return new Snippet(read(id).id(), input.title(), input.code(), input.language()).save(db);
    }

    @Patch("/{id:int}/")
    Snippet update(long id, Request request) {
        var old = read(id);
        return replace(id, request.patch(new Input(old.title(), old.code(), old.language())));
    }

    @Delete("/{id:int}/")
    void delete(long id) {
        read(id).delete(db);
    }
}
