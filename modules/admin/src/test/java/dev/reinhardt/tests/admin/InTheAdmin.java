package dev.reinhardt.tests.admin;

import dev.reinhardt.auth.Accounts;
import dev.reinhardt.auth.Users;
import dev.reinhardt.db.Database;
import dev.reinhardt.settings.Engine;
import dev.reinhardt.testkit.TestApp;
import dev.reinhardt.testkit.TestAppBuilder;
import dev.reinhardt.testkit.TestClient;
import dev.reinhardt.testkit.TestResponse;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.FormElement;
import org.junit.jupiter.api.AutoClose;

/** The store, with helpers that fill its forms as a browser would. */
abstract class InTheAdmin {
    static final String PRODUCTS = "/admin/shop/product/";

    @AutoClose
    TestApp app;

    Database db;
    TestClient root;

    void start(Engine engine) {
        start(engine, project -> project);
    }

    void start(Engine engine, UnaryOperator<TestAppBuilder> more) {
        app = more.apply(TestApp.of(new StoreApp()).engine(engine).fromModels().set("i18n.time_zone", "Asia/Tokyo"))
                .start();
        db = app.db();
        root = app.client().login(app.get(Accounts.class).createSuperuser("root", "", "a long passphrase"));
    }

    TestClient staff(String name, String... permissions) {
        return app.client()
                .login(Users.of(name, "-")
                        .withStaff(true)
                        .withPermissions(Set.of(permissions))
                        .save(db));
    }

    Store.Product product(String name) {
        return Products.of(name).save(db);
    }

    static Document page(TestResponse response) {
        return Jsoup.parse(response.text());
    }

    static Document open(TestClient client, String url) {
        var page = page(client.get(url).expect(200));
        page.setBaseUri("http://localhost" + url);
        return page;
    }

    /** What the page's last form would send. */
    static Map<String, Object> fields(Document page) {
        page.select("template, input[type=file]").remove();
        var fields = new LinkedHashMap<String, Object>();
        ((FormElement) page.select("main form").last())
                .formData().stream()
                        .collect(Collectors.groupingBy(
                                pair -> pair.key(), Collectors.mapping(pair -> pair.value(), Collectors.toList())))
                        .forEach(fields::put);
        page.select("textarea")
                .forEach(area -> fields.put(area.attr("name"), area.wholeText().replaceFirst("^\n", "")));
        return fields;
    }

    /** Null leaves a field out, as for a box that is not ticked. */
    static TestResponse submit(TestClient client, String url, Document page, Object... changes) {
        var fields = fields(page);
        for (int i = 0; i < changes.length; i += 2) {
            fields.put((String) changes[i], changes[i + 1]);
        }
        fields.values().removeIf(Objects::isNull);
        return client.submit(url, fields);
    }

    static TestResponse edit(TestClient client, String url, Object... changes) {
        return submit(client, url, open(client, url), changes);
    }

    static String url(Store.Product product, String page) {
        return PRODUCTS + product.id() + "/" + page + "/";
    }

    static List<String> names(TestClient client, String url) {
        return open(client, url).select("tbody th").eachText();
    }
}
