package dev.reinhardt.tests.models.corners;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import dev.reinhardt.auth.User;
import dev.reinhardt.auth.Users;
import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.db.Database;
import dev.reinhardt.settings.Engine;
import dev.reinhardt.testkit.TestApp;
import dev.reinhardt.testkit.TestClient;
import dev.reinhardt.tests.support.EachEngine;
import dev.reinhardt.tests.writes.Pages;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;

@ParameterizedClass
@EachEngine
@Tag("databases")
class CornersTest {
    private static TestApp app;

    @Parameter
    Engine engine;

    Database db;
    Corners.Land two;
    Corners.Land one;
    Corners.Land bare;
    User root;
    TestClient client;

    @BeforeEach
    void fill() {
        app = app == null
                ? TestApp.of(new CornersApp()).engine(engine).fromModels().start()
                : app;
        db = app.db();
        Stream.of(Memos.MODEL, Berths.MODEL, Ports.MODEL, Lands.MODEL, Users.MODEL)
                .forEach(model -> model.objects(db).delete());
        two = Lands.objects(db).create(new Corners.Land(1, 2L, "secret"));
        one = Lands.objects(db).create(new Corners.Land(2, 1L, null));
        bare = Lands.objects(db).create(new Corners.Land(3, null, null));
        root = Users.of("root", "!").withStaff(true).withSuperuser(true).save(db);
        client = app.client().login(root);
    }

    @AfterParameterizedClassInvocation
    static void close() {
        Optional.ofNullable(app).ifPresent(TestApp::close);
        app = null;
    }

    @Test
    void aKeyThatIsOneTextIsHeldToTheChoices() {
        assertThat(client.post("/api/", Map.of("id", "3~a")).expect(400).text()).contains("id.land", "exists");
        assertThatThrownBy(() -> Corners.berths().router(db)).hasMessageContaining("Add .choices(Berths.ID.LAND");
        assertThatThrownBy(() -> Corners.berths().set(Berths.ID.LAND, _ -> 1L).router(db))
                .hasMessageContaining("Make it a nested record");
    }

    @Test
    void anOwnerIsFoundByAUniqueColumnAndAZeroIsNoDefault() {
        assertThat(client.post("/api/", Map.of("id", "1~a"))
                        .expect(201)
                        .json()
                        .get("depth")
                        .asInt())
                .isEqualTo(5);
        assertThat(client.post("/api/", Map.of("id", "1~b", "depth", 0))
                        .expect(201)
                        .json()
                        .get("depth")
                        .asInt())
                .isZero();
        app.client().login(Users.of("eve", "!").save(db)).get("/api/1~a/").expect(403);
        assertThat(Berths.objects(db)
                        .first()
                        .orElseThrow()
                        .withDepth(0)
                        .save(db)
                        .refresh(db)
                        .depth())
                .isZero();
    }

    @Test
    void aRecordWithAPartThatTheClientCannotSetIsNotRemoved() {
        var berth = Berths.of(BerthKeyFields.of(two, "a"))
                .withReview(new Corners.Review("kept", true))
                .withOwner(root)
                .save(db);
        assertThat(client.patch("/api/1~a/", Collections.singletonMap("review", null))
                        .expect(400)
                        .text())
                .contains("you cannot remove it");
        assertThat(berth.refresh(db).review().text()).isEqualTo("kept");
    }

    @Test
    void anUploadMakesItsOptionalRecordAndAnEmptyPartOfAKeyIsImportedAgain() {
        client.request("POST", "/admin/corners/berth/add/")
                .field("id.land", "1")
                .field("id.name", "")
                .field("permit.title", "t")
                .file("permit.scan", "a.txt", new byte[] {65})
                .send()
                .expect(302);
        assertThat(Berths.objects(db).get().permit().scan().name()).endsWith(".txt");
        var exported = client.get("/admin/corners/berth/export.csv").text();
        assertThat(Pages.importCsv(client, "/admin/corners/berth/", exported.replace(",5,", ",6,")))
                .isEmpty();
        assertThat(Berths.objects(db).get().depth()).isEqualTo(6);
    }

    @Test
    void aReferenceByAUniqueColumnNamesTheRightRowInALink() {
        var port = Ports.of(two, "p").save(db);
        Ports.SERVED.add(db, port, List.of(one, two));
        Ports.SERVED.remove(
                db, port, List.of(Ports.objects(db).with(Ports.LAND).get().land()));
        assertThat(port.served(db).list()).containsExactly(one);
        assertThatThrownBy(() ->
                        Ports.SERVED.remove(db, port, List.of(port.refresh(db).land())))
                .hasMessageContaining("Pass the row itself");
    }

    @Test
    void aRowWithoutTheUniqueValueHasNoChildren() {
        assertThat(Lands.PORTS.of(db, List.of(bare))).containsExactly(entry(bare.ref(), List.of()));
        var url = "/admin/corners/land/3/change/";
        var controls = Pages.controls(Pages.open(client, url));
        controls.put("port_land-0-name", List.of("p"));
        assertThat(client.submit(url, controls).expect(200).text())
                .contains("needs its parent to have a value in Number");
        assertThat(client.get("/admin/corners/land/autocomplete/?by=apiKey")
                        .expect(200)
                        .text())
                .doesNotContain("secret");
    }

    @Test
    void aRowThatHasLeftAViewHidesNoOther() {
        Memos.of(two, Showns.ref(99)).save(db);
        assertThat(Memos.objects(db).with(Memos.SHOWN).get().shown().isLoaded()).isFalse();
    }

    @Test
    void aDumpOfRowsThatReferToLaterOnesLoads(@TempDir Path folder) {
        var early = Memos.of(two, Showns.ref(1)).save(db);
        var late = Memos.of(two, Showns.ref(1)).withSeeAlso(early).save(db);
        early = early.withParent(late).save(db);
        assertThatThrownBy(() -> Memos.objects(db)
                        .update(Memos.SEE_ALSO.as(Corners.Land.class).set(one)))
                .isInstanceOf(ValidationException.class)
                .hasMessageContaining("Choose exactly one");
        var file = folder.resolve("dump.json").toString();
        app.manage("dumpdata", "corners", "-o", file);
        Memos.objects(db).delete();
        assertThat(app.manage("loaddata", file).err()).isEmpty();
        assertThat(Memos.objects(db).list()).containsExactly(early, late);
    }
}
