package dev.reinhardt.migrations.internal.commands;

import dev.reinhardt.migrations.internal.editor.RowPages;
import picocli.CommandLine.Command;

/** Encrypts every value again with the newest key. It is safe beside a running site, and to run twice. */
@Command(
        name = "rotatekeys",
        description = "Encrypts every encrypted column again, with the first of the encryption_keys.")
public final class RotateKeysCommand extends DatabaseCommand {
    public RotateKeysCommand(Workspace workspace) {
        super(workspace);
    }

    @Override
    int execute() {
        for (var model : workspace.writableModels()) {
            var table = model.table();
            table.columns().stream()
                    .filter(column -> column.type().isEncrypted())
                    .forEach(column -> print("%s.%s: %d values"
                            .formatted(
                                    table.name(),
                                    column.name(),
                                    RowPages.rewrite(db(), table, column, column, text -> text))));
        }
        print(
                "Everything is encrypted with the first key. Keep the others as long as you keep backups and dumps from before.");
        return 0;
    }
}
