package dev.reinhardt.tests.models.corners;

import dev.reinhardt.admin.Admin;
import dev.reinhardt.admin.AdminApp;
import dev.reinhardt.admin.AdminPart;
import dev.reinhardt.auth.User;
import dev.reinhardt.core.Project;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.ForeignKey;
import dev.reinhardt.db.Id;
import dev.reinhardt.db.Many;
import dev.reinhardt.db.ManyToMany;
import dev.reinhardt.db.Model;
import dev.reinhardt.db.Ref;
import dev.reinhardt.db.Unique;
import dev.reinhardt.db.files.StoredFile;
import dev.reinhardt.db.model.DatabaseDefault;
import dev.reinhardt.db.model.Embeddable;
import dev.reinhardt.db.schema.OnDelete;
import dev.reinhardt.http.Mount;
import dev.reinhardt.http.ReadOnly;
import dev.reinhardt.http.Router;
import dev.reinhardt.rest.Permission;
import dev.reinhardt.rest.ViewSet;
import jakarta.validation.constraints.Size;
import org.jspecify.annotations.Nullable;

/** Models in which the features meet permissions, files, views and each other. */
@Project(apps = AdminApp.class)
public final class Corners implements AdminPart {
    @Model(app = "corners")
    record Land(
            @Id long id,
            @Unique @Nullable Long number,
            @Unique @Size(max = 9) @Nullable String apiKey) implements LandModel, Parent {}

    @Model(app = "corners")
    record Port(
            @Id long id,

            @ForeignKey(relatedName = "ports", to = "number")
            Ref<Land> land,

            @Size(max = 9) String name,
            @ManyToMany Many<Land> served)
            implements PortModel {}

    @Embeddable
    record BerthKey(
            @ForeignKey Ref<Land> land, @Size(max = 9) String name) {}

    @Embeddable
    record Permit(@Size(max = 9) String title, StoredFile scan) {}

    @Embeddable
    record Review(@Size(max = 9) String text, boolean approved) {}

    @Model(app = "corners")
    record Berth(
            @Id BerthKey id,
            @DatabaseDefault("5") int depth,
            @Nullable Permit permit,
            @Nullable Review review,
            @ForeignKey(to = "username") @Nullable Ref<User> owner)
            implements BerthModel {}

    @Model(app = "corners", table = "corners_land", readOnly = true)
    record Shown(@Id long id) implements ShownModel {}

    sealed interface Parent permits Land, Memo {}

    @Model(app = "corners")
    record Memo(
            @Id long id,
            @ForeignKey Ref<Parent> parent,
            @ForeignKey Ref<Shown> shown,

            @ForeignKey(onDelete = OnDelete.SET_NULL) @Nullable
            Ref<Parent> seeAlso)
            implements MemoModel, Parent {}

    record ReviewJson(String text, @ReadOnly boolean approved) {}

    record BerthJson(
            String id,
            @Nullable Integer depth,
            @Nullable ReviewJson review,
            @Nullable String owner) {}

    static ViewSet<Berth, BerthJson> berths() {
        return ViewSet.of(Berths.MODEL, BerthJson.class)
                .allow(Permission.owner(Berths.OWNER))
                .ownedBy(Berths.OWNER)
                .rows((_, rows) -> rows);
    }

    @Mount("/api")
    static Router api(Database db) {
        return berths().choices(Berths.ID.LAND, (_, lands) -> lands.filter(Lands.NUMBER.isNotNull()))
                .router(db);
    }

    @Override
    public void addTo(Admin admin) {
        admin.register(Lands.MODEL).inline(Ports.LAND, Ports.NAME);
        admin.register(Berths.MODEL);
        admin.register(Ports.MODEL);
    }
}
