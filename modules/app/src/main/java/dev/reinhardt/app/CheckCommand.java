package dev.reinhardt.app;

import dev.reinhardt.core.Problem;
import dev.reinhardt.core.internal.Names;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Reports every problem of a project at once. */
@Command(name = "check", description = "Looks for mistakes in the project.")
final class CheckCommand extends PrintingCommand {
    private final Application application;

    @Option(names = "--deploy", description = "Also fails for what is unsafe on a public site.")
    boolean deploy;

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
        if (problems.isEmpty()) {
            print("No problems found.");
        }
        return problems.stream().allMatch(problem -> problem.severity() == Problem.Severity.WARNING) ? 0 : 1;
    }
}
