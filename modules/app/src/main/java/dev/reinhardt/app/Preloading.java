package dev.reinhardt.app;

import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Set;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import tools.jackson.databind.json.JsonMapper;

/** Loads on a second core what a command is about to need, while the first reads the apps and settings. */
final class Preloading {
    private static final Set<String> CONNECTING = Set.of(
            "migrate",
            "showmigrations",
            "sqlmigrate",
            "dumpdata",
            "loaddata",
            "inspectdb",
            "createsuperuser",
            "changepassword",
            "runserver",
            "worker");

    private final Thread logs;

    /** @param inFolder whether it runs from the project's folder, which has settings files, and not from its jar */
    Preloading(String command, boolean inFolder) {
        logs = inBackground(LoggerFactory::getILoggerFactory);
        if (inFolder && CONNECTING.contains(command)) {
            inBackground(this::loadSqlite);
        }
        inBackground(() -> {
            if (inFolder) {
                var _ = org.tomlj.Toml.parse("[a]\nb = [true, 1, \"c\"]\n").toMap();
            }
            var _ = new CommandLine(new SampleCommand()).parseArgs();

            if (command.equals("runserver")) {
                var _ = JsonMapper.shared().writeValueAsBytes(new Sample(""));
            }
        });
    }

    /** SQLite unpacks its native library. A project in its folder mostly has SQLite, and one that has not loses nothing by this. */
    private void loadSqlite() {
        awaitLogs();
        try {
            DriverManager.getConnection("jdbc:sqlite::memory:").close();
        } catch (SQLException e) {
            LoggerFactory.getLogger(Preloading.class).debug("SQLite is not at hand", e);
        }
    }

    /** Until the logging library has started, other threads get a stand-in for it. */
    void awaitLogs() {
        try {
            logs.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static Thread inBackground(Runnable work) {
        return Thread.ofPlatform().name("preloading").daemon().start(work);
    }

    private record Sample(String text) {}

    @CommandLine.Command(mixinStandardHelpOptions = true)
    private static final class SampleCommand {}
}
