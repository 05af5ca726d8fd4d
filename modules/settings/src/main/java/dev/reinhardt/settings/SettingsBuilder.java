package dev.reinhardt.settings;

import dev.reinhardt.core.internal.Internal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Assembles {@link Settings} from sources and fragments. Not thread-safe. */
public final class SettingsBuilder {
    private final List<Source> sources = new ArrayList<>();
    private final Set<Class<? extends Record>> fragments = new LinkedHashSet<>();
    private final List<BiConsumer<Settings, Report>> checks = new ArrayList<>();
    private final Map<String, Object> overrides = new LinkedHashMap<>();
    private Map<String, String> environment = System.getenv();
    private Path directory = Path.of("").toAbsolutePath();
    private String prefix = "REINHARDT_";
    private @Nullable Profile profile;
    private @Nullable Path settingsFolder;
    private Profile defaultProfile = Profile.DEVELOPMENT;
    private boolean filesWin;

    SettingsBuilder() {}

    /**
     * Adds the sources of a project in a folder: whichever exist of {@code settings/base.toml}, the profile's file
     * and {@code .env}, and then the environment.
     */
    public SettingsBuilder project(Path directory) {
        return project(directory, Path.of("settings"));
    }

    /** As {@link #project(Path)}, with the TOML files in another folder of the project. */
    public SettingsBuilder project(Path directory, Path settingsFolder) {
        this.directory = directory.toAbsolutePath().normalize();
        this.settingsFolder = settingsFolder;
        return this;
    }

    /** Gives the {@link #project}'s environment the low priority, so that its files win. */
    public SettingsBuilder lowPriorityEnvironment() {
        this.filesWin = true;
        return this;
    }

    public SettingsBuilder source(Source source) {
        sources.add(source);
        return this;
    }

    /** Sets a dotted key above every source: for tests, and for modules that are used on their own. */
    public SettingsBuilder set(String key, Object value) {
        overrides.put(key, value);
        return this;
    }

    public SettingsBuilder fragment(Class<? extends Record> fragment) {
        fragments.add(fragment);
        return this;
    }

    /** What the names of variables start with, in place of {@code REINHARDT_}. */
    public SettingsBuilder prefix(String prefix) {
        this.prefix = prefix;
        return this;
    }

    /** Reads these variables in place of the process's. */
    public SettingsBuilder environment(Map<String, String> variables) {
        this.environment = Map.copyOf(variables);
        return this;
    }

    /** Fixes the profile. Otherwise the variable {@code <prefix>ENV} picks it, and development is the default. */
    public SettingsBuilder profile(Profile profile) {
        this.profile = profile;
        return this;
    }

    /** The profile for when nothing names one, in place of development. */
    public SettingsBuilder defaultProfile(Profile profile) {
        this.defaultProfile = profile;
        return this;
    }

    /** Adds a rule across fragments. It runs if every fragment could be made, and reports by full keys. */
    public SettingsBuilder check(BiConsumer<Settings, Report> check) {
        checks.add(check);
        return this;
    }

    /**
     * Reads the sources, and makes and validates the fragments.
     *
     * @throws SettingsException with every mistake
     */
    public Settings load() {
        var errors = new ArrayList<SettingsError>();
        var schema = new Schema(fragments);
        var active = activeProfile();
        var reader = new Layers(schema, prefix, environment, directory, errors, false);
        var layers = reader.read(allSources(active));
        var merged = Layers.merge(layers);
        var binder = new Binder(schema, merged, active, directory, prefix, errors);
        var bound = binder.bind();
        var settings = new Settings(bound, active, directory, new Explainer(schema, layers), reader.warnings());
        if (bound.size() == fragments.size()) {
            checks.forEach(check -> check.accept(settings, binder.report(merged, List.of())));
        }
        throwIfAny(errors);
        return settings;
    }

    /** Adds a fragment, loads, and returns that fragment. */
    public <T extends Record> T load(Class<T> fragment) {
        return fragment(fragment).load().get(fragment);
    }

    /**
     * The merged tree of the sources as JSON, with no defaults or validation, and with secrets masked.
     *
     * @throws SettingsException if a source cannot be read
     */
    @Internal
    public String rawJson() {
        var errors = new ArrayList<SettingsError>();
        var schema = new Schema(fragments);
        var layers = new Layers(schema, prefix, environment, directory, errors, true).read(allSources(activeProfile()));
        throwIfAny(errors);
        return new Explainer(schema, layers).json();
    }

    /** A Markdown table for each fragment, from its declaration. */
    @Internal
    public String reference() {
        return ReferencePage.write(new Schema(fragments), prefix);
    }

    private Profile activeProfile() {
        if (profile != null) {
            return profile;
        }
        var name = environment.getOrDefault(prefix + "ENV", "");
        // Faults in these files are reported when they are read as sources.
        var reader = new SourceReader(directory, new ArrayList<>());
        for (var source : allSources(Profile.DEVELOPMENT).reversed()) {
            var variable = name.isBlank() && source.kind() == Source.Kind.DOTENV
                    ? reader.dotenv(source).get(prefix + "ENV")
                    : null;
            name = variable == null ? name : variable.value();
        }
        return name.isBlank() ? defaultProfile : new Profile(name);
    }

    private List<Source> allSources(Profile active) {
        var all = new ArrayList<Source>();
        var folder = settingsFolder;
        if (folder != null) {
            Stream.concat(Stream.of("base"), active.fileNames().stream())
                    .distinct()
                    .forEach(name ->
                            all.add(Source.toml(folder.resolve(name + ".toml")).optional()));
            all.add(Source.dotenv(Path.of(".env")).optional());
            all.add(filesWin ? Source.lowPriorityEnvironment() : Source.environment());
        }
        all.addAll(sources);
        all.add(Source.of("set in code", Integer.MAX_VALUE, () -> overrides));
        return all;
    }

    private static void throwIfAny(List<SettingsError> errors) {
        if (!errors.isEmpty()) {
            throw new SettingsException(errors);
        }
    }
}
