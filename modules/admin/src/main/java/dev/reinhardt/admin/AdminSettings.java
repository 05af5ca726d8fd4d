package dev.reinhardt.admin;

import dev.reinhardt.core.Default;
import dev.reinhardt.settings.Description;
import dev.reinhardt.settings.Fragment;
import java.time.Duration;
import java.util.Optional;

/** The admin site. */
@Fragment("admin")
public record AdminSettings(
        @Description("The name at the top of every page.") @Default("Administration")
        String title,

        @Description("Where it is served.")
        @Default("/admin/")
        @jakarta.validation.constraints.Pattern(regexp = "/([\\w-]+/)+", message = "Write a path such as /admin/.")
        String url,

        @Description("A static file to show beside the title, such as `logo.svg`.")
        Optional<String> logo,

        @Description(
                "The colour of links and buttons, such as `#0b7a5c`. It is made darker or lighter until it is easy to read.")
        Optional<
                        @jakarta.validation.constraints.Pattern(
                                regexp = "#\\p{XDigit}{6}",
                                message = "Write a colour such as #0b7a5c.")
                        String>
                color,

        @Description(
                "How long one page may work on its counts, totals, charts or search results. What takes longer is left out.")
        @Default("6s")
        Duration timeLimit) {

    /** With the defaults for all else. */
    public AdminSettings(String title, String url) {
        this(title, url, Optional.empty(), Optional.empty(), Duration.ofSeconds(6));
    }
}
