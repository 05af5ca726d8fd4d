package dev.reinhardt.mail;

import dev.reinhardt.settings.Description;
import dev.reinhardt.settings.Fragment;
import dev.reinhardt.settings.Profile;
import dev.reinhardt.settings.Report;
import dev.reinhardt.settings.Validated;
import java.util.List;
import java.util.Map;

/** Who is told when something is wrong. */
@Fragment("contacts")
public record ContactsSettings(
        @Description(
                "Addresses that get a mail when a request fails with a 5xx error, once an hour for each route and cause.")
        List<String> admins,

        @Description("Addresses that get a mail about each broken link within the site, once a day.")
        List<String> managers)
        implements Validated {
    @Override
    public void validate(Profile profile, Report report) {
        Map.of("admins", admins, "managers", managers).forEach((key, addresses) -> {
            if (!addresses.stream().allMatch(Addresses::isValid)) {
                report.error(key, "must hold mail addresses.", "Write them like \"ops@example.com\".");
            }
        });
    }
}
