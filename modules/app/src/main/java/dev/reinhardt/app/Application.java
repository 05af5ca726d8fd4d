package dev.reinhardt.app;

import dev.reinhardt.core.Check;
import dev.reinhardt.core.Installed;
import dev.reinhardt.core.Part;
import dev.reinhardt.core.Problem;
import dev.reinhardt.core.Startup;
import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.inject.Binding;
import dev.reinhardt.core.inject.Injector;
import dev.reinhardt.core.inject.Key;
import dev.reinhardt.core.inject.Lifetime;
import dev.reinhardt.core.internal.Internal;
import dev.reinhardt.core.internal.OnDemandCheck;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.Databases;
import dev.reinhardt.http.Dispatcher;
import dev.reinhardt.server.Server;
import dev.reinhardt.server.ServerSettings;
import dev.reinhardt.settings.CoreSettings;
import dev.reinhardt.settings.FragmentPart;
import dev.reinhardt.settings.Settings;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;

/** A project that has started. Closing it closes all that its injector made, newest first. Thread-safe. */
public final class Application implements AutoCloseable {
    private final Installed installed;
    private final Settings settings;
    private final Injector injector;

    Application(Installed installed, Settings settings, ClassLoader loader, List<Binding<?>> overrides) {
        var bindings = new ArrayList<Binding<?>>(List.of(
                Binding.instance(Application.class, this),
                Binding.instance(Installed.class, installed),
                Binding.instance(Settings.class, settings),
                Binding.instance(ClassLoader.class, loader)));
        installed.all(FragmentPart.class).forEach(fragment -> bindings.add(fragment(settings, fragment.type())));
        settings.get(CoreSettings.class)
                .databases()
                .keySet()
                .forEach(name -> bindings.add(Binding.of(
                        Key.of(Database.class).named(name),
                        Lifetime.SHARED,
                        in -> in.get(Databases.class).get(name))));
        installed.all(Part.class).stream()
                .filter(Binding.class::isInstance)
                .forEach(part -> bindings.add((Binding<?>) part));
        bindings.addAll(overrides);
        this.installed = installed;
        this.settings = settings;
        this.injector = Injector.create(bindings);
        try {
            installed.all(Startup.class).forEach(startup -> startup.run(injector));
        } catch (RuntimeException e) {
            injector.close();
            throw e;
        }
    }

    private static <T extends Record> Binding<T> fragment(Settings settings, Class<T> type) {
        return Binding.instance(type, settings.get(type));
    }

    public <T> T get(Class<T> type) {
        return injector.get(type);
    }

    public Injector injector() {
        return injector;
    }

    /** What every check finds, the most severe first. */
    public List<Problem> check() {
        return check(installed.all(Check.class));
    }

    /** What the checks that run before serving find. */
    @Internal
    public List<Problem> checkAtStart() {
        var checks = new ArrayList<>(installed.all(Check.class));
        if (settings.profile().isProduction()) {
            checks.removeAll(installed.all(OnDemandCheck.class));
        }
        return check(checks);
    }

    private List<Problem> check(List<Check> checks) {
        var problems = new LinkedHashSet<Problem>();
        settings.warnings()
                .forEach(warning -> problems.add(
                        Problem.warning("settings.unknown", "environment", warning, "Correct its name, or unset it.")));
        for (var check : checks) {
            try {
                problems.addAll(check.run(injector));
            } catch (ConfigurationException e) {
                problems.add(Problem.error("project.setup", "project", "It cannot be set up.", e.getMessage()));
            }
        }
        return problems.stream().sorted(Comparator.comparing(Problem::severity)).toList();
    }

    /** Serves the project at an address, with its other settings. The caller closes the server, before this. */
    @Internal
    public Server serve(String host, int port) {
        return Server.start(get(Dispatcher.class), get(ServerSettings.class).at(host, port));
    }

    /** Runs a {@code manage} command in this process, and gives its status. */
    public int manage(PrintWriter out, PrintWriter err, String... arguments) {
        return Commands.run(installed, () -> this, false, out, err, arguments);
    }

    @Override
    public void close() {
        injector.close();
    }
}
