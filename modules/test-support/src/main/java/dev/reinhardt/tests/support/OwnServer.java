package dev.reinhardt.tests.support;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/** A server on a spare port with its data in a folder, which a test may kill and start again. */
@SuppressWarnings("try") // A test lets an interruption through.
public final class OwnServer implements AutoCloseable {
    public final int port = Child.freePort();

    private final String kind;
    private final Path folder;
    private final int clusterPort = Child.freePort();
    private final int mapperPort = Child.freePort();
    private Child mapper;
    private AutoCloseable running;

    public OwnServer(String kind, Path folder) throws Exception {
        this.kind = kind;
        this.folder = Files.createDirectories(folder);
        if (kind.equals("mysql")) {
            try (var install = Child.of(
                    folder,
                    Map.of(),
                    Services.program("mariadb-install-db"),
                    "--no-defaults",
                    "--datadir=" + folder,
                    "--auth-root-authentication-method=normal",
                    "--innodb-log-file-size=8M")) {
                install.succeed();
            }
        } else if (kind.equals("rabbitmq")) {
            // The broker's default would let a delivery go unacknowledged for 30 minutes.
            Files.writeString(
                    folder.resolve("rabbitmq.conf"),
                    "listeners.tcp.1 = 127.0.0.1:%d\ndistribution.listener.interface = 127.0.0.1\nconsumer_timeout = 1000\n"
                            .formatted(port));
            Files.writeString(folder.resolve("advanced.config"), "[{rabbit, [{channel_tick_interval, 500}]}].\n");
            Services.program("rabbitmq-server");
            mapper = Child.of(
                    folder, Map.of(), Services.program("epmd"), "-port", "" + mapperPort, "-address", "127.0.0.1");
        }
        start();
    }

    public String url() {
        return switch (kind) {
            case "postgresql" -> "postgres://postgres@127.0.0.1:" + port + "/postgres";
            case "mysql" -> "mysql://root@127.0.0.1:" + port + "/test";
            case "redis" -> "redis://127.0.0.1:" + port;
            default -> "amqp://guest:guest@127.0.0.1:" + port;
        };
    }

    /** Runs {@code rabbitmqctl} on this broker. */
    public String control(String... arguments) throws Exception {
        var command =
                Stream.concat(Stream.of(Services.program("rabbitmqctl"), "-n", "own@localhost"), Stream.of(arguments));
        var environment = Map.of(
                "HOME",
                folder.toString(),
                "ERL_EPMD_PORT",
                "" + mapperPort,
                "RABBITMQ_CONF_ENV_FILE",
                folder + "/none");
        try (var control = Child.of(folder, environment, command.toArray(String[]::new))) {
            return control.succeed();
        }
    }

    public void restart() throws Exception {
        running.close();
        start();
    }

    private void start() throws Exception {
        running = switch (kind) {
            case "postgresql" ->
                EmbeddedPostgres.builder()
                        .setPort(port)
                        .setDataDirectory(folder.resolve("data"))
                        .setCleanDataDirectory(false)
                        .setServerConfig("synchronous_commit", "on")
                        .start();
            case "mysql" ->
                ready(
                        "ready for connections",
                        Child.of(
                                folder,
                                Map.of("TZ", "Europe/London"),
                                Services.program("mariadbd"),
                                "--no-defaults",
                                "--user=" + System.getProperty("user.name"),
                                "--datadir=" + folder,
                                "--socket=" + folder.resolve("socket"),
                                "--bind-address=127.0.0.1",
                                "--port=" + port,
                                "--innodb-log-file-size=8M"));
            case "redis" ->
                ready(
                        "Ready to accept",
                        Child.of(
                                folder,
                                Map.of(),
                                Services.program("redis-server"),
                                "--bind",
                                "127.0.0.1",
                                "--port",
                                "" + port,
                                "--appendonly",
                                "yes"));
            default ->
                ready(
                        "Starting broker\\.\\.\\. completed",
                        Child.of(
                                folder,
                                Map.of(
                                        "HOME",
                                        folder.toString(),
                                        "ERL_EPMD_PORT",
                                        "" + mapperPort,
                                        "RABBITMQ_NODENAME",
                                        "own@localhost",
                                        "RABBITMQ_DIST_PORT",
                                        "" + clusterPort,
                                        "RABBITMQ_CONF_ENV_FILE",
                                        folder + "/none",
                                        "RABBITMQ_CONFIG_FILE",
                                        folder + "/rabbitmq.conf",
                                        "RABBITMQ_ADVANCED_CONFIG_FILE",
                                        folder + "/advanced.config",
                                        "RABBITMQ_MNESIA_BASE",
                                        folder + "/data",
                                        "RABBITMQ_LOG_BASE",
                                        folder + "/log",
                                        "RABBITMQ_ENABLED_PLUGINS_FILE",
                                        folder + "/plugins"),
                                Services.program("rabbitmq-server")));
        };
    }

    private static Child ready(String words, Child child) throws Exception {
        try {
            child.await(words);
            return child;
        } catch (Exception | AssertionError e) {
            child.close();
            throw e;
        }
    }

    @Override
    public void close() throws Exception {
        try (var _ = mapper) {
            running.close();
        }
    }
}
