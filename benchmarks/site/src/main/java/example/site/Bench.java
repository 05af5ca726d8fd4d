package example.site;

import dev.reinhardt.app.Reinhardt;
import dev.reinhardt.auth.AuthApp;
import dev.reinhardt.core.Project;

/** The project. */
@Project(apps = AuthApp.class)
public final class Bench {
    private Bench() {}

    public static void main(String[] arguments) {
        Reinhardt.run(new BenchApp(), arguments);
    }
}
