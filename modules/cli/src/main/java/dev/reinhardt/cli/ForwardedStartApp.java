package dev.reinhardt.cli;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Programs;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Only a project knows its package and its apps, so this asks the one in the working folder. */
@Command(name = "startapp", description = "Adds an app to the project in this folder, as ./manage startapp does.")
final class ForwardedStartApp implements Callable<Integer> {
    @Parameters(paramLabel = "NAME")
    String name = "";

    @Override
    public Integer call() throws InterruptedException {
        var manage =
                Path.of(File.separatorChar == '\\' ? "manage.cmd" : "manage").toAbsolutePath();
        if (!Files.isExecutable(manage)) {
            throw new ConfigurationException(
                    "There is no manage script here. Go into a project's folder, or run startproject.");
        }
        return Programs.run(new ProcessBuilder(manage.toString(), "startapp", "--", name));
    }
}
