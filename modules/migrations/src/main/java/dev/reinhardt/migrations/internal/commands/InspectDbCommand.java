package dev.reinhardt.migrations.internal.commands;

import static java.util.Objects.requireNonNullElse;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Identifiers;
import dev.reinhardt.db.internal.TablePrefix;
import dev.reinhardt.migrations.internal.inspect.Adoption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.lang.model.SourceVersion;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes models for tables that exist. */
@Command(name = "inspectdb", description = "Writes models for the tables of an existing database.")
public final class InspectDbCommand extends DatabaseCommand {
    @Parameters(paramLabel = "TABLE", description = "Only these tables.")
    List<String> tables = new ArrayList<>();

    @Option(
            names = "--package",
            paramLabel = "PACKAGE",
            description = "Writes a file for each model into this package. Without it they are printed.")
    @Nullable
    String packageName;

    @Option(
            names = "--app",
            paramLabel = "APP",
            description = "The models' app; by default the last part of the package.")
    @Nullable
    String app;

    public InspectDbCommand(Workspace workspace) {
        super(workspace);
    }

    @Override
    int execute() {
        var home = requireNonNullElse(packageName, "legacy");
        var label = requireNonNullElse(app, home.substring(home.lastIndexOf('.') + 1));
        Identifiers.appProblem(label)
                .or(() ->
                        Optional.of("\"" + home + "\" cannot name a package.").filter(_ -> !SourceVersion.isName(home)))
                .ifPresent(problem -> {
                    throw new ConfigurationException(problem);
                });
        var models = workspace.models();
        boolean hasAdmin = packageName != null
                && models.stream().anyMatch(model -> model.toString().equals("admin.Change"));
        var adoption = Adoption.of(db(), new Adoption.Target(home, label, hasAdmin, models), tables);
        if (packageName == null) {
            adoption.sources().values().forEach(this::print);
            adoption.summary().forEach(line -> print("// " + line.replace('\\', ' ')));
            return 0;
        }
        adoption.sources().keySet().forEach(name -> workspace.requireNoSource(home, name));
        adoption.prefixFile()
                .ifPresent(text -> print(
                        "Wrote %s, which gives the tables for accounts and the admin a prefix. The database has others of their names."
                                .formatted(workspace.writeResource(TablePrefix.FILE, text))));
        adoption.sources().forEach((name, source) -> print("Wrote " + workspace.writeSource(home, name, source)));
        adoption.summary().forEach(this::print);
        print("Review them, and then run: manage makemigrations && manage migrate --fake-initial");
        return 0;
    }
}
