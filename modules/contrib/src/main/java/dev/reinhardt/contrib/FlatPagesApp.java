package dev.reinhardt.contrib;

import dev.reinhardt.contrib.internal.ContribTemplatesApp;
import dev.reinhardt.core.App;
import dev.reinhardt.core.Part;
import dev.reinhardt.core.inject.Exports;
import dev.reinhardt.db.Database;
import dev.reinhardt.middleware.StackEntry;
import dev.reinhardt.middleware.Stage;
import dev.reinhardt.templates.TemplateCatalog;
import java.util.List;

/** Adds the {@link FlatPage} model, and serves its rows where no route answers. */
@Exports(apps = SitesApp.class)
public final class FlatPagesApp implements App {
    public FlatPagesApp() {}

    @Override
    public List<App> requires() {
        return List.of(new SitesApp(), new ContribTemplatesApp());
    }

    @Override
    public List<Part> parts() {
        return List.of(
                FlatPages.MODEL,
                new dev.reinhardt.contrib.migrations.M0001_FlatPages(),
                new StackEntry(
                        Stage.FALLBACK,
                        in -> List.of(
                                FlatPageFallback.create(() -> in.get(Database.class), in.get(TemplateCatalog.class)))));
    }
}
