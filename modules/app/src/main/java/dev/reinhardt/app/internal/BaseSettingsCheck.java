package dev.reinhardt.app.internal;

import dev.reinhardt.core.Check;
import dev.reinhardt.core.Problem;
import dev.reinhardt.core.inject.Injector;
import dev.reinhardt.settings.Settings;
import java.nio.file.Files;
import java.util.List;

/** A jar holds no settings. This finds one that was deployed without the file which its project has for every profile. */
public final class BaseSettingsCheck implements Check {
    public static final String FILE = "settings/base.toml";

    /** An empty entry of the jar, which says that the file set something when the jar was made. */
    public static final String MARK = "META-INF/reinhardt-has-base-settings";

    @Override
    public List<Problem> run(Injector in) {
        var file = in.get(Settings.class).directory().resolve(FILE);
        return Files.exists(file) || in.get(ClassLoader.class).getResource(MARK) == null
                ? List.of()
                : List.of(Problem.warning(
                        "settings.base-missing",
                        FILE,
                        "The project has settings in this file, but it is not beside the jar.",
                        "Copy it to " + file + ". If variables take its place, put an empty file there."));
    }
}
