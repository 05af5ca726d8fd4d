package dev.reinhardt.templates;

import dev.reinhardt.settings.Description;
import dev.reinhardt.settings.Fragment;
import java.util.Map;

/** What templates can read of the settings. */
@Fragment("templates")
public record TemplatesSettings(
        @Description("Texts that differ between deployments, for `Template.value(\"name\")`.")
        Map<String, String> values) {}
