package dev.reinhardt.auth.twofactor;

import dev.reinhardt.core.Default;
import dev.reinhardt.settings.Description;
import dev.reinhardt.settings.Fragment;
import java.util.Optional;

/** Second factors, in a project that has {@link TwoFactorApp}. */
@Fragment("two_factor")
public record TwoFactorSettings(
        @Description("Who must have a second factor. The others may.") @Default("nobody")
        Required required,

        @Description("The site's name in an authenticator app; by default, its host.")
        Optional<String> issuer) {
    /** Whose login needs a second factor, even if they have not set one up yet. */
    public enum Required {
        NOBODY,
        /** Staff and superusers. */
        STAFF,
        ALL
    }
}
