package dev.reinhardt.settings;

import dev.reinhardt.core.Default;
import java.nio.file.Path;
import java.util.Optional;

/** Files that ship with the project, from {@code static/} on the class path. */
@Fragment("static_files")
public record StaticFilesSettings(
        @Description("The path that static files are served under, or the URL of a CDN that serves them.")
        @Default("/static/")
        String url,

        @Description("A folder that is searched before the class path.")
        Optional<Path> root)
        implements Validated {
    @Override
    public void validate(Profile profile, Report report) {
        checkUrl(url, report);
    }

    static void checkUrl(String url, Report report) {
        if (!url.matches("(https?:/)?(/[^/\\s?#]+)+/")) {
            report.error(
                    "url",
                    "must be a path or URL that ends with a slash.",
                    "Write it like \"/files/\" or \"https://cdn.example.com/\".");
        }
    }
}
