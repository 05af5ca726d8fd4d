package dev.reinhardt.app;

import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command that prints lines. */
@SuppressWarnings("NullAway.Init") // picocli sets the field.
abstract class PrintingCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    final void print(Object line) {
        spec.commandLine().getOut().println(line);
    }
}
