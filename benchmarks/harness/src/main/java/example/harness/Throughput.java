package example.harness;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.core.Escape;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Requests a second. All stacks stay up, and take turns. */
final class Throughput {
    static final List<String> SCENARIOS = List.of("json", "db", "queries", "fortunes", "updates", "page");
    static final int CONNECTIONS = 64;
    static final String HEAP = "-Xmx512m";

    private static final int ROUND_SECONDS = 5;
    private static final int WARM_SECONDS = 45;

    private Throughput() {}

    static void run(Lab lab, List<String> scenarios) throws Exception {
        var plain = scenarios.stream().filter(name -> !name.equals("page")).toList();
        measure(
                lab,
                plain,
                List.of(
                        Stack.REINHARDT,
                        Stack.REINHARDT_UNCOMBINED,
                        Stack.SPRING,
                        Stack.QUARKUS,
                        Stack.VERTX,
                        Stack.JETTY));
        measure(
                lab,
                scenarios.stream().filter("page"::equals).toList(),
                List.of(Stack.REINHARDT, Stack.REINHARDT_UNCOMBINED, Stack.SPRING_PAGE));
    }

    /** A stack that is up. */
    private record Target(Stack stack, Lab.Started server, String cookie) {
        Wrk load(Lab lab, String scenario, int seconds) throws Exception {
            return Wrk.sound(lab, server.url().resolve("/" + scenario), cookie, CONNECTIONS, seconds);
        }
    }

    private static void measure(Lab lab, List<String> scenarios, List<Stack> stacks) throws Exception {
        var targets = new ArrayList<Target>();
        for (var stack : scenarios.isEmpty() ? List.<Stack>of() : stacks) {
            System.err.println("Warming " + stack.label() + " ...");
            var server = stack.serve(lab, HEAP, "-Xms512m");
            targets.add(new Target(
                    stack,
                    server,
                    scenarios.contains("page")
                            ? logIn(lab, server, stack == Stack.SPRING_PAGE ? "/login" : "/accounts/login/")
                            : ""));
            for (var scenario : scenarios) {
                targets.getLast().load(lab, scenario, Math.ceilDiv(WARM_SECONDS, scenarios.size()));
            }
        }
        for (var scenario : scenarios) {
            for (var target : targets) {
                settle(lab, target, scenario);
            }
            var rounds = new HashMap<Target, List<Wrk>>();
            for (int round = 0; round < 3; round++) {
                for (var target : targets) {
                    if (scenario.equals("updates")) {
                        vacuum(lab);
                    }
                    rounds.computeIfAbsent(target, _ -> new ArrayList<>())
                            .add(target.load(lab, scenario, ROUND_SECONDS));
                    check(lab, target, scenario);
                }
            }
            for (var target : targets) {
                var runs = requireNonNull(rounds.get(target));
                lab.results.put(
                        scenario,
                        target.stack.label(),
                        Results.median(runs.stream().map(Wrk::rate).toList()));
                lab.results.put(
                        scenario + "-p99-ms",
                        target.stack.label(),
                        Results.median(runs.stream().map(Wrk::p99Millis).toList()));
            }
        }
        targets.forEach(target -> target.server.close());
    }

    /** Loads it until it gets no faster. */
    private static void settle(Lab lab, Target target, String scenario) throws Exception {
        double best = 0;
        for (int window = 0; window < 15; window++) {
            double rate = target.load(lab, scenario, 3).rate();
            if (rate < best * 1.04) {
                return;
            }
            best = rate;
        }
    }

    private static void vacuum(Lab lab) {
        try (var db = lab.database.open()) {
            db.sql("VACUUM world").execute();
        }
    }

    private static void check(Lab lab, Target target, String scenario) throws Exception {
        if (scenario.equals("updates")) {
            Thread.sleep(500);
        } // The load's last requests are still writing.
        var body = lab.get(target.server, "/" + scenario, target.cookie).body();
        var cells = Pattern.compile("<tr><td>(.*?)</td><td>(.*?)</td>")
                .matcher(body)
                .results()
                .map(row -> row.group(2))
                .toList();
        Lab.require(
                switch (scenario) {
                    case "json" -> body.equals("{\"message\":\"Hello, World!\"}");
                    case "db" -> areStored(lab, List.of(JsonMapper.shared().readTree(body)), 1);
                    case "queries", "updates" ->
                        areStored(
                                lab,
                                JsonMapper.shared().readTree(body).valueStream().toList(),
                                20);
                    case "fortunes" ->
                        cells.size() == 13
                                && cells.equals(cells.stream().sorted().toList())
                                && body.contains("&lt;b&gt;luck&lt;/b&gt; &amp; 幸運");
                    default ->
                        cells.size() == 20
                                && body.contains("<p>reader</p>")
                                && body.contains("<td>Article 1000</td><td>Author 1</td>");
                },
                target.stack + " answered " + scenario + " with " + body);
    }

    private static boolean areStored(Lab lab, List<JsonNode> worlds, int count) {
        try (var db = lab.database.open()) {
            return worlds.size() == count
                    && worlds.stream()
                            .allMatch(world -> db.sql(
                                            "SELECT random_number FROM world WHERE id = ?",
                                            world.path("id").asInt())
                                    .first(Integer.class)
                                    .equals(Optional.of(
                                            world.path("randomNumber").asInt())));
        }
    }

    /** Through the stack's own form. Gives the cookies. */
    static String logIn(Lab lab, Lab.Started server, String path) throws Exception {
        var cookies = new TreeMap<String, String>();
        Function<HttpResponse<String>, String> kept = response -> {
            response.headers()
                    .allValues("Set-Cookie")
                    .forEach(cookie -> cookies.put(cookie.split("=", 2)[0], cookie.split(";", 2)[0]));
            return String.join("; ", cookies.values());
        };
        var form = lab.get(server, path, "");
        var token = Pattern.compile("name=\"(_csrf|csrf_token)\"[^>]* value=\"([^\"]+)\"")
                .matcher(form.body());
        Lab.require(token.find(), form.body());
        return kept.apply(lab.http.send(
                HttpRequest.newBuilder(server.url().resolve(path))
                        .header("Cookie", kept.apply(form))
                        .header("Content-Type", "application/x-www-form-urlencoded")
                        .POST(HttpRequest.BodyPublishers.ofString("username=reader&password=" + Escape.url(Lab.PASSWORD)
                                + "&" + token.group(1) + "=" + Escape.url(token.group(2))))
                        .build(),
                HttpResponse.BodyHandlers.ofString()));
    }
}
