package dev.reinhardt.migrations.history;

import dev.reinhardt.core.App;
import dev.reinhardt.core.ManageCommand;
import dev.reinhardt.core.Part;
import dev.reinhardt.core.Startup;
import dev.reinhardt.core.signals.Receiver;
import dev.reinhardt.core.signals.Signals;
import dev.reinhardt.db.Safeguards;
import dev.reinhardt.db.history.Tracked;
import dev.reinhardt.migrations.ModelRenamed;
import dev.reinhardt.migrations.history.migrations.M0001_History;
import dev.reinhardt.migrations.internal.commands.ExpireHistoryCommand;
import dev.reinhardt.migrations.internal.commands.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Adds the table for the history of {@link Tracked} models, and the command {@code expirehistory}: {@code @Project(apps = HistoryApp.class)}. */
public final class HistoryApp implements App {
    public HistoryApp() {}

    @Override
    public List<Part> parts() {
        var parts = new ArrayList<Part>(List.of(Safeguards.history(), new M0001_History(), (Startup)
                in -> in.get(Signals.class).of(ModelRenamed.class).connect(Receiver.of(HistoryApp::follow))));
        parts.addAll(ManageCommand.of(ExpireHistoryCommand.class, in -> new ExpireHistoryCommand(Workspace.of(in))));
        return parts;
    }

    private static void follow(ModelRenamed event) {
        var table = Safeguards.history().tableName();
        if (event.tables().has(table)) {
            event.tables()
                    .db()
                    .sql(
                            "UPDATE " + table + " SET model = ? WHERE LOWER(model) = ?",
                            event.to(),
                            event.from().toLowerCase(Locale.ROOT))
                    .execute();
        }
    }
}
