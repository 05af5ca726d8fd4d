package example.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reinhardt.admin.AdminApp;
import dev.reinhardt.admin.AdminPart;
import dev.reinhardt.auth.Accounts;
import dev.reinhardt.auth.Users;
import dev.reinhardt.core.Part;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.Id;
import dev.reinhardt.db.Indexed;
import dev.reinhardt.db.Model;
import dev.reinhardt.http.Dispatcher;
import dev.reinhardt.http.Request;
import dev.reinhardt.http.Response;
import dev.reinhardt.http.Route;
import dev.reinhardt.http.RoutesPart;
import dev.reinhardt.middleware.security.CsrfExempt;
import dev.reinhardt.rest.Paginator;
import dev.reinhardt.settings.Engine;
import dev.reinhardt.testkit.Queries;
import dev.reinhardt.testkit.TestApp;
import jakarta.validation.constraints.Size;
import java.io.ByteArrayInputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Timings of single operations, in this process. */
final class InProcess {
    @Model(app = "large")
    record Entry(
            @Id long id,
            @Size(max = 100) String title,
            @Indexed Instant created,
            boolean open) {}

    private InProcess() {}

    private static TestApp withAMillionRows(Part part) {
        var app = TestApp.of(new MainApp())
                .engine(Engine.POSTGRESQL)
                .fromModels()
                .with(() -> List.of(part))
                .start();
        app.db()
                .sql(
                        "INSERT INTO large_entry SELECT n, 'Entry ' || n, now() - n * interval '1 second', n % 2 = 0 FROM generate_series(1, 1000000) n")
                .execute();
        app.db().sql("VACUUM ANALYZE").execute();
        return app;
    }

    static void cursorPage(Lab lab) throws Exception {
        RoutesPart routes = (router, in) -> router.get(
                "/",
                request -> Response.json(Paginator.cursors(50, 50_000)
                        .page(request, Entries.objects(in.get(Database.class)).orderBy(Entries.CREATED.desc()))));
        try (var app = withAMillionRows(routes)) {
            var client = app.client();
            var deep = "/?";
            for (int page = 0; page < 20; page++) {
                deep = "/?"
                        + client.get(deep + "&page_size=" + (page < 19 ? 50_000 : 49_950))
                                .json()
                                .get("next")
                                .asString()
                                .replaceAll(".*(cursor=[^&]+).*", "$1");
            }
            Lab.require(
                    client.get(deep).json().at("/results/49/id").asInt() == 1_000_000, "the deep page is not the last");
            // In turn, so that both meet the same drift of the machine.
            var timings = new LinkedHashMap<String, List<Double>>();
            for (int round = 0; round < 4001; round++) {
                for (var page : List.of(Map.entry("first", "/"), Map.entry("millionth", deep))) {
                    timings.computeIfAbsent(page.getKey(), _ -> new ArrayList<>())
                            .add(Lab.millis(1, () -> client.get(page.getValue()).expect(200)));
                }
            }
            for (var timing : timings.entrySet()) {
                lab.results.put(
                        "cursor-page-ms",
                        timing.getKey(),
                        Results.median(timing.getValue().subList(3000, 4001)));
            }
        }
    }

    static void adminList(Lab lab) throws Exception {
        try (var app = withAMillionRows(
                (AdminPart) admin -> admin.register(Entries.MODEL).filter(Entries.OPEN, Entries.CREATED))) {
            var client = app.liveClient().login(app.get(Accounts.class).createSuperuser("root", "", Lab.PASSWORD));
            Runnable open = () -> Lab.require(
                    client.get("/admin/large/entry/").expect(200).text().contains("Entry 1000000"),
                    "the list lacks its first row");
            lab.results.put("admin-list-ms", "reinhardt", Lab.millis(51, open::run));
        }
    }

    static void testDatabase(Lab lab) throws Exception {
        var timings = new ArrayList<Double>();
        for (int i = 0; i < 21; i++) {
            long start = System.nanoTime();
            try (var app = TestApp.of(new AdminApp()).engine(Engine.POSTGRESQL).start()) {
                Lab.require(Users.objects(app.db()).count() == 0, "the copy is not fresh");
                timings.add((System.nanoTime() - start) / 1e6);
            }
        }
        lab.results.put("test-database-ms", "reinhardt", Results.median(timings));
    }

    /** Each is timed once, cold. The large body is sent in chunks, so its size is not known beforehand. */
    static void refusals(Lab lab) throws Exception {
        try (var app = TestApp.of(() -> List.of((RoutesPart) (router, _) ->
                        router.add(Route.of("POST", "/", request -> Response.json(request.json(Object.class)))
                                .marked(CsrfExempt.class))))
                .start()) {
            var dispatcher = app.get(Dispatcher.class);
            for (var body : List.of(
                    Map.entry("100MB", "[" + "1,".repeat(50_000_000) + "1]"),
                    Map.entry("10000-deep", "[".repeat(10_000) + "]".repeat(10_000)))) {
                var bytes = body.getValue().getBytes(UTF_8);
                lab.results.put(
                        "refusal-ms",
                        body.getKey(),
                        Lab.millis(
                                1,
                                () -> Lab.require(
                                        dispatcher
                                                        .handle(Request.builder("POST", "/")
                                                                .header("Host", "localhost")
                                                                .header("Content-Type", "application/json")
                                                                .body(() -> new ByteArrayInputStream(bytes))
                                                                .build())
                                                        .status()
                                                == (bytes.length > 1_000_000 ? 413 : 400),
                                        "the body was not refused")));
            }
        }
    }

    /** For one request alone. Under load, combining makes it fewer. */
    static void statements(Lab lab) throws Exception {
        lab.fill();
        try (var app = TestApp.of(new example.site.BenchApp())
                .set("database.url", lab.database.url())
                .start()) {
            var client = app.client()
                    .login(app.get(Accounts.class).byUsername("reader").orElseThrow());
            for (var scenario : Throughput.SCENARIOS) {
                lab.results.put(
                        "statements",
                        scenario,
                        Queries.of(() -> client.get("/" + scenario).expect(200)).size());
            }
        }
    }
}
