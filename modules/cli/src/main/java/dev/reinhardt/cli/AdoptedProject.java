package dev.reinhardt.cli;

import dev.reinhardt.admin.AdminApp;
import dev.reinhardt.app.Reinhardt;
import dev.reinhardt.auth.AuthApp;
import dev.reinhardt.core.App;
import dev.reinhardt.core.Installed;
import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Folders;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.internal.TablePrefix;
import dev.reinhardt.migrations.internal.inspect.Adoption;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** What {@code startproject --from} adds to a new project: a model for each table, and their first migration. */
record AdoptedProject(ExistingDatabase database, String packageName, Adoption adoption) {
    /** Reads the database, before anything is written. */
    static AdoptedProject read(String url, String root, String name, StartProjectCommand.Kind kind) {

        var database = ExistingDatabase.of(url);
        boolean hasAdmin = kind == StartProjectCommand.Kind.FULL || kind == StartProjectCommand.Kind.PAGES;
        var apps = hasAdmin
                ? List.<App>of(new AdminApp())
                : kind == StartProjectCommand.Kind.REST ? List.<App>of(new AuthApp()) : List.<App>of();
        var target = new Adoption.Target(
                root + ".models", ExistingDatabase.label(name), hasAdmin, ModelType.allOf(Installed.of(apps)));
        try (var db = database.openToRead()) {
            return new AdoptedProject(database, target.packageName(), Adoption.of(db, target, List.of()));
        }
    }

    /** The database's URL, as it stands between the quotes of a TOML text. */
    String quotedUrl() {
        return database.url().strip().replace("\\", "\\\\").replace("\"", "\\\"");
    }

    void addTo(Path folder, PrintWriter out) throws IOException {
        var sources = Files.createDirectories(folder.resolve("src/main/java").resolve(packageName.replace('.', '/')));
        for (var source : adoption.sources().entrySet()) {
            Files.writeString(Folders.resolve(sources, source.getKey() + ".java"), source.getValue());
        }
        var prefix = adoption.prefixFile();
        if (prefix.isPresent()) {
            Files.writeString(
                    Files.createDirectories(folder.resolve("src/main/resources"))
                            .resolve(TablePrefix.FILE),
                    prefix.get());
        }
        adoption.summary().forEach(out::println);
        out.println("Writing the first migration ...");
        var said = new StringWriter();
        try (var scratch = new ScratchProject(packageName);
                var application = Reinhardt.project(scratch.compile(adoption.sources()))
                        .directory(folder)
                        .settings(builder -> builder.environment(Map.of()).set("database.read_only", true))
                        .start()) {
            if (application.manage(new PrintWriter(said), new PrintWriter(said), "makemigrations", "--noinput") != 0) {
                throw new ConfigurationException(
                        said
                                + "The project is written, without a migration. Correct the models, and run: ./manage makemigrations");
            }
        }
    }
}
