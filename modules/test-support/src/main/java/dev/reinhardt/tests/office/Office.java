package dev.reinhardt.tests.office;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.reinhardt.admin.Admin;
import dev.reinhardt.admin.AdminApp;
import dev.reinhardt.admin.AdminPart;
import dev.reinhardt.core.Default;
import dev.reinhardt.core.Project;
import dev.reinhardt.db.CreatedAt;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.ForeignKey;
import dev.reinhardt.db.Id;
import dev.reinhardt.db.Index;
import dev.reinhardt.db.JsonColumn;
import dev.reinhardt.db.Many;
import dev.reinhardt.db.ManyToMany;
import dev.reinhardt.db.Model;
import dev.reinhardt.db.Ref;
import dev.reinhardt.db.Unique;
import dev.reinhardt.db.UpdatedAt;
import dev.reinhardt.db.model.Computed;
import dev.reinhardt.db.model.DatabaseDefault;
import dev.reinhardt.db.model.Embeddable;
import dev.reinhardt.db.model.Encrypted;
import dev.reinhardt.db.model.Money;
import dev.reinhardt.db.model.StoredAs;
import dev.reinhardt.db.schema.IndexMethod;
import dev.reinhardt.db.schema.OnDelete;
import dev.reinhardt.forms.Label;
import dev.reinhardt.http.Mount;
import dev.reinhardt.http.Router;
import dev.reinhardt.rest.OpenApi;
import dev.reinhardt.rest.Paginator;
import dev.reinhardt.rest.Permission;
import dev.reinhardt.rest.ViewSet;
import dev.reinhardt.settings.Engine;
import dev.reinhardt.testkit.TestApp;
import dev.reinhardt.validation.rules.Normalize;
import dev.reinhardt.validation.rules.Rule;
import dev.reinhardt.validation.rules.Strip;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A project whose models share fields, have composite keys, and use each special column, with an API and the admin. */
@Project(apps = AdminApp.class)
public final class Office implements AdminPart {
    public static final String KEY = "an-office-key-0123456789-abcdefghijklmnop";

    public enum Stage {
        @StoredAs("d")
        DRAFT,
        @StoredAs("s")
        @Label("Sent to the client")
        SENT,
        PAID
    }

    public enum Rank {
        @StoredAs(number = 1)
        LOW,
        @StoredAs(number = 5)
        HIGH
    }

    @Model(app = "office")
    public record Clerk(@Id long id, @Size(max = 20) String name) implements ClerkModel {}

    @Embeddable
    public record Audit(
            @CreatedAt Instant created,
            @UpdatedAt Instant updated,

            @ForeignKey(onDelete = OnDelete.SET_NULL) @Nullable
            Ref<Clerk> by) {}

    @Embeddable
    public record Point(double north, double east) {}

    @Embeddable
    public record Address(
            @Normalize(Strip.class) @NotBlank @Size(max = 40)
            String street,

            @Size(max = 10) String zip,
            @Size(max = 2) @Default("DE") String country,
            boolean lift,
            @Nullable Point point) {
        @Rule(
                fields = {"zip", "country"},
                message = "A German code has five digits.")
        boolean zipFitsCountry() {
            return !country.equals("DE") || zip.isEmpty() || zip.length() == 5;
        }
    }

    public sealed interface Subject permits Client, Bill, Line {}

    @Model(
            app = "office",
            orderBy = {"-rank", "name"})
    @Index(value = "tags", using = IndexMethod.GIN)
    @Index(value = "name", using = IndexMethod.TRIGRAM, ignoreCase = true)
    public record Client(
            @Id long id,
            @Unique @Size(max = 8) String code,
            @Size(max = 40) String name,

            @Unique(ignoreCase = true) @Size(max = 80) @Nullable
            String email,

            @Default("LOW") Rank rank,
            @Nullable Address address,
            @Default("[]") List<String> tags,
            @Default("") List<Stage> stages,
            @Nullable List<Long> accounts,
            @Encrypted @Nullable String iban,
            Audit audit,
            Many<Bill> bills,
            Many<Remark> remarks)
            implements ClientModel, Subject {}

    @Model(app = "office")
    @Index(
            value = {"client", "number"},
            unique = true,
            message = "That client has a bill with this number.")
    @Index(
            value = {"-total.amount", "stage"},
            include = "number")
    public record Bill(
            @Id long id,
            @ForeignKey(relatedName = "bills", to = "code") Ref<Client> client,
            int number,
            Money total,
            @Default("DRAFT") Stage stage,
            @Nullable BigDecimal rate,
            @DatabaseDefault(DatabaseDefault.NOW) Instant issued,
            @DatabaseDefault(DatabaseDefault.NEW_UUID) UUID reference,
            Audit audit,
            Many<Line> lines)
            implements BillModel, Subject {}

    @Embeddable
    public record LineKey(
            @ForeignKey(relatedName = "lines", onDelete = OnDelete.CASCADE)
            Ref<Bill> bill,

            @Size(max = 9) String place) {}

    @Model(app = "office")
    public record Line(
            @Id LineKey id,
            int count,
            @Digits(integer = 6, fraction = 2) BigDecimal price,

            @Computed("count * price") @Digits(integer = 10, fraction = 2)
            BigDecimal sum,

            @ForeignKey(relatedName = "extras") @Nullable Ref<Line> main,
            @JsonColumn @Default("{}") Map<String, String> notes,
            Many<Parcel> parcels,

            @ManyToMany(relatedName = "lines", through = Duty.class)
            Many<Clerk> clerks)
            implements LineModel, Subject {}

    @Embeddable
    public record DutyKey(
            @ForeignKey(onDelete = OnDelete.CASCADE) Ref<Line> line,
            @ForeignKey Ref<Clerk> clerk) {}

    @Model(app = "office")
    public record Duty(@Id DutyKey id) implements DutyModel {}

    @Model(app = "office", schema = "post")
    @Index(name = "parcel_weight_class", expressions = "grams - grams % 100", unique = true)
    public record Parcel(
            @Id long id,

            @ForeignKey(relatedName = "parcels", onDelete = OnDelete.CASCADE)
            Ref<Line> line,

            int grams,
            @ManyToMany Many<Line> alsoFor)
            implements ParcelModel {}

    @Model(app = "office")
    public record Remark(
            @Id long id,

            @ForeignKey(relatedName = "remarks", onDelete = OnDelete.CASCADE)
            Ref<Subject> subject,

            @Size(max = 40) String text)
            implements RemarkModel {}

    /** Over the view that {@link #createView} makes. */
    @Model(app = "office", table = "office_turnover", readOnly = true)
    public record Turnover(@Id @Size(max = 8) String code, long bills) implements TurnoverModel {}

    public static void createView(Database db) {
        db.sql(
                        "CREATE VIEW office_turnover AS SELECT client_id AS code, COUNT(*) AS bills FROM office_bill GROUP BY client_id")
                .execute();
    }

    public static TestApp start(Engine engine) {
        var app = TestApp.of(new OfficeApp())
                .engine(engine)
                .fromModels()
                .set("encryption_keys", List.of(KEY))
                .start();
        createView(app.db());
        return app;
    }

    public record AuditJson(Instant created, @Nullable Long by) {}

    public record ClientJson(
            long id,
            String code,
            String name,
            @Nullable String email,
            Rank rank,
            @JsonProperty("postal") @Nullable Address address,
            List<String> tags,
            AuditJson audit) {}

    public record BillJson(long id, String client, int number, Money total, Instant issued, List<String> lines) {}

    public record LineKeyJson(long bill, String place) {}

    public record LineJson(
            LineKeyJson id,
            int count,
            BigDecimal price,
            BigDecimal sum,
            @Nullable String main) {}

    public record ParcelJson(long id, String line, int grams, List<String> alsoFor) {}

    public record SubjectJson(
            @Nullable Long client,
            @Nullable Long bill,
            @Nullable String line) {}

    public record RemarkJson(long id, SubjectJson subject, String text) {}

    public record TurnoverJson(String code, long bills) {}

    @Mount("/api")
    static Router api(Database db) {
        return Router.create()
                .mount(
                        "/clients",
                        "clients",
                        open(
                                ViewSet.of(Clients.MODEL, ClientJson.class)
                                        .filter(Clients.ADDRESS, Clients.TAGS)
                                        .ordering(Clients.ADDRESS.ZIP),
                                db))
                .mount("/bills", "bills", open(ViewSet.of(Bills.MODEL, BillJson.class), db))
                .mount(
                        "/lines",
                        "lines",
                        open(ViewSet.of(Lines.MODEL, LineJson.class).paginate(Paginator.cursors(2, 2)), db))
                .mount("/parcels", "parcels", open(ViewSet.of(Parcels.MODEL, ParcelJson.class), db))
                .mount("/remarks", "remarks", open(ViewSet.of(Remarks.MODEL, RemarkJson.class), db))
                .mount("/turnovers", "turnovers", open(ViewSet.of(Turnovers.MODEL, TurnoverJson.class), db))
                .mount("", OpenApi.router("Office", "1"));
    }

    private static <M> Router open(ViewSet<M, ?> set, Database db) {
        return set.allow(Permission.anyone()).router(db);
    }

    @Override
    public void addTo(Admin admin) {
        admin.register(Clerks.MODEL);
        admin.register(Clients.MODEL)
                .columns(Clients.NAME, Clients.ADDRESS, Clients.STAGES)
                .filter(Clients.TAGS, Clients.STAGES)
                .inline(Bills.CLIENT, Bills.NUMBER, Bills.TOTAL)
                .inline(Remarks.SUBJECT.as(Client.class));
        admin.register(Bills.MODEL)
                .columns(Bills.CLIENT, Bills.TOTAL, Bills.STAGE)
                .filter(Bills.CLIENT)
                .autocomplete(Bills.CLIENT)
                .inline(Lines.ID.BILL);
        admin.register(Lines.MODEL);
        admin.register(Duties.MODEL);
        admin.register(Parcels.MODEL);
        admin.register(Remarks.MODEL).columns(Remarks.TEXT, Remarks.SUBJECT);
        admin.register(Turnovers.MODEL);
    }
}
