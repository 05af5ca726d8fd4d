package dev.reinhardt.core.internal;

import dev.reinhardt.core.errors.ConfigurationException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** What follows the compiler in a project's build. Reloading finds these on the class path, and runs them too. */
public interface BuildStep {
    /** Throws a {@link ConfigurationException} for a mistake in the project. */
    void run(Path classes, List<Path> libraries, Path target) throws IOException;
}
