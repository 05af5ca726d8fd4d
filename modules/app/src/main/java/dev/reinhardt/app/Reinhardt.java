package dev.reinhardt.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reinhardt.app.internal.DevTools;
import dev.reinhardt.app.internal.DevTools.Handover;
import dev.reinhardt.app.internal.Logs;
import dev.reinhardt.core.App;
import dev.reinhardt.core.Installed;
import dev.reinhardt.core.inject.Binding;
import dev.reinhardt.settings.CoreSettings;
import dev.reinhardt.settings.FragmentPart;
import dev.reinhardt.settings.LoggingSettings;
import dev.reinhardt.settings.Profile;
import dev.reinhardt.settings.Settings;
import dev.reinhardt.settings.SettingsBuilder;
import dev.reinhardt.settings.Source;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Consumer;

/** Starts a project. Its {@code main} is one line: {@code Reinhardt.run(new ShopApp(), args)}. Not thread-safe. */
public final class Reinhardt {
    private static final String HOME = "reinhardt.home";

    private final List<App> apps = new ArrayList<>(List.of(new StandardApp()));
    private final List<Binding<?>> overrides = new ArrayList<>();
    private final ClassLoader loader;
    private Consumer<SettingsBuilder> customize = _ -> {};
    private Path directory = Optional.ofNullable(System.getProperty(HOME))
            .map(Path::of)
            .or(() -> packaged().map(Path::getParent))
            .orElse(Path.of(""))
            .toAbsolutePath();

    private Reinhardt(App app) {
        apps.add(app);
        loader = app.getClass().getClassLoader();
    }

    /** Runs a {@code manage} command, and ends the process with its status. */
    public static void run(App app, String... arguments) {
        project(app).run(arguments);
    }

    public static Reinhardt project(App app) {
        return new Reinhardt(app);
    }

    /** Installs one more app, after the others. */
    public Reinhardt with(App app) {
        apps.add(app);
        return this;
    }

    /** The folder that has {@code settings/}. By default that of the {@code manage} script or the packaged jar, or else the working folder. */
    public Reinhardt directory(Path directory) {
        this.directory = directory.toAbsolutePath();
        return this;
    }

    /** Changes how settings load: {@code .settings(SettingsBuilder::lowPriorityEnvironment)}. */
    public Reinhardt settings(Consumer<SettingsBuilder> change) {
        customize = customize.andThen(change);
        return this;
    }

    /** Replaces a binding of the framework or of any app. */
    public Reinhardt override(Binding<?> binding) {
        overrides.add(binding);
        return this;
    }

    /**
     * Loads the settings and makes the injector. Nothing connects or listens until it is used. The caller closes it.
     *
     * @throws dev.reinhardt.core.errors.ConfigurationException with every mistake in the settings
     */
    public Application start() {
        var installed = Installed.of(apps);
        return new Application(installed, loadSettings(installed), loader, overrides);
    }

    /** Runs a {@code manage} command, and ends the process with its status. */
    public void run(String... arguments) {
        if (Handover.WANTED.isBound()) {
            throw new Handover(() -> start(Installed.of(apps), () -> {}));
        }
        if (System.getProperty(HOME) != null) {
            ServiceLoader.load(DevTools.class).forEach(apps::add);
        }
        var preloading = new Preloading(arguments.length == 0 ? "" : arguments[0], System.getProperty(HOME) != null);
        var installed = Installed.of(apps);
        int status = Commands.run(
                installed,
                () -> start(installed, preloading::awaitLogs),
                true,
                new PrintWriter(new OutputStreamWriter(System.out, UTF_8), true),
                new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true),
                arguments);
        preloading.awaitEnd();
        System.exit(status);
    }

    private Application start(Installed installed, Runnable beforeLogs) {
        var settings = loadSettings(installed);
        beforeLogs.run();
        Logs.configure(settings.get(LoggingSettings.class));
        return new Application(installed, settings, loader, overrides);
    }

    /** The jar that {@code java -jar} is running, if any. */
    private static Optional<Path> packaged() {
        return Optional.of(System.getProperty("java.class.path", ""))
                .filter(path -> System.getProperty("sun.java.command", "").startsWith(path) && path.endsWith(".jar"))
                .map(path -> Path.of(path).toAbsolutePath());
    }

    private Settings loadSettings(Installed installed) {
        var builder = Settings.builder()
                .project(directory)
                .defaultProfile(packaged().isPresent() ? Profile.PRODUCTION : Profile.DEVELOPMENT);
        installed.all(FragmentPart.class).forEach(fragment -> builder.fragment(fragment.type()));
        customize.accept(builder);
        var settings = builder.load();
        // Only development gets this far without a key.
        return settings.get(CoreSettings.class)
                        .secretKey()
                        .filter(key -> !key.reveal().isEmpty())
                        .isPresent()
                ? settings
                : builder.source(Source.of(
                                DevelopmentKey.FILE,
                                Integer.MAX_VALUE - 1,
                                () -> Map.of("secret_key", DevelopmentKey.read(directory))))
                        .load();
    }
}
