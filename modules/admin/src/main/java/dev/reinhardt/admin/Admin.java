package dev.reinhardt.admin;

import dev.reinhardt.admin.internal.home.Panel;
import dev.reinhardt.admin.internal.site.BuiltIns;
import dev.reinhardt.admin.internal.site.Registry;
import dev.reinhardt.admin.work.Point;
import dev.reinhardt.core.Html;
import dev.reinhardt.core.Installed;
import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.inject.Injector;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.Projection;
import dev.reinhardt.db.QuerySet;
import dev.reinhardt.http.Request;
import java.util.function.Function;

/** What the admin site offers. {@link AdminPart}s fill it at start; after that it is only read, by any thread. */
public final class Admin {
    final Registry registry;

    Admin(Injector in) {
        registry = new Registry(in);
        if (!registry.isBrowsing()) {
            BuiltIns.register(this, registry, in);
        }
        in.get(Installed.class).all(AdminPart.class).forEach(part -> part.addTo(this));
        registry.complete();
    }

    /** Gives the model its pages. Registering it again starts its options afresh. */
    public <M> ModelAdmin<M> register(ModelType<M> model) {
        return new ModelAdmin<>(registry.register(model));
    }

    /** Takes its pages away. Its options still apply where it is an inline or a choice. */
    public void unregister(ModelType<?> model) {
        registry.registered.remove(model);
    }

    /** Adds a page such as {@code reports} to the menu, for staff with that permission. It answers GET and POST. */
    public void page(String path, String title, String permission, Function<Request, Html> content) {
        if (!path.matches("[\\w-]+")) {
            throw new ConfigurationException(
                    "\"" + path + "\" cannot be the path of a page. Use one word, such as reports.");
        }
        registry.pages.add(new Registry.Page(path, title, permission, content));
    }

    /**
     * Puts a number on the home page, for those who may view the model. The function gets the rows that they may see.
     *
     * {@snippet :
     * admin.figure("Open invoices", Invoices.MODEL, rows -> rows.filter(Invoices.PAID.eq(false)).count());
     * }
     */
    public <M> void figure(String title, ModelType<M> model, Function<QuerySet<M>, ?> value) {
        registry.panels.add(new Panel.Figure<>(title, model, value));
    }

    /** As {@link #figure}, for a chart with a bar for each of the first 30 results. */
    public <M> void barChart(String title, ModelType<M> model, Function<QuerySet<M>, Projection<M, Point>> points) {
        registry.panels.add(new Panel.Chart<>(title, model, points, false));
    }

    /** As {@link #figure}, for a line through the first 400 results, which are evenly spaced. */
    public <M> void lineChart(String title, ModelType<M> model, Function<QuerySet<M>, Projection<M, Point>> points) {
        registry.panels.add(new Panel.Chart<>(title, model, points, true));
    }
}
