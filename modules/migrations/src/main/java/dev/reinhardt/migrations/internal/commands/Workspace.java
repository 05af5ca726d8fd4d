package dev.reinhardt.migrations.internal.commands;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.core.Installed;
import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.inject.Injector;
import dev.reinhardt.db.Databases;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.migrations.Migration;
import dev.reinhardt.migrations.internal.drafting.Autodetector;
import dev.reinhardt.migrations.internal.drafting.Decisions;
import dev.reinhardt.migrations.internal.state.MigrationGraph;
import dev.reinhardt.migrations.internal.state.PrefixedMigration;
import dev.reinhardt.migrations.internal.state.Schema;
import dev.reinhardt.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;

/** What the commands need of their project. */
public record Workspace(Installed installed, Databases databases, Path directory) {
    public static Workspace of(Injector injector) {
        return new Workspace(
                injector.get(Installed.class),
                injector.get(Databases.class),
                injector.get(Settings.class).directory());
    }

    List<Migration> migrations() {
        return PrefixedMigration.of(installed.all(Migration.class));
    }

    MigrationGraph graph() {
        return new MigrationGraph(migrations());
    }

    public List<ModelType<?>> models() {
        return ModelType.allOf(installed);
    }

    /** The tables that migrations are to make. */
    Schema modelSchema() {
        return Schema.of(models().stream()
                .filter(ModelType::isManaged)
                .map(ModelType::table)
                .toList());
    }

    /** The tables that the migrations make, less those of the models that they are now to leave alone. */
    Schema migratedSchema() {
        var managed = modelSchema();
        return MigrationGraph.replay(graph().all())
                .ignoring(models().stream()
                        .map(model -> model.table().name())
                        .filter(table -> !managed.has(table))
                        .toList());
    }

    /** The models whose rows are data of their own, which those of a view are not. */
    public List<ModelType<?>> writableModels() {
        return models().stream().filter(model -> !model.isView()).toList();
    }

    /** Whether {@code makemigrations} has work to do. */
    public boolean hasUnmigratedChanges() {
        try {
            return !Autodetector.diff(migratedSchema(), modelSchema(), Decisions.ASSUMED)
                    .isEmpty();
        } catch (ConfigurationException e) {
            return true; // A change that cannot be migrated is a change too.
        }
    }

    Path sourceFolder(String packageName) {
        return directory.resolve("src/main/java").resolve(packageName.replace('.', '/'));
    }

    void requireSource(String app, String packageName) {
        if (!Files.isDirectory(sourceFolder(packageName))) {
            throw new ConfigurationException(
                    "The app %s needs a migration, but its source is not in %s. Run this in the project that has it."
                            .formatted(app, sourceFolder(packageName)));
        }
    }

    /** Never replaces a file. */
    Path writeSource(String packageName, String className, String source) {
        return write(sourceFile(packageName, className), source);
    }

    /** For a command that writes several files, and must write all or none. */
    void requireNoSource(String packageName, String className) {
        requireAbsent(sourceFile(packageName, className));
    }

    Path writeResource(String name, String text) {
        return write(directory.resolve("src/main/resources").resolve(name), text);
    }

    private Path sourceFile(String packageName, String className) {
        return sourceFolder(packageName).resolve(className + ".java");
    }

    private static void requireAbsent(Path file) {
        if (Files.exists(file)) {
            throw new ConfigurationException(file + " exists already. Build the project, or remove that file.");
        }
    }

    private Path write(Path file, String text) {
        requireAbsent(file);
        try {
            Files.createDirectories(requireNonNull(file.getParent()));
            return directory.relativize(Files.writeString(file, text, StandardOpenOption.CREATE_NEW));
        } catch (IOException e) {
            throw new ConfigurationException("Cannot write " + file + ": " + e.getMessage(), e);
        }
    }
}
