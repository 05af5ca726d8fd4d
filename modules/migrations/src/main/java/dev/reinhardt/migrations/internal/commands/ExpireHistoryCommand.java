package dev.reinhardt.migrations.internal.commands;

import dev.reinhardt.db.history.RowHistory;
import java.time.Duration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Removes old revisions. */
@Command(name = "expirehistory", description = "Removes the history of rows that is older than an age.")
@SuppressWarnings("NullAway.Init") // picocli sets the field.
public final class ExpireHistoryCommand extends DatabaseCommand {
    @Option(names = "--older-than", required = true, paramLabel = "AGE", description = "Such as 365d.")
    Duration age;

    public ExpireHistoryCommand(Workspace workspace) {
        super(workspace);
    }

    @Override
    int execute() {
        print("Revisions removed: " + RowHistory.expire(db(), age));
        return 0;
    }
}
