package dev.reinhardt.settings;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.core.Default;
import dev.reinhardt.core.Secret;
import dev.reinhardt.core.internal.Internal;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** One database. */
public record DatabaseSettings(
        @Description("Sets the engine, host, port, name, user, password and options at once.")
        Optional<Secret> url,

        @Description("The kind of database.") @Default("sqlite")
        Engine engine,

        @Description("The server's host name.") @Default("localhost")
        String host,

        @Description("The server's port, if it is not the engine's usual one.")
        Optional<@Min(1) @Max(65535) Integer> port,

        @Description("The database's name. For SQLite, its file (`db.sqlite3` by default) or `:memory:`.")
        Optional<String> name,

        @Description("The user to connect as.") Optional<String> user,
        @Description("That user's password.") Optional<Secret> password,

        @Description("Properties for the JDBC driver, such as `sslmode`.")
        Map<String, String> options,

        @Description("The most connections that one process opens.") @Default("10") @Min(1)
        int poolSize,

        @Description("How long a statement waits for a connection, or for SQLite's write lock.") @Default("10s")
        Duration timeout,

        @Description(
                "How long a statement waits for the server's reply. 0s is no limit. Migrations and SQLite have none.")
        @Default("5m")
        Duration readTimeout,

        @Description("A statement that takes longer is logged as a warning.") @Default("500ms")
        Duration slowQuery,

        @Description("Lets reads that wait at the same moment leave as one statement. SQLite needs none of it.")
        @Default("true")
        boolean combineReads,

        @Description("Names of other databases that copy this one. `db.replica()` reads from them in turn.")
        List<String> replicas,

        @Description("Has the database refuse every write on these connections.") @Default("false")
        boolean readOnly)
        implements Validated {
    /** Settings for connections that may write. */
    public DatabaseSettings(
            Optional<Secret> url,
            Engine engine,
            String host,
            Optional<Integer> port,
            Optional<String> name,
            Optional<String> user,
            Optional<Secret> password,
            Map<String, String> options,
            int poolSize,
            Duration timeout,
            Duration readTimeout,
            Duration slowQuery,
            boolean combineReads,
            List<String> replicas) {
        this(
                url,
                engine,
                host,
                port,
                name,
                user,
                password,
                options,
                poolSize,
                timeout,
                readTimeout,
                slowQuery,
                combineReads,
                replicas,
                false);
    }

    /**
     * The settings that a URL stands for.
     *
     * @throws SettingsException if it is not a database URL
     */
    public static DatabaseSettings fromUrl(String url) {
        var core = Settings.builder()
                .environment(Map.of())
                .set("database.url", url)
                .load(CoreSettings.class);
        return requireNonNull(core.databases().get("default"));
    }

    /** Whether the host is this machine, so that nobody can listen in. */
    @Internal
    public boolean isLoopback() {
        return host.matches("localhost|127\\.[\\d.]+|\\[::1]");
    }

    @Override
    public void validate(Profile profile, Report report) {
        if (engine != Engine.SQLITE && name.isEmpty()) {
            report.error(
                    "name",
                    "is required for " + engine.name().toLowerCase(Locale.ROOT) + ".",
                    "Name the database to connect to.");
        }
        if (timeout.toMillis() < 250) {
            report.error("timeout", "must be 250ms or more.", "Raise it.");
        }
    }

    @Override
    public String toString() {
        // The driver's options can hold a password too.
        return engine == Engine.SQLITE
                ? "sqlite:" + name.orElse("db.sqlite3")
                : "%s://%s%s/%s"
                        .formatted(
                                engine.name().toLowerCase(Locale.ROOT),
                                host,
                                port.map(number -> ":" + number).orElse(""),
                                name.orElse(""));
    }
}
