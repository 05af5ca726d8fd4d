package example.snippets;

import dev.reinhardt.app.Reinhardt;
import dev.reinhardt.core.Project;

/** The project. */
@Project
public final class SnippetsSite {
    private SnippetsSite() {}

    public static void main(String[] arguments) {
        Reinhardt.run(new SnippetsSiteApp(), arguments);
    }
}
