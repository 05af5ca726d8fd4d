package dev.reinhardt.migrations.internal.commands;

import static java.util.Objects.requireNonNullElse;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Identifiers;
import dev.reinhardt.core.internal.Names;
import dev.reinhardt.core.internal.Texts;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.migrations.internal.inspect.Introspector;
import dev.reinhardt.migrations.internal.inspect.ModelSource;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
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
        var introspector = new Introspector(db());
        var existing = introspector.tableNames();
        var usable = new TreeMap<String, Introspector.Live>();
        var classNames = new HashSet<String>();
        for (var name : tables.isEmpty()
                ? existing.stream()
                        .filter(table -> !table.startsWith("reinhardt_") && !table.startsWith("sqlite_"))
                        .toList()
                : tables) {
            if (!existing.contains(name)) {
                throw new ConfigurationException(
                        "The database has no table \"%s\".%s".formatted(name, Names.didYouMean(name, existing)));
            }
            try {
                var table = introspector.read(Identifiers.require(name));
                if (table.columns().stream().filter(Column::isKey).count() != 1
                        || !classNames.add(ModelSource.className(name, label))) {
                    throw new ConfigurationException(
                            "A model needs a key of one column, and a name of its own. Reach it with db.sql.");
                }
                usable.put(name, table);
            } catch (ConfigurationException e) {
                print("// " + Texts.excerpt(name) + " is left out. " + e.getMessage());
            }
        }
        for (var table : usable.values()) {
            var source = new ModelSource(table, usable, label).write(home);
            var className = ModelSource.className(table.name(), label);
            print(packageName == null ? source : "Wrote " + workspace.writeSource(home, className, source));
        }
        if (packageName != null) {
            print("Review them, and then run: manage makemigrations && manage migrate --fake-initial");
        }
        return 0;
    }
}
