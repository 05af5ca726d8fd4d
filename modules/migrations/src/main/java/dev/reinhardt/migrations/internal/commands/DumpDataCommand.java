package dev.reinhardt.migrations.internal.commands;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Names;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.schema.Table;
import dev.reinhardt.migrations.internal.dump.DataDump;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes rows as JSON. */
@Command(name = "dumpdata", description = "Writes the rows as JSON, for loaddata on any database.")
public final class DumpDataCommand extends DatabaseCommand {
    @Parameters(paramLabel = "APP[.Model]", description = "Only these apps or models.")
    List<String> labels = new ArrayList<>();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Writes to this file, which only its owner can read.")
    @Nullable
    Path output;

    public DumpDataCommand(Workspace workspace) {
        super(workspace);
    }

    @Override
    int execute() {
        var known = workspace.models().stream()
                .flatMap(model -> Stream.of(model.app(), model.toString()))
                .toList();
        labels.stream().filter(label -> !known.contains(label)).findFirst().ifPresent(label -> {
            throw new ConfigurationException(
                    "There is no app or model \"%s\".%s".formatted(label, Names.didYouMean(label, known)));
        });
        var tables = workspace.writableModels().stream()
                .filter(model -> labels.isEmpty() || labels.contains(model.app()) || labels.contains(model.toString()))
                .map(ModelType::table)
                .toList();
        try {
            if (output == null) {
                DataDump.write(db(), tables, spec.commandLine().getOut());
            } else {
                print("Wrote %d rows to %s".formatted(writeFile(tables, output.toAbsolutePath()), output));
            }
        } catch (IOException e) {
            throw new ConfigurationException(
                    "Cannot write %s. Check that its folder exists and has room.".formatted(output), e);
        }
        return 0;
    }

    /** An earlier dump is replaced only by a whole one. */
    private long writeFile(List<Table> tables, Path file) throws IOException {
        var partial = Files.createTempFile(requireNonNull(file.getParent()), ".dump", "");
        try {
            long count;
            try (var out = Files.newBufferedWriter(partial)) {
                count = DataDump.write(db(), tables, out);
            }
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
            return count;
        } finally {
            Files.deleteIfExists(partial);
        }
    }
}
