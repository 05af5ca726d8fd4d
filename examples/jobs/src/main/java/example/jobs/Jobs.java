package example.jobs;

import dev.reinhardt.app.Reinhardt;
import dev.reinhardt.core.Project;

/** The project. */
@Project
public final class Jobs {
    private Jobs() {}

    public static void main(String[] arguments) {
        Reinhardt.run(new JobsApp(), arguments);
    }
}
