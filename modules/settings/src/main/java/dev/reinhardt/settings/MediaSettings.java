package dev.reinhardt.settings;

import dev.reinhardt.core.Default;
import java.nio.file.Path;
import java.util.Optional;

/** Files that users upload. */
@Fragment("media")
public record MediaSettings(
        @Description("The path or URL at which anyone can read uploads. Without it they are private.")
        Optional<String> url,

        @Description("The folder that holds uploads.") @Default("media")
        Path root)
        implements Validated {
    @Override
    public void validate(Profile profile, Report report) {
        url.ifPresent(given -> StaticFilesSettings.checkUrl(given, report));
    }
}
