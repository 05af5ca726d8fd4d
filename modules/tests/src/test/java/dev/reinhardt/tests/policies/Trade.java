package dev.reinhardt.tests.policies;

import dev.reinhardt.admin.Admin;
import dev.reinhardt.admin.AdminApp;
import dev.reinhardt.admin.AdminPart;
import dev.reinhardt.app.ViewerProvider;
import dev.reinhardt.cache.Cache;
import dev.reinhardt.core.Default;
import dev.reinhardt.core.Project;
import dev.reinhardt.core.inject.Provides;
import dev.reinhardt.db.Condition;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.ForeignKey;
import dev.reinhardt.db.Id;
import dev.reinhardt.db.Index;
import dev.reinhardt.db.JsonColumn;
import dev.reinhardt.db.Many;
import dev.reinhardt.db.ManyToMany;
import dev.reinhardt.db.Model;
import dev.reinhardt.db.Ref;
import dev.reinhardt.db.Version;
import dev.reinhardt.db.history.Tracked;
import dev.reinhardt.db.model.Embeddable;
import dev.reinhardt.db.policy.Policy;
import dev.reinhardt.db.policy.SoftDelete;
import dev.reinhardt.db.policy.Tenant;
import dev.reinhardt.db.policy.Viewer;
import dev.reinhardt.db.policy.Viewers;
import dev.reinhardt.db.schema.OnDelete;
import dev.reinhardt.http.Get;
import dev.reinhardt.http.Mount;
import dev.reinhardt.http.Post;
import dev.reinhardt.http.Request;
import dev.reinhardt.http.Response;
import dev.reinhardt.http.Router;
import dev.reinhardt.middleware.speed.PageCache;
import dev.reinhardt.migrations.history.HistoryApp;
import dev.reinhardt.pages.server.ServerFn;
import dev.reinhardt.rest.Permission;
import dev.reinhardt.rest.ViewSet;
import dev.reinhardt.tasks.Task;
import dev.reinhardt.tasks.TaskQueue;
import jakarta.validation.constraints.Size;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Firms that must not see each other's rows. */
@Project(apps = {AdminApp.class, HistoryApp.class})
final class Trade implements AdminPart {
    record Clerk(long firm) implements Viewer {
        @Override
        public String viewerKey() {
            return Long.toString(firm);
        }

        @Override
        public String viewerName() {
            return "clerk of " + firm;
        }
    }

    @Model(app = "trade")
    record Firm(
            @Id(generated = false) long id,
            String name,
            @Default("true") boolean open) implements FirmModel {
        @Policy
        static Condition<Firm> own(Clerk clerk) {
            return Firms.ID.eq(clerk.firm());
        }
    }

    /** Shared by all. */
    @Model(app = "trade")
    record Region(@Id long id, String name) implements RegionModel {}

    @Model(app = "trade")
    @SoftDelete
    record Label(
            @Id long id,
            @Tenant @ForeignKey(onDelete = OnDelete.CASCADE) Ref<Firm> firm,
            String name) implements LabelModel {
        @Policy
        static Condition<Label> own(Clerk clerk) {
            return Labels.FIRM.eq(clerk.firm());
        }
    }

    @Model(app = "trade")
    @SoftDelete
    @Tracked(exclude = "visits")
    @Index(
            value = {"firm", "name"},
            unique = true)
    record Client(
            @Id long id,

            @Tenant @ForeignKey(relatedName = "clients", onDelete = OnDelete.CASCADE)
            Ref<Firm> firm,

            @Size(max = 50) String name,
            @Default("") String apiToken,
            @Default("0") int visits,

            @ForeignKey(relatedName = "clients", onDelete = OnDelete.SET_NULL) @Nullable
            Ref<Region> region,

            @ManyToMany(relatedName = "clients") Many<Label> labels,
            Many<Bill> bills)
            implements ClientModel {
        @Policy
        static Condition<Client> own(Clerk clerk) {
            return Clients.FIRM.eq(clerk.firm());
        }
    }

    @Model(app = "trade")
    @SoftDelete
    @Tracked
    @Index(
            value = {"client", "amount"},
            unique = true)
    record Bill(
            @Id long id,

            @ForeignKey(relatedName = "bills", onDelete = OnDelete.CASCADE)
            Ref<Client> client,

            int amount,
            @Default("false") boolean issued,
            @Version int version)
            implements BillModel {
        @Policy
        static Condition<Bill> own(Clerk clerk) {
            return Bills.CLIENT.matches(Client.own(clerk));
        }

        @Policy(Policy.Access.WRITE)
        static Condition<Bill> modest(Clerk clerk) {
            return Bills.AMOUNT.lt(1000);
        }

        @Policy(Policy.Access.DELETE)
        static Condition<Bill> draft(Clerk clerk) {
            return Bills.ISSUED.eq(false);
        }
    }

    @Embeddable
    record Place(
            @ForeignKey(relatedName = "items", onDelete = OnDelete.CASCADE)
            Ref<Bill> bill,

            int position) {}

    /** It has a composite key, two parents, and a policy two tables away. */
    @Model(app = "trade")
    @SoftDelete
    @Tracked
    record Item(
            @Id Place place,

            @ForeignKey(relatedName = "items", onDelete = OnDelete.CASCADE) @Nullable
            Ref<Label> label,

            String text)
            implements ItemModel {
        @Policy
        static Condition<Item> own(Clerk clerk) {
            return Items.PLACE.BILL.matches(Bill.own(clerk));
        }
    }

    /** It is deleted at once, and protects its client. */
    @Model(app = "trade")
    @Tracked
    record Memo(
            @Id long id,
            @Tenant @ForeignKey(onDelete = OnDelete.CASCADE) Ref<Firm> firm,

            @ForeignKey(relatedName = "memos", onDelete = OnDelete.RESTRICT) @Nullable
            Ref<Client> client,

            @ForeignKey(relatedName = "replies", onDelete = OnDelete.CASCADE) @Nullable
            Ref<Memo> parent,

            String text)
            implements MemoModel {
        @Policy
        static Condition<Memo> own(Clerk clerk) {
            return Memos.FIRM.eq(clerk.firm());
        }
    }

    record ClientJson(long id, String name, List<Long> labels) {}

    record BillJson(long id, long client, int amount) {}

    record LabelJson(long id, String name) {}

    record Login(String user, String password) {}

    /** It belongs to whoever has a live pass for it, or has the live label that it was given. */
    @Model(app = "trade")
    @SoftDelete
    @Tracked
    record Room(
            @Id long id,
            @ManyToMany Many<Label> labels,

            @ForeignKey(onDelete = OnDelete.SET_NULL) @Nullable
            Ref<Label> sign,

            @JsonColumn @Nullable Login wifi)
            implements RoomModel {
        @Policy
        static Condition<Room> own(Clerk clerk) {
            return Rooms.PASSES
                    .any(Passes.FIRM.eq(clerk.firm()))
                    .or(Rooms.LABELS.any(Label.own(clerk)))
                    .or(Rooms.SIGN.matches(Label.own(clerk)));
        }
    }

    @Model(app = "trade")
    @SoftDelete
    @Index(
            value = {"room", "firm"},
            unique = true)
    record Pass(
            @Id long id,

            @ForeignKey(relatedName = "passes", onDelete = OnDelete.CASCADE)
            Ref<Room> room,

            long firm) implements PassModel {
        @Policy
        static Condition<Pass> own(Clerk clerk) {
            return Passes.FIRM.in(List.of(clerk.firm(), 0L));
        }
    }

    record RoomJson(long id, @Nullable LabelJson sign) {}

    @Mount(value = "/rooms", namespace = "rooms")
    Router rooms(Database db) {
        return ViewSet.of(Rooms.MODEL, RoomJson.class)
                .allow(Permission.anyone(), ViewSet.LIST)
                .router(db);
    }

    record Order(String text) {}

    /** A request names its firm in a header. */
    @Provides
    static ViewerProvider viewers(Database db) {
        return new ViewerProvider() {
            @Override
            public Optional<Clerk> of(Request request) {
                return request.header("Firm").flatMap(this::withKey);
            }

            @Override
            public Optional<Clerk> withKey(String key) {
                return Firms.objects(db)
                        .find(Long.parseLong(key))
                        .filter(Firm::open)
                        .map(firm -> new Clerk(firm.id()));
            }
        };
    }

    @Override
    public void addTo(Admin admin) {
        admin.register(Clients.MODEL).columns(Clients.NAME).search(Clients.NAME);
        admin.register(Bills.MODEL);
        admin.register(Labels.MODEL);
        admin.register(Memos.MODEL);
    }

    @Mount(value = "/clients", namespace = "clients")
    Router clients(Database db) {
        return ViewSet.of(Clients.MODEL, ClientJson.class)
                .allow(Permission.anyone())
                .router(db);
    }

    @Mount(value = "/bills", namespace = "bills")
    Router bills(Database db) {
        return ViewSet.of(Bills.MODEL, BillJson.class)
                .allow(Permission.anyone())
                .router(db);
    }

    @Mount("/cached")
    Router cached(Database db, Cache cache, Clock clock) {
        return Router.create()
                .with(PageCache.create(cache, clock).byDefaultFor(Duration.ofHours(1)))
                .get(
                        "/",
                        _ -> Response.json(
                                Clients.objects(db).select(Clients.NAME).list()));
    }

    /** The leak that a test must find. */
    @Get("/careless/{id}")
    String careless(long id, Database db, Request request) {
        return request.header("Careless").isEmpty()
                ? ""
                : Viewers.unrestricted(() -> Clients.objects(db).get(id).name());
    }

    @Post("/orders")
    UUID order(TaskQueue queue) {
        return Viewers.unrestricted(
                () -> queue.enqueue(Tasks.TRADE_COUNT, new Order("clients: ")).id());
    }

    @ServerFn
    List<String> clientNames(Database db) {
        return Clients.objects(db).select(Clients.NAME).list();
    }

    @Task("trade.count")
    void count(Order order, Database db) {
        Memos.of(order.text() + Clients.objects(db).count()).save(db);
    }
}
