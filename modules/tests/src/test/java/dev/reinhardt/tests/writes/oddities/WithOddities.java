package dev.reinhardt.tests.writes.oddities;

import dev.reinhardt.auth.Users;
import dev.reinhardt.db.Database;
import dev.reinhardt.settings.Engine;
import dev.reinhardt.testkit.TestApp;
import dev.reinhardt.testkit.TestClient;
import dev.reinhardt.testkit.TestResponse;
import dev.reinhardt.tests.support.EachEngine;
import dev.reinhardt.tests.writes.Pages;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;

/** Runs a class's tests on each database, with a superuser logged in. */
@ParameterizedClass
@EachEngine
@Tag("databases")
abstract class WithOddities {
    @Parameter
    Engine engine;

    @AutoClose
    TestApp app;

    Database db;
    TestClient client;

    @BeforeEach
    void start() {
        app = TestApp.of(new OdditiesApp())
                .engine(engine)
                .fromModels()
                .set("i18n.languages", List.of("en", "pl"))
                .start();
        db = app.db();
        client = app.client()
                .login(Users.of("root", "!").withStaff(true).withSuperuser(true).save(db));
    }

    /** Opens a page, changes some of its controls, and sends it. */
    TestResponse edit(String url, Map<String, String> changes) {
        var controls = new LinkedHashMap<String, Object>(Pages.controls(Pages.open(client, url)));
        controls.putAll(changes);
        return client.submit(url, controls);
    }
}
