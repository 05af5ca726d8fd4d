package dev.reinhardt.settings;

import dev.reinhardt.core.errors.ConfigurationException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A project's settings, loaded once. Immutable and thread-safe. */
public final class Settings {
    private final Map<Class<?>, Object> fragments;
    private final Profile profile;
    private final Path directory;
    private final Explainer explainer;
    private final List<String> warnings;

    Settings(
            Map<Class<?>, Object> fragments,
            Profile profile,
            Path directory,
            Explainer explainer,
            List<String> warnings) {
        this.fragments = Map.copyOf(fragments);
        this.profile = profile;
        this.directory = directory;
        this.explainer = explainer;
        this.warnings = List.copyOf(warnings);
    }

    /** A builder with no sources and no fragments. */
    public static SettingsBuilder builder() {
        return new SettingsBuilder();
    }

    /** One fragment with its defaults, for using a module on its own. */
    public static <T extends Record> T defaults(Class<T> fragment) {
        return builder().environment(Map.of()).load(fragment);
    }

    /**
     * The values of one fragment.
     *
     * @throws ConfigurationException if the builder was not given it
     */
    public <T extends Record> T get(Class<T> fragment) {
        var value = fragments.get(fragment);
        if (value == null) {
            throw new ConfigurationException(
                    "These settings were loaded without %1$s. Add .fragment(%1$s.class) to the builder."
                            .formatted(fragment.getSimpleName()));
        }
        return fragment.cast(value);
    }

    public Profile profile() {
        return profile;
    }

    /** The folder that relative paths start from. */
    public Path directory() {
        return directory;
    }

    /** Variables that have the prefix and match no setting. */
    public List<String> warnings() {
        return warnings;
    }

    /**
     * Each setting at or below a dotted key, with where it came from and what it overrode. The empty key gives all.
     * Secrets are masked.
     */
    public String explain(String key) {
        return explainer.explain(key);
    }
}
