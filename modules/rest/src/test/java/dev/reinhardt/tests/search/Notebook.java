package dev.reinhardt.tests.search;

import dev.reinhardt.core.Project;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.Id;
import dev.reinhardt.db.Model;
import dev.reinhardt.db.query.SearchIndex;
import dev.reinhardt.http.Mount;
import dev.reinhardt.http.Router;
import dev.reinhardt.rest.Paginator;
import dev.reinhardt.rest.Permission;
import dev.reinhardt.rest.ViewSet;

@Project
final class Notebook {
    @Model(app = "notes")
    @SearchIndex("text")
    record Jotting(@Id long id, String text) implements JottingModel {}

    record JottingJson(long id, String text) {}

    private Notebook() {}

    @Mount("/notes")
    static Router notes(Database db) {
        return ViewSet.of(Jottings.MODEL, JottingJson.class)
                .allow(Permission.anyone())
                .searchIndex()
                .ordering(Jottings.ID)
                .paginate(Paginator.cursors(1, 9))
                .router(db);
    }
}
