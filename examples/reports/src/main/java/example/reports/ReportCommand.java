package example.reports;

import dev.reinhardt.db.Database;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "report", description = "Prints the rows of one report, with | between their values.")
final class ReportCommand implements Runnable {
    private final Database db;

    @Spec
    CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "N", description = "From 1 to 22.")
    int number;

    ReportCommand(Database db) {
        this.db = db;
    }

    @Override
    public void run() {
        Reports.numbered(db, number).list().forEach(spec.commandLine().getOut()::println);
    }
}
