package dev.reinhardt.tests.media;

import dev.reinhardt.core.Tokens;
import dev.reinhardt.tests.support.Child;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Runs the ledger example in processes that share a database and a key, but no folder. */
public record Ledgers(Path folder, Map<String, String> environment) {
    public static final String PASSWORD = "a long passphrase";

    private static final Path EXAMPLE = Path.of("../../examples/ledger").toAbsolutePath();

    public static Ledgers seeded(Path folder, Map<String, String> given, String... options) throws Exception {
        var environment = new HashMap<>(given);
        environment.putAll(Map.of(
                "REINHARDT_SECRET_KEY",
                Tokens.random(48),
                "REINHARDT_SEED_PASSWORD",
                PASSWORD,
                "REINHARDT_SECURITY_CSP",
                "true"));
        var ledgers = new Ledgers(folder, environment);
        for (var command : List.of(Stream.of("migrate"), Stream.concat(Stream.of("seed"), Stream.of(options)))) {
            try (var child = ledgers.run("one", command.toArray(String[]::new))) {
                child.succeed();
            }
        }
        return ledgers;
    }

    public Child serve(String home) throws IOException {
        return run(home, "runserver", "0", "--noreload");
    }

    private Child run(String home, String... arguments) throws IOException {
        var settings = Files.createDirectories(folder.resolve(home).resolve("settings"));
        Files.write(settings.resolve("base.toml"), Files.readAllBytes(EXAMPLE.resolve("settings/base.toml")));
        var java = Stream.of(
                Child.JAVA,
                "-XX:TieredStopAtLevel=1",
                "--enable-native-access=ALL-UNNAMED",
                "-cp",
                EXAMPLE.resolve("target/classes") + File.pathSeparator + System.getProperty("java.class.path"),
                "example.ledger.Ledger");
        return Child.of(
                settings.getParent(),
                environment,
                Stream.concat(java, Stream.of(arguments)).toArray(String[]::new));
    }
}
