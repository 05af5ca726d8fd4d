package dev.reinhardt.app;

import dev.reinhardt.app.internal.ShellSession;
import dev.reinhardt.core.ByteSize;
import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Texts;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Opens JShell inside the running project. */
@Command(name = "shell", description = "Opens JShell, with the public models imported, and db and app ready.")
final class ShellCommand extends PrintingCommand {
    private final Application application;

    @Option(
            names = {"-c", "--command"},
            paramLabel = "CODE",
            description = "Runs this and ends. Piped input is run in the same way.")
    @Nullable
    String code;

    ShellCommand(Application application) {
        this.application = application;
    }

    @Override
    @SuppressWarnings("SystemConsoleNull") // On Java 25 it is null again without a terminal.
    public Integer call() throws Exception {
        if (ModuleLayer.boot().findModule("jdk.jshell").isEmpty()) {
            throw new ConfigurationException(
                    "The shell needs a JDK, and this Java is only a runtime. Start it with a JDK's java.");
        }
        var session = new ShellSession(application);
        var terminal = System.console();
        try {
            return code == null && terminal != null && terminal.isTerminal()
                    ? session.converse()
                    : session.run(code == null ? Texts.read(System.in, ByteSize.ofMegabytes(1)) : code, this::print);
        } catch (Texts.UnreadableException e) {
            throw new ConfigurationException("The input " + e.getMessage(), e);
        }
    }
}
