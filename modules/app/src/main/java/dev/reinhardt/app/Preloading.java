package dev.reinhardt.app;

import dev.reinhardt.app.internal.Logs;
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
    private final Thread last;

    /** @param inFolder whether it runs from the project's folder, which has settings files, and not from its jar */
    Preloading(String command, boolean inFolder) {
        logs = inBackground(LoggerFactory::getILoggerFactory);
        last = inFolder && CONNECTING.contains(command) ? inBackground(this::loadSqlite) : logs;
        inBackground(() -> {
            if (inFolder) {
                var _ = org.tomlj.Toml.parse("[a]\nb = [true, 1, \"c\"]\n").toMap();
            }
            if (command.equals("runserver")) {
                var _ = JsonMapper.shared().writeValueAsBytes(new Sample(""));
            } else {
                var _ = new CommandLine(new SampleCommand()).parseArgs();
            }
        });
    }

    /** SQLite unpacks its native library. A project in its folder mostly has SQLite, and one that has not loses nothing by this. */
    private void loadSqlite() {
        awaitLogs();
        Logs.silence("org.sqlite");
        try {
            DriverManager.getConnection("jdbc:sqlite::memory:").close();
        } catch (SQLException ignored) {
            // A project that needs it hears of this when it connects.
        }
    }

    /** Until the logging library has started, other threads get a stand-in for it. */
    void awaitLogs() {
        join(logs);
    }

    /** An exit while SQLite unpacks would leave its files behind. */
    void awaitEnd() {
        join(last);
    }

    private static void join(Thread thread) {
        try {
            thread.join();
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
