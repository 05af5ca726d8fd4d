package dev.reinhardt.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reinhardt.core.errors.ReinhardtException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The commands that need no project of their own. */
@Command(
        name = "reinhardt-admin",
        description = "Works on Reinhardt projects.",
        subcommands = {
            StartProjectCommand.class,
            BrowseCommand.class,
            ForwardedStartApp.class,
            RawSettingsCommand.class,
            ServeMiddlewaresCommand.class
        })
public final class Main {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = CommandLine.ScopeType.INHERIT,
            description = "Shows this help.")
    boolean help;

    private Main() {}

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Main())
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOut(new PrintWriter(new OutputStreamWriter(System.out, UTF_8), true))
                .setExecutionExceptionHandler((error, command, _) -> {
                    if (!(error instanceof ReinhardtException)) {
                        throw error;
                    }
                    command.getErr().println(error.getMessage());
                    return 1;
                })
                .execute(arguments));
    }
}
