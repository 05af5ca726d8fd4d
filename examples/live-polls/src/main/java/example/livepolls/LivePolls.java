package example.livepolls;

import dev.reinhardt.app.Reinhardt;
import dev.reinhardt.core.Project;
import dev.reinhardt.http.Mount;
import dev.reinhardt.http.Router;
import dev.reinhardt.live.LiveApp;
import dev.reinhardt.pages.server.Pages;

/** The project. */
@Project(apps = LiveApp.class)
public final class LivePolls {
    private LivePolls() {}

    public static void main(String[] arguments) {
        Reinhardt.run(new LivePollsApp(), arguments);
    }

    @Mount("")
    static Router site() {
        return Pages.router(new Site(), Templates::layout, Site.HOME, Site.POLL);
    }
}
