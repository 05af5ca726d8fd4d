package dev.reinhardt.tests.live;

import dev.reinhardt.auth.Auth;
import dev.reinhardt.auth.AuthApp;
import dev.reinhardt.auth.Guard;
import dev.reinhardt.core.App;
import dev.reinhardt.core.Part;
import dev.reinhardt.core.inject.Injector;
import dev.reinhardt.db.Condition;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.ForeignKey;
import dev.reinhardt.db.Id;
import dev.reinhardt.db.Indexed;
import dev.reinhardt.db.Many;
import dev.reinhardt.db.ManyToMany;
import dev.reinhardt.db.Model;
import dev.reinhardt.db.Ref;
import dev.reinhardt.db.Unique;
import dev.reinhardt.db.live.Live;
import dev.reinhardt.db.policy.Policy;
import dev.reinhardt.db.policy.SoftDelete;
import dev.reinhardt.db.policy.Tenant;
import dev.reinhardt.db.policy.Viewer;
import dev.reinhardt.db.schema.OnDelete;
import dev.reinhardt.http.Handler;
import dev.reinhardt.http.Response;
import dev.reinhardt.http.Route;
import dev.reinhardt.http.Router;
import dev.reinhardt.http.RoutesPart;
import dev.reinhardt.live.Channels;
import dev.reinhardt.live.Feed;
import dev.reinhardt.live.LiveApp;
import dev.reinhardt.live.LiveFragment;
import dev.reinhardt.live.LiveQueries;
import dev.reinhardt.middleware.security.Csrf;
import dev.reinhardt.testkit.TestApp;
import dev.reinhardt.testkit.TestAppBuilder;
import gg.jte.html.HtmlTemplateOutput;
import jakarta.validation.constraints.Size;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A project whose kitchens are tenants. They have orders, and those have dishes. */
public final class Restaurant implements App {
    public record Cook(long kitchen) implements Viewer {
        @Override
        public String viewerKey() {
            return Long.toString(kitchen);
        }
    }

    @Live
    @Model(app = "kitchens")
    public record Kitchen(
            @Id long id, @Unique @Size(max = 20) String name) implements KitchenModel {}

    @Live
    @Model(app = "kitchens")
    public record Ticket(
            @Id long id,
            @Tenant @ForeignKey(onDelete = OnDelete.CASCADE) Ref<Kitchen> kitchen,

            @ForeignKey(onDelete = OnDelete.SET_NULL) @Nullable
            Ref<Waiter> waiter,

            @Indexed int seat,
            Many<Dish> dishes,
            @ManyToMany Many<Waiter> helpers)
            implements TicketModel {
        @Policy
        static Condition<Ticket> visibleTo(Cook cook) {
            return Tickets.KITCHEN.eq(cook.kitchen());
        }
    }

    @Live
    @Model(app = "kitchens")
    public record Dish(
            @Id long id,

            @ForeignKey(relatedName = "dishes", onDelete = OnDelete.CASCADE)
            Ref<Ticket> ticket,

            int price) implements DishModel {
        @Policy
        static Condition<Dish> visibleTo(Cook cook) {
            return Dishes.TICKET.matches(Tickets.KITCHEN.eq(cook.kitchen()));
        }
    }

    @Live
    @SoftDelete
    @Model(app = "kitchens")
    public record Special(
            @Id long id, @Indexed @Size(max = 20) String name) implements SpecialModel {}

    /** Not live. */
    @Model(app = "kitchens")
    public record Waiter(@Id long id, String name) implements WaiterModel {}

    public record Call(String text, int number) {}

    @Override
    public List<App> requires() {
        return List.of(new LiveApp(), new AuthApp());
    }

    @Override
    public List<Part> parts() {
        return List.of(Kitchens.MODEL, Tickets.MODEL, Dishes.MODEL, Specials.MODEL, Waiters.MODEL, (RoutesPart)
                Restaurant::routes);
    }

    private static void routes(Router router, Injector in) {
        var db = in.get(Database.class);
        var calls = in.get(Channels.class).topic("calls", Call.class);
        var guard = Guard.permissions("kitchens.view_special");
        Supplier<List<String>> names =
                () -> Specials.objects(db).select(Specials.NAME).list();
        Handler board = _ -> Response.html(
                LiveFragment.of("names", out -> ((HtmlTemplateOutput) out).writeContent(names.get() + Csrf.token())));
        router.add(Route.of("GET", "/specials", _ -> in.get(LiveQueries.class).events(names)))
                .add(Route.of(
                                "GET",
                                "/guarded/specials",
                                _ -> in.get(LiveQueries.class).events(names))
                        .with(guard))
                .add(Route.of(
                                "GET",
                                "/guarded/calls",
                                _ -> calls.as(Auth.current().require().username())
                                        .events())
                        .with(guard))
                .add(Route.of("GET", "/guarded/socket", _ -> calls.webSocket(text -> calls.publish(new Call(text, 0))))
                        .with(guard))
                .add(Route.of("GET", "/guarded/board", board).with(guard))
                .add(Route.of("GET", "/board", board))
                .add(Route.of(
                        "POST",
                        "/api/server_fn/add",
                        _ -> Response.json(Specials.of("Added").save(db).id())));
    }

    /** Nothing runs by the clock, so each update comes from a notice. */
    static TestAppBuilder project() {
        return TestApp.of(new Restaurant())
                .fromModels()
                .set("live.refresh", "1h")
                .set("live.poll_interval", "10ms")
                .set("live.merge_window", "1ms");
    }

    static <T> T next(Feed<T> feed) throws InterruptedException {
        return feed.next(Duration.ofMinutes(1)).orElseThrow();
    }
}
