package example.snippets;

import dev.reinhardt.db.Database;
import dev.reinhardt.http.Mount;
import dev.reinhardt.http.Router;
import dev.reinhardt.middleware.security.CsrfExempt;
import dev.reinhardt.rest.OpenApi;
import dev.reinhardt.rest.Permission;
import dev.reinhardt.rest.ViewSet;

/** The API, and its documentation at {@code /docs/}. It uses no cookies, so it needs no CSRF token. */
@CsrfExempt
final class SnippetApi {
    record SnippetJson(long id, String title, String code, String language) {}

    @Mount(value = "/snippets", namespace = "snippets")
    Router snippets(Database db) {
        return ViewSet.of(Snippets.MODEL, SnippetJson.class)
                .allow(Permission.anyone())
                .filter(Snippets.LANGUAGE)
                .search(Snippets.TITLE, Snippets.CODE)
                .ordering(Snippets.ID, Snippets.TITLE)
                .unpaginated()
                .router(db);
    }

    @Mount("/docs")
    Router docs() {
        return OpenApi.router("Snippets", "1.0");
    }
}
