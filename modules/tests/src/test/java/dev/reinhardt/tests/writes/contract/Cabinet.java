package dev.reinhardt.tests.writes.contract;

import static java.util.stream.Collectors.joining;

import dev.reinhardt.admin.Admin;
import dev.reinhardt.admin.AdminApp;
import dev.reinhardt.admin.AdminPart;
import dev.reinhardt.core.Default;
import dev.reinhardt.core.Html;
import dev.reinhardt.core.Project;
import dev.reinhardt.core.errors.FieldError;
import dev.reinhardt.db.Convert;
import dev.reinhardt.db.Converter;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.ForeignKey;
import dev.reinhardt.db.Id;
import dev.reinhardt.db.JsonColumn;
import dev.reinhardt.db.Many;
import dev.reinhardt.db.ManyToMany;
import dev.reinhardt.db.Model;
import dev.reinhardt.db.OneToOne;
import dev.reinhardt.db.Ref;
import dev.reinhardt.db.Unique;
import dev.reinhardt.db.files.StoredFile;
import dev.reinhardt.db.model.Computed;
import dev.reinhardt.db.model.DatabaseDefault;
import dev.reinhardt.db.model.Embeddable;
import dev.reinhardt.db.model.Encrypted;
import dev.reinhardt.db.model.Money;
import dev.reinhardt.db.model.StoredAs;
import dev.reinhardt.forms.Label;
import dev.reinhardt.forms.ModelForm;
import dev.reinhardt.http.Get;
import dev.reinhardt.http.Mount;
import dev.reinhardt.http.Post;
import dev.reinhardt.http.Request;
import dev.reinhardt.http.Response;
import dev.reinhardt.http.Router;
import dev.reinhardt.rest.Permission;
import dev.reinhardt.rest.ViewSet;
import dev.reinhardt.validation.Format;
import dev.reinhardt.validation.Formatted;
import dev.reinhardt.validation.rules.Lowercase;
import dev.reinhardt.validation.rules.Normalize;
import dev.reinhardt.validation.rules.Rule;
import dev.reinhardt.validation.rules.Strip;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.PastOrPresent;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A project with one model that has every type of column and relation, and every surface that can write it. */
@Project(apps = AdminApp.class)
public final class Cabinet implements AdminPart {
    enum Status {
        OPEN,
        PAID
    }

    enum Grade {
        @StoredAs("1st")
        @Label("The best")
        FINE,
        POOR
    }

    @Embeddable
    record Place(
            @Size(max = 20) String room,
            int shelf,
            boolean locked,
            @Nullable LocalDate since) {}

    @Embeddable
    record SlotKey(@Size(max = 5) String bay, int level) {}

    @Model(app = "cabinet", plural = "Bays")
    record Slot(@Id SlotKey id, @Unique @Size(max = 5) String sign) implements SlotModel {}

    sealed interface Source permits Finder, Sticker {}

    record Address(@NotBlank String street, @Size(max = 2) String country) {}

    record Isbn(String digits) {}

    public static final class IsbnConverter implements Converter<Isbn, String> {
        @Override
        public String toColumn(Isbn value) {
            return value.digits();
        }

        @Override
        public Isbn fromColumn(String stored) {
            return new Isbn(stored);
        }
    }

    @Model(app = "cabinet")
    record Drawer(@Id long id, @Size(max = 20) String name) implements DrawerModel {}

    @Model(app = "cabinet")
    record Finder(@Id @Size(max = 20) String code) implements FinderModel, Source {}

    @Model(app = "cabinet")
    record Sticker(@Id long id, @Size(max = 20) String name) implements StickerModel, Source {}

    @Model(app = "cabinet")
    @SuppressWarnings("ArrayRecordComponent")
    record Specimen(
            @Id long id,
            @ForeignKey(relatedName = "specimens") Ref<Drawer> drawer,
            @Size(max = 40) @Default("") String line,
            @Nullable String prose,
            @Size(max = 10) @Default("") String brief,

            @Normalize({Strip.class, Lowercase.class}) @Size(max = 10) @Unique @Nullable
            String slug,

            @Formatted(Format.EMAIL) @Size(max = 100) @Default("")
            String email,

            @Default("false") boolean flag,
            @Nullable Boolean maybe,
            @Default("0") short small,
            @Min(-1000) @Default("0") int medium,
            @Default("0") long large,
            @Default("0") float rough,
            @Default("0") double fine,
            @Digits(integer = 8, fraction = 2) @Default("0") BigDecimal price,
            @Digits(integer = 25, fraction = 10) @Nullable BigDecimal wide,
            @Nullable UUID uuid,
            byte @Nullable [] bytes,
            @Default("OPEN") Status status,
            @PastOrPresent @Nullable LocalDate paidOn,
            @Nullable LocalDate day,
            @Nullable LocalTime time,
            @Nullable LocalDateTime local,
            @Nullable Instant instant,
            @Nullable OffsetDateTime zoned,
            @Nullable Duration duration,
            @Nullable YearMonth month,
            @Nullable ZoneId zone,

            @Convert(value = IsbnConverter.class, size = 13) @Nullable
            Isbn isbn,

            @JsonColumn @Nullable Address address,
            @JsonColumn @Default("{}") Map<String, BigDecimal> amounts,
            @JsonColumn @Default("[]") List<OffsetDateTime> moments,
            @Nullable StoredFile scan,
            @ForeignKey(relatedName = "found") @Nullable Ref<Finder> finder,
            @OneToOne(relatedName = "marked") @Nullable Ref<Sticker> mark,
            @Default("POOR") Grade grade,
            @Nullable BigDecimal exact,
            @Default("[]") List<String> words,
            @Default("[]") List<Grade> grades,
            @Encrypted @Nullable String hidden,
            @Nullable Money cost,
            @Nullable Place place,
            @ForeignKey @Nullable Ref<Slot> slot,
            @ForeignKey(to = "sign") @Nullable Ref<Slot> signed,
            @ForeignKey @Nullable Ref<Source> source,
            @DatabaseDefault(DatabaseDefault.NEW_UUID) UUID serial,
            @Computed("drawer_id * 2") long twice,
            @ManyToMany(relatedName = "specimens") Many<Sticker> stickers)
            implements SpecimenModel {
        @Rule(
                fields = {"paidOn", "status"},
                message = "What is paid needs a date.")
        boolean datedIfPaid() {
            return status != Status.PAID || paidOn != null;
        }
    }

    /** It declares no rule, so each that it keeps is the model's. */
    @SuppressWarnings("ArrayRecordComponent")
    record SpecimenJson(
            long id,
            long drawer,
            String line,
            @Nullable String prose,
            String brief,
            @Nullable String slug,
            String email,
            boolean flag,
            @Nullable Boolean maybe,
            short small,
            int medium,
            long large,
            float rough,
            double fine,
            BigDecimal price,
            @Nullable BigDecimal wide,
            @Nullable UUID uuid,
            byte @Nullable [] bytes,
            Status status,
            @Nullable LocalDate paidOn,
            @Nullable LocalDate day,
            @Nullable LocalTime time,
            @Nullable LocalDateTime local,
            @Nullable Instant instant,
            @Nullable OffsetDateTime zoned,
            @Nullable Duration duration,
            @Nullable YearMonth month,
            @Nullable ZoneId zone,
            @Nullable Isbn isbn,
            @Nullable Address address,
            Map<String, BigDecimal> amounts,
            List<OffsetDateTime> moments,
            @Nullable StoredFile scan,
            @Nullable String finder,
            @Nullable Long mark,
            Grade grade,
            @Nullable BigDecimal exact,
            List<String> words,
            List<Grade> grades,
            @Nullable String hidden,
            @Nullable Money cost,
            @Nullable Place place,
            @Nullable String slot,
            @Nullable String signed,
            @Nullable SourceJson source,
            UUID serial,
            long twice,
            List<Long> stickers) {}

    record SourceJson(@Nullable String finder, @Nullable Long sticker) {}

    @Override
    public void addTo(Admin admin) {
        admin.register(Specimens.MODEL).reveal(Specimens.HIDDEN);
        admin.register(Bays.MODEL);
        admin.register(Drawers.MODEL).inline(Specimens.DRAWER);
        admin.register(Finders.MODEL);
        admin.register(Stickers.MODEL);
    }

    @Mount("/api")
    static Router api(Database db) {
        return ViewSet.of(Specimens.MODEL, SpecimenJson.class)
                .allow(Permission.anyone())
                .router(db);
    }

    @Get("/form/{id}")
    static Response show(long id, Request request, Database db) {
        return post(id, request, db);
    }

    /** A refusal has the codes of its errors in a header, since a page shows only their messages. */
    @Post("/form/{id}")
    static Response post(long id, Request request, Database db) {
        var form = ModelForm.of(db, Specimens.MODEL, Specimens.MODEL.fields())
                .with(Specimens.STICKERS)
                .editing(Specimens.objects(db).get(id))
                .bind(request);
        if (form.save().isPresent()) {
            return Response.redirect("/form/" + id);
        }
        return Response.html(Html.trusted(
                        "<main><form method=post enctype=\"%s\">%s<button name=_save>Save</button></form></main>"
                                .formatted(form.enctype(), form.html().render())))
                .withHeader(
                        "Codes", form.errors().stream().map(FieldError::code).collect(joining(" ")));
    }
}
