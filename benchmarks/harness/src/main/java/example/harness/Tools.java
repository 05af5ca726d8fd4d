package example.harness;

import dev.reinhardt.core.internal.Folders;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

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
