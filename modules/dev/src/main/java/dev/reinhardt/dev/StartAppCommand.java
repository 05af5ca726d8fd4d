package dev.reinhardt.dev;

import dev.reinhardt.core.Installed;
import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Names;
import dev.reinhardt.core.internal.Scaffold;
import dev.reinhardt.core.internal.Texts;
import dev.reinhardt.db.ModelType;
import java.nio.file.Files;
import java.util.Map;
import java.util.Set;
import javax.lang.model.SourceVersion;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Adds a package below the project's, where the processor finds it. */
@Command(name = "startapp", description = "Adds an app to the project, with a route and a test.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class StartAppCommand implements Runnable {
    private final ProjectFolder project;
    private final Installed installed;

    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "NAME", description = "Its package, and the app of its models, such as blog.")
    String name;

    StartAppCommand(ProjectFolder project, Installed installed) {
        this.project = project;
        this.installed = installed;
    }

    @Override
    public void run() {
        if (!name.matches("[a-z][a-z0-9_]{0,29}") || !SourceVersion.isName(name)) {
            throw new ConfigurationException(
                    "\"%s\" cannot name an app. Use up to 30 small letters, digits and underscores, and no keyword of Java."
                            .formatted(Texts.excerpt(name)));
        }
        var root = project.mainClass().replaceFirst("\\.\\w+$", "");
        var folder = (root + "." + name).replace('.', '/');
        var apps = ModelType.allOf(installed).stream().map(ModelType::app).toList();
        if (apps.contains(name)
                || name.matches("jte|migrations|static|media")
                || Files.exists(project.sources().resolve(folder))) {
            throw new ConfigurationException("The name %s is taken, by %s. Choose another."
                    .formatted(
                            name,
                            apps.contains(name) ? "an installed app's models" : "a folder or path of this project"));
        }
        var out = spec.commandLine().getOut();
        Scaffold.write(
                        Scaffold.resource(StartAppCommand.class, "app.txt"),
                        project.path(),
                        apps.contains("admin") ? Set.of("admin") : Set.of(),
                        Map.of(
                                "name",
                                () -> name,
                                "type",
                                () -> Names.pascal(name),
                                "root",
                                () -> root,
                                "folder",
                                () -> folder,
                                "main",
                                project::mainClass))
                .forEach(path -> out.println("Wrote " + path));
        out.println("The app is part of the project, and answers at /" + name
                + "/. Its package-info.java shows how to add a model.");
    }
}
