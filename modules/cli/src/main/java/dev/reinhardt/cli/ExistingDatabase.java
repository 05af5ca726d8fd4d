package dev.reinhardt.cli;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.app.internal.Logs;
import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Identifiers;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.Databases;
import dev.reinhardt.settings.CoreSettings;
import dev.reinhardt.settings.DatabaseSettings;
import dev.reinhardt.settings.Engine;
import dev.reinhardt.settings.LoggingSettings;
import dev.reinhardt.settings.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;

/** The database that a command was pointed at, by a URL or by the path of a SQLite file. */
record ExistingDatabase(String url, DatabaseSettings settings) {
    static ExistingDatabase of(String given) {
        var settings = DatabaseSettings.fromUrl(given.matches("(?s)\\w{2,}:.*") ? given : sqliteUrl(Path.of(given)));
        if (settings.engine() != Engine.SQLITE) {
            return new ExistingDatabase(given, settings);
        }
        var file = Path.of(settings.name().orElseThrow()).toAbsolutePath().normalize();
        if (!Files.isRegularFile(file)) {
            throw new ConfigurationException(
                    file + " is no file. Check the path: sqlite:///abs/path.db has three slashes.");
        }
        return new ExistingDatabase(sqliteUrl(file), settings);
    }

    private static String sqliteUrl(Path file) {
        return "sqlite:" + file.toString().replace("%", "%25").replace("?", "%3F");
    }

    /** The caller closes it. From here on, only warnings are logged. */
    Database openToRead() {
        Logs.configure(Settings.builder()
                .environment(Map.of())
                .set("logging.level", "warn")
                .load(LoggingSettings.class));
        var core = Settings.builder()
                .environment(Map.of())
                .set("database.url", url)
                .set("database.read_only", true)
                .set("database.slow_query", "1h")
                .load(CoreSettings.class);
        try {
            return Database.open(requireNonNull(core.databases().get(Databases.DEFAULT)));
        } catch (ConfigurationException e) {
            // The rest of it is about the settings of a project.
            throw new ConfigurationException(
                    String.valueOf(e.getMessage()).lines().findFirst().orElse("")
                            + "\nCheck the URL, and for a server, that it is running.",
                    e);
        }
    }

    /** Its own name, without a folder or an extension. */
    String name() {
        return settings.name().orElseThrow().replaceFirst(".*[/\\\\]", "").replaceFirst("(?<=.)\\.\\w+$", "");
    }

    /** An app's label, as near to a name as one can be that is none of the framework's. */
    static String label(String name) {
        var label = name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "_");
        return Identifiers.appProblem(label).isPresent()
                        || label.matches("auth|admin|sites|flatpages|tasks|history|reinhardt.*")
                ? "data"
                : label;
    }
}
