package dev.reinhardt.app;

import dev.reinhardt.core.Installed;
import dev.reinhardt.core.Problem;
import dev.reinhardt.core.internal.Names;
import dev.reinhardt.db.DatabaseException;
import dev.reinhardt.db.Databases;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.policy.Viewers;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Reports every problem of a project at once. */
@Command(name = "check", description = "Looks for mistakes in the project.")
final class CheckCommand extends PrintingCommand {
    private final Application application;

    @Option(names = "--deploy", description = "Also fails for what is unsafe on a public site.")
    boolean deploy;

    @Option(names = "--data", description = "Also reads every row, and lists what no longer fits its model.")
    boolean data;

    @Option(names = "--database", paramLabel = "NAME", description = "The database whose rows are read.")
    String database = Databases.DEFAULT;

    private long misfits;

    CheckCommand(Application application) {
        this.application = application;
    }

    @Override
    public Integer call() {
        var problems = application.check().stream()
                .filter(problem -> deploy || problem.severity() != Problem.Severity.DEPLOY)
                .toList();
        problems.forEach(
                problem -> print(Names.pascal(problem.severity().name().toLowerCase(Locale.ROOT)) + ": " + problem));
        if (data) {
            Viewers.unrestricted(
                    () -> ModelType.allOf(application.get(Installed.class)).forEach(this::checkRows));
        }
        if (problems.isEmpty() && misfits == 0) {
            print("No problems found.");
        }
        return misfits == 0 && problems.stream().allMatch(problem -> problem.severity() == Problem.Severity.WARNING)
                ? 0
                : 1;
    }

    /** A table that cannot be read hides no other. */
    private void checkRows(ModelType<?> model) {
        try {
            model.findMisfits(application.get(Databases.class).get(database), this::report);
        } catch (DatabaseException e) {
            report(model.table().name() + " cannot be read. Has migrate run? " + e.getMessage());
        }
    }

    private void report(Object misfit) {
        misfits++;
        print("Error: " + misfit);
    }
}
