package example.harness;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.admin.AdminApp;
import dev.reinhardt.app.internal.Logs;
import dev.reinhardt.core.Project;
import dev.reinhardt.settings.LoggingSettings;
import dev.reinhardt.settings.Settings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Stream;

/** Runs the scenarios that are named, or all but the soak. */
@Project(apps = AdminApp.class)
public final class Main {
    /** One or more measurements. */
    interface Scenario {
        void run(Lab lab) throws Exception;
    }

    private Main() {}

    public static void main(String[] arguments) throws Exception {
        var others = new LinkedHashMap<String, Scenario>();
        others.put("startup", Footprint::startup);
        others.put("memory", Footprint::memory);
        others.put("tasks", TaskRates::throughput);
        others.put("task-claim", TaskRates::claimAtDepth);
        others.put("jmh", Micro::run);
        others.put("statements", InProcess::statements);
        others.put("cursor-page", InProcess::cursorPage);
        others.put("tpch", ReportTimes::run);
        others.put("policy", PolicyReads::run);
        others.put("admin-list", InProcess::adminList);
        others.put("test-database", InProcess::testDatabase);
        others.put("refusals", InProcess::refusals);
        others.put("reload", Tools::reload);
        others.put("manage", Tools::manage);
        others.put("browse", Tools::browse);
        others.put("executables", Tools::executables);
        others.put("live", LiveStreams::run);
        others.put("live-writes", LiveStreams::writerCost);
        others.put("busy", BusyWork::run);
        others.put("overload", Endurance::overload);
        others.put("soak", Endurance::soak);
        var known = Stream.concat(Throughput.SCENARIOS.stream(), others.keySet().stream())
                .toList();
        var wanted = arguments.length == 0 ? known.subList(0, known.size() - 1) : List.of(arguments);
        if (!known.containsAll(wanted)) {
            System.err.println("Usage: bin/bench [SCENARIO...]\nThe scenarios are " + String.join(", ", known)
                    + ". With none named, all but soak run.");
            System.exit(2);
        }
        Logs.configure(Settings.builder().set("logging.level", "error").load(LoggingSettings.class));
        try (var lab = new Lab()) {
            Throughput.run(
                    lab, Throughput.SCENARIOS.stream().filter(wanted::contains).toList());
            for (var name : others.keySet().stream().filter(wanted::contains).toList()) {
                requireNonNull(others.get(name)).run(lab);
            }
        }
    }
}
