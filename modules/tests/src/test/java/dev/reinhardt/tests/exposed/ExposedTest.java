package dev.reinhardt.tests.exposed;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reinhardt.core.Project;
import dev.reinhardt.db.Condition;
import dev.reinhardt.db.ForeignKey;
import dev.reinhardt.db.Id;
import dev.reinhardt.db.Model;
import dev.reinhardt.db.OneToOne;
import dev.reinhardt.db.Ref;
import dev.reinhardt.db.Unique;
import dev.reinhardt.db.history.Tracked;
import dev.reinhardt.db.policy.Policy;
import dev.reinhardt.db.policy.SoftDelete;
import dev.reinhardt.db.policy.Viewer;
import dev.reinhardt.db.schema.OnDelete;
import dev.reinhardt.migrations.Migrator;
import dev.reinhardt.migrations.history.HistoryApp;
import dev.reinhardt.settings.Engine;
import dev.reinhardt.testkit.TestApp;
import dev.reinhardt.testkit.TestDatabase;
import dev.reinhardt.tests.support.EachEngine;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;

/** Models that are not safe as they stand, and soft delete outside a project. */
@Tag("databases")
@Project
class ExposedTest {
    record Owner(long id) implements Viewer {
        @Override
        public String viewerKey() {
            return Long.toString(id);
        }
    }

    @Model(app = "exposed")
    @SoftDelete
    @Tracked
    record Folder(@Id long id, long owner) {
        @Policy
        static Condition<Folder> own(Owner viewer) {
            return Folders.OWNER.eq(viewer.id());
        }
    }

    @Model(app = "exposed")
    record Sheet(
            @Id long id,
            @ForeignKey(onDelete = OnDelete.CASCADE) Ref<Folder> folder) {}

    @Model(app = "exposed", plural = "Shelves")
    @SoftDelete
    record Shelf(@Id long id, @Unique int number) implements ShelfModel {}

    @Model(app = "exposed")
    @SoftDelete
    record Box(
            @Id long id,

            @OneToOne(relatedName = "box", onDelete = OnDelete.CASCADE)
            Ref<Shelf> shelf) implements BoxModel {}

    @Test
    void checkNamesWhatIsLeftOpen() {
        try (var app = TestApp.of(new ExposedTestApp())
                .with(new HistoryApp())
                .fromModels()
                .start()) {
            assertThat(app.manage("check").out())
                    .contains(
                            "exposed.Sheet: It refers to Folder, which has a row policy",
                            "Sheets.FOLDER.matches",
                            "models.no-soft-delete")
                    .doesNotContain("exposed.Box");
        }
        try (var app = TestApp.of(new ExposedTestApp()).fromModels().start()) {
            assertThat(app.manage("check").out()).contains("Add HistoryApp.class");
        }
    }

    @ParameterizedTest
    @EachEngine
    void aDatabaseThatNoProjectOpenedCascadesToo(Engine engine) {
        try (var database = TestDatabase.empty(engine);
                var db = database.open()) {
            Migrator.createTables(db, List.of(Shelves.MODEL, Boxes.MODEL));
            var shelf = Shelves.of(1).save(db);
            Boxes.of(shelf).save(db).delete(db);
            var box = Boxes.of(shelf).save(db);
            assertThat(Shelves.objects(db).select(Shelves.BOX.to(Boxes.ID)).list())
                    .containsExactly(box.id());
            shelf.delete(db);
            assertThat(Boxes.objects(db).count()).isZero();
        }
    }
}
