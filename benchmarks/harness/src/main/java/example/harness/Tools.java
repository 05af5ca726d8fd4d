package example.harness;

import static java.util.Objects.requireNonNullElse;

import dev.reinhardt.core.internal.Folders;
import dev.reinhardt.settings.Engine;
import dev.reinhardt.testkit.TestDatabase;
import java.net.CookieManager;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Timings of the commands. */
final class Tools {
    private Tools() {}

    /** From a save to the new response, on a copy of polls. */
    static void reload(Lab lab) throws Exception {
        lab.start(lab.root, Map.of(), List.of(lab.root + "/examples/polls/manage", "help"))
                .succeed();
        var copy = lab.scratch.resolve("polls");
        lab.start(lab.root, Map.of(), List.of("cp", "-a", "examples/polls", copy.toString()))
                .succeed();
        var database = Map.of("REINHARDT_DATABASE_URL", "sqlite://" + lab.scratch.resolve("reload.db"));
        Function<String, List<String>> manage = command -> List.of(
                "bash",
                "-c",
                ". bin/java.sh; require_jdk; start \"$0\" example.polls.Polls \"$1\"",
                copy.toString(),
                command);
        lab.start(lab.root, database, manage.apply("migrate")).succeed();
        var source = copy.resolve("src/main/java/example/polls/Edited.java");
        try (var server = lab.start(lab.root, database, manage.apply("runserver"))) {
            lab.awaitReply(server, "/polls/");
            Thread.sleep(5000); // As long as the quickest edit takes.
            var timings = new ArrayList<Double>();
            for (int edit = 0; edit < 5; edit++) {
                var text = "Edit " + edit;
                timings.add(Lab.millis(1, () -> {
                    Files.writeString(
                            source,
                            "package example.polls; class Edited { @dev.reinhardt.http.Get(\"/edited\") String text() { return \""
                                    + text + "\"; } }");
                    Lab.require(lab.get(server, "/edited", "").body().equals(text), "the response is stale");
                }));
                Thread.sleep(1000);
            }
            lab.results.put("reload-ms", "first", timings.getFirst());
            lab.results.put("reload-ms", "reinhardt", Results.median(timings));
        }
    }

    /** Whole runs of commands of polls, with nothing stale. */
    static void manage(Lab lab) throws Exception {
        for (var command : List.of("help", "migrate", "check", "showurls")) {
            lab.results.put(
                    "manage-ms",
                    command,
                    Lab.millis(
                            5,
                            () -> lab.start(
                                            lab.root,
                                            Map.of(
                                                    "REINHARDT_DATABASE_URL",
                                                    "sqlite://" + lab.scratch.resolve("manage.db")),
                                            List.of(lab.root + "/examples/polls/manage", command))
                                    .succeed()));
        }
    }

    /** From the command to the list of films, on a new copy of Sakila. */
    static void browse(Lab lab) throws Exception {
        var dump = Path.of(
                requireNonNullElse(System.getenv("SAMPLE_DATABASES"), lab.root + "/../shared/databases"),
                "sakila.postgres.sql");
        if (!Files.exists(dump)) {
            System.err.println("browse is left out. Set SAMPLE_DATABASES to a folder that has sakila.postgres.sql.");
            return;
        }
        var program = lab.root + "/bin/reinhardt-admin";
        lab.start(lab.root, Map.of(), List.of(program, "--help")).succeed();
        try (var sakila = TestDatabase.empty(Engine.POSTGRESQL)) {
            lab.start(
                            lab.root,
                            Map.of(),
                            List.of("psql", "-q", "-v", "ON_ERROR_STOP=1", "-f", dump.toString(), sakila.url()))
                    .succeed();
            var timings = new ArrayList<Double>();
            for (int run = 0; run < 5; run++) {
                long start = System.nanoTime();
                try (var server = lab.start(
                                lab.scratch, Map.of(), List.of(program, "browse", sakila.url(), "--port", "0"));
                        var browser = HttpClient.newBuilder()
                                .cookieHandler(new CookieManager())
                                .followRedirects(HttpClient.Redirect.NORMAL)
                                .build()) {
                    Lab.await(() -> server.output().contains("Ctrl-C")
                            || !server.process().isAlive());
                    var link = URI.create(find("http://\\S+", server.output()));
                    var films = link.resolve(find("/admin/\\w+/film/", page(browser, link)));
                    Lab.require(page(browser, films).contains("ZORRO ARK"), "the list has no films");
                    timings.add((System.nanoTime() - start) / 1e6);
                }
            }
            lab.results.put("browse-ms", "reinhardt", Results.median(timings));
        }
    }

    private static String page(HttpClient browser, URI url) throws Exception {
        return browser.send(HttpRequest.newBuilder(url).build(), HttpResponse.BodyHandlers.ofString())
                .body();
    }

    private static String find(String pattern, String text) {
        var match = Pattern.compile(pattern).matcher(text);
        Lab.require(match.find(), text);
        return match.group();
    }

    /** One Python program, under each of its two names. */
    static void executables(Lab lab) throws Exception {
        var python = lab.start(lab.root, Map.of(), List.of("python3", "-c", "import sys; print(sys.executable)"))
                .succeed()
                .strip();
        for (var name : List.of("one-shot", "persistent")) {
            var folder = Files.createDirectories(lab.scratch.resolve(name).resolve("middlewares"));
            Files.writeString(
                    Files.createFile(folder.resolve("hello." + name), Folders.permissions(folder, "rwx------")),
                    """
                    #!%s
                    import json, sys
                    for line in sys.stdin:
                        with open(json.loads(line)["res_body"], "w") as body:
                            body.write("Hello")
                        print('{"status": 200}', flush=True)
                    """.formatted(python));
            try (var server = lab.start(
                    lab.scratch.resolve(name),
                    Map.of(),
                    List.of(lab.root + "/bin/reinhardt-admin", "serve-middlewares"))) {
                lab.awaitReply(server, "/");
                Lab.require(lab.get(server, "/", "").body().equals("Hello"), "the program did not answer");
                Wrk.sound(lab, server.url(), "", 8, 15);
                lab.results.put(
                        "executables",
                        name,
                        Wrk.sound(lab, server.url(), "", 8, 10).rate());
            }
        }
    }
}
