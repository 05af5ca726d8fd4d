package dev.reinhardt.admin;

import dev.reinhardt.core.Default;
import dev.reinhardt.settings.Description;
import dev.reinhardt.settings.Fragment;

/** The admin site. */
@Fragment("admin")
public record AdminSettings(
        @Description("The name at the top of every page.") @Default("Administration")
        String title,

        @Description("Where it is served.")
        @Default("/admin/")
        @jakarta.validation.constraints.Pattern(regexp = "/([\\w-]+/)+", message = "Write a path such as /admin/.")
        String url) {}
