package dev.reinhardt.dev;

import dev.reinhardt.core.internal.Programs;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Runs the project's tests with Maven. */
@Command(name = "test", description = "Runs the tests.")
final class TestCommand implements Callable<Integer> {
    private final ProjectFolder project;

    @Parameters(paramLabel = "TEST", description = "Such as PollsTest, PollsTest#vote* or *Api*. By default all.")
    List<String> tests = new ArrayList<>();

    TestCommand(ProjectFolder project) {
        this.project = project;
    }

    @Override
    public Integer call() throws InterruptedException {
        var arguments = new ArrayList<>(List.of("test"));
        if (!project.checkout().isEmpty()) {
            // The framework's modules are built too, and their tests are not the project's.
            arguments.add("-Dsurefire.failIfNoSpecifiedTests=false");
            arguments.add("-Dtest="
                    + (tests.isEmpty()
                            ? project.mainClass().replaceFirst("\\.\\w+$", "").replace('.', '/') + "/**/*Test"
                            : String.join(",", tests)));
        } else if (!tests.isEmpty()) {
            arguments.add("-Dtest=" + String.join(",", tests));
        }
        return Programs.run(project.maven(arguments.toArray(String[]::new)));
    }
}
