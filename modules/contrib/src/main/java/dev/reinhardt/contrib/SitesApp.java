package dev.reinhardt.contrib;

import dev.reinhardt.core.App;
import dev.reinhardt.core.Part;
import dev.reinhardt.core.errors.NotFoundException;
import dev.reinhardt.core.inject.Binding;
import dev.reinhardt.core.inject.Exports;
import dev.reinhardt.db.Database;
import dev.reinhardt.http.Request;
import dev.reinhardt.middleware.StackEntry;
import dev.reinhardt.middleware.Stage;
import java.util.List;

/** Adds the {@link Site} model, and finds each request's by its host. */
@Exports(perRequest = Site.class)
public final class SitesApp implements App {
    public SitesApp() {}

    @Override
    public List<Part> parts() {
        return List.of(
                Sites.MODEL,
                new dev.reinhardt.contrib.migrations.M0001_Sites(),
                new StackEntry(Stage.LOCALE, in -> List.of(CurrentSite.create(() -> in.get(Database.class)))),
                Binding.perRequest(
                        Site.class,
                        in -> CurrentSite.find(in.get(Request.class))
                                .orElseThrow(() -> new NotFoundException("No site is at this host."))));
    }
}
