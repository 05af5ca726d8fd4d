package dev.reinhardt.auth;

import dev.reinhardt.cache.Rate;
import dev.reinhardt.core.ByteSize;
import dev.reinhardt.core.Default;
import dev.reinhardt.settings.Description;
import dev.reinhardt.settings.Fragment;
import dev.reinhardt.settings.Profile;
import dev.reinhardt.settings.Report;
import dev.reinhardt.settings.Validated;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;

/** Accounts, and how they prove who they are. */
@Fragment("auth")
public record AuthSettings(
        @Description("The path of the pages for login, logout and passwords.")
        @Default("/accounts/")
        @jakarta.validation.constraints.Pattern(regexp = "/([\\w-]+/)*")
        String url,

        @Description("Serves those pages. Without them, serve your own at `url` + `login/`.") @Default("true")
        boolean pages,

        @Description("Where login leads when no page asked for it.") @Default("/")
        String afterLogin,

        @Description("Requires a login for every route that is not marked `@Public`.") @Default("false")
        boolean loginRequired,

        @Description("What an `Authorization` header may carry.") @Default("token")
        Set<Scheme> schemes,

        @Description("How long a JWT is good for.") @Default("1h")
        Duration jwtLifetime,

        @Description("Ends an account's JWTs when its password changes.") @Default("true")
        boolean jwtEndsWithPassword,

        @Description("How long the link in a password reset mail is good for.") @Default("1h")
        Duration resetLifetime,

        @Description("The least length of a new password.") @Default("8") @Min(1)
        int minPasswordLength,

        @Description(
                "Failed logins to one name from one address. A name, or an address, gets ten times as many in all.")
        @Default("5/15m")
        Rate loginFailures,

        @Description("Argon2id's memory for each hash.") @Default("19MiB")
        ByteSize hashMemory,

        @Description("Argon2id's passes over that memory.") @Default("2") @Min(1) @Max(20)
        int hashPasses,

        @Description("The most hashes that are worked out at once; by default, the number of processors.")
        Optional<@Min(1) Integer> hashConcurrency)
        implements Validated {
    /** A kind of credentials in an {@code Authorization} header. */
    public enum Scheme {
        TOKEN,
        JWT,
        BASIC
    }

    @Override
    public void validate(Profile profile, Report report) {
        if (hashMemory.bytes() < (profile.isDevelopment() ? 8 << 10 : 7 << 20) || hashMemory.bytes() > 1 << 30) {
            report.error("hash_memory", "must be from 7MiB (in development, 8KiB) to 1GiB.", "Correct the value.");
        }
    }
}
