package dev.reinhardt.contrib;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.db.Database;
import dev.reinhardt.http.Attribute;
import dev.reinhardt.http.Middleware;
import dev.reinhardt.http.Next;
import dev.reinhardt.http.Request;
import dev.reinhardt.http.Response;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Lets a request find its {@link Site}: that of its host with the port, or else without. It is read once, when it is first asked for. */
public final class CurrentSite implements Middleware {
    private static final Attribute<Supplier<Optional<Site>>> LOOK_UP = Attribute.named("site");

    private final Supplier<Database> db;

    private CurrentSite(Supplier<Database> db) {
        this.db = db;
    }

    public static CurrentSite create(Supplier<Database> db) {
        return new CurrentSite(db);
    }

    public static Optional<Site> find(Request request) {
        return request.get(LOOK_UP)
                .orElseThrow(() -> new ConfigurationException(
                        "Sites need their middleware. Add SitesApp.class to @Project(apps = ...)."))
                .get();
    }

    @Override
    public Response process(Request request, Next next) {
        request.set(LOOK_UP, () -> {
            var site = Sites.objects(db.get())
                    .filter(Sites.DOMAIN.in(List.of(request.host(), request.hostName())))
                    .orderBy(Sites.DOMAIN.desc())
                    .first();
            request.set(LOOK_UP, () -> site);
            return site;
        });
        return next.handle(request);
    }
}
