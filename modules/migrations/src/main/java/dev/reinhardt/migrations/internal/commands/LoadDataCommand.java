package dev.reinhardt.migrations.internal.commands;

import dev.reinhardt.db.ModelType;
import dev.reinhardt.migrations.internal.dump.DataLoad;
import dev.reinhardt.migrations.internal.state.Schema;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Loads what dumpdata wrote. */
@Command(
        name = "loaddata",
        description =
                "Loads files of dumpdata, or JSON fixtures of Django, all or nothing. A row replaces one with its key.")
public final class LoadDataCommand extends DatabaseCommand {
    @Parameters(paramLabel = "FILE", arity = "1..*")
    List<Path> files = new ArrayList<>();

    @Option(names = "--keep-existing", description = "Leaves a row that exists as it is.")
    boolean keepExisting;

    public LoadDataCommand(Workspace workspace) {
        super(workspace);
    }

    @Override
    int execute() {
        var schema = Schema.of(
                workspace.writableModels().stream().map(ModelType::table).toList());
        var load = new DataLoad(db(), schema, files, keepExisting);
        long count = load.run();
        load.warnings().forEach(warning -> print("Warning: " + warning));
        print("Loaded " + count + " rows.");
        return 0;
    }
}
