package example.polls;

import dev.reinhardt.admin.AdminApp;
import dev.reinhardt.app.Reinhardt;
import dev.reinhardt.core.Project;

/** The project. The processor writes {@code PollsApp}, {@code Urls} and {@code Templates} beside it. */
@Project(apps = AdminApp.class)
public final class Polls {
    private Polls() {}

    public static void main(String[] arguments) {
        Reinhardt.run(new PollsApp(), arguments);
    }
}
