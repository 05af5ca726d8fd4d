package dev.reinhardt.app;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.middleware.files.StaticFiles;
import dev.reinhardt.settings.StaticFilesSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Gathers the static files of all apps. */
@Command(name = "collectstatic", description = "Copies the static files, hashed and compressed, into one folder.")
final class CollectStaticCommand extends PrintingCommand {
    private final Application application;

    @Parameters(paramLabel = "FOLDER", arity = "0..1", description = "By default static_files.root.")
    @Nullable
    Path folder;

    CollectStaticCommand(Application application) {
        this.application = application;
    }

    @Override
    public Integer call() {
        var settings = application.get(StaticFilesSettings.class);
        var target = Optional.ofNullable(folder)
                .or(settings::root)
                .orElseThrow(() -> new ConfigurationException("Name a folder, or set static_files.root."));
        // The target's own files are those of an earlier run, and must not hide newer ones.
        var sources = new StaticFilesSettings(
                settings.url(),
                settings.root()
                        .filter(root -> !root.equals(target.toAbsolutePath().normalize())));
        try {
            print("Collected "
                    + StaticFiles.create(sources, application.get(ClassLoader.class))
                            .collect(target) + " files in " + target);
        } catch (IOException e) {
            throw new ConfigurationException("Cannot write to " + target + ": " + e.getMessage(), e);
        }
        return 0;
    }
}
