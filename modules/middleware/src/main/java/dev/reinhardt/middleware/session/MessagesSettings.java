package dev.reinhardt.middleware.session;

import dev.reinhardt.core.Default;
import dev.reinhardt.settings.Description;
import dev.reinhardt.settings.Fragment;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.util.Map;

/** Notes that wait for a visitor's next page. */
@Fragment("messages")
public record MessagesSettings(
        @Description("Where they wait. `fallback` is the cookie, and the session for what does not fit.")
        @Default("fallback")
        Storage backend,

        @Description("The name of their cookie, which has the session cookie's attributes.")
        @Default("messages")
        @jakarta.validation.constraints.Pattern(regexp = "[\\w-]+")
        String cookieName,

        @Description("The largest cookie, with its name. In `cookie`, the oldest messages are dropped to fit.")
        @Default("4096")
        @Min(256)
        @Max(4096)
        int cookieSize,

        @Description("Their key in the session.") @Default("_messages")
        String sessionKey,

        @Description("Messages below this level are dropped. 10 lets debug messages through.") @Default("20")
        int minLevel,

        @Description("New names for the tags of levels, such as `error = \"danger\"`.")
        Map<String, String> tags) {
    /** Where messages wait. */
    public enum Storage {
        FALLBACK,
        COOKIE,
        SESSION,
        MEMORY
    }
}
