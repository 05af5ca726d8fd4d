package dev.reinhardt.middleware.session;

import dev.reinhardt.core.Default;
import dev.reinhardt.settings.Description;
import dev.reinhardt.settings.Fragment;
import java.time.Duration;

/** Where sessions live, and for how long. */
@Fragment("session")
public record SessionSettings(
        @Description(
                "Where sessions are kept. A visitor can read a `cookie` session, and a copy of one outlives logout.")
        @Default("database")
        Storage backend,

        @Description("The name of the session's cookie.")
        @Default("sessionid")
        @jakarta.validation.constraints.Pattern(regexp = "[\\w-]+")
        String cookieName,

        CookieSettings cookie,

        @Description("How long a session lasts after its last change.") @Default("14d")
        Duration maxAge,

        @Description("Has browsers forget the cookie when they close.") @Default("false")
        boolean endsWithBrowser) {
    /** Where sessions are kept. */
    public enum Storage {
        DATABASE,
        REDIS,
        MEMORY,
        COOKIE
    }
}
