package dev.reinhardt.middleware.session;

import dev.reinhardt.core.Default;
import dev.reinhardt.core.internal.Internal;
import dev.reinhardt.http.Cookie;
import dev.reinhardt.settings.Description;
import dev.reinhardt.settings.Profile;
import dev.reinhardt.settings.Report;
import dev.reinhardt.settings.Validated;
import java.util.Optional;

/** The attributes of a cookie that the framework sets. */
public record CookieSettings(
        @Description("Sends it only over HTTPS. On in any profile but development.")
        Optional<Boolean> secure,

        @Description("Hides it from scripts.") @Default("true")
        boolean httpOnly,

        @Description("When it goes with a request that another site started.") @Default("lax")
        Cookie.SameSite sameSite,

        @Description("The domain whose subdomains get it too.")
        Optional<String> domain,

        @Description("The path that it is sent under.") @Default("/")
        String path)
        implements Validated {

    /** A cookie with these attributes. */
    @Internal
    public Cookie cookie(String name, String value, Profile profile) {
        var cookie = Cookie.of(name, value)
                .secure(secure.orElse(!profile.isDevelopment()))
                .httpOnly(httpOnly)
                .sameSite(sameSite)
                .path(path);
        return domain.map(cookie::domain).orElse(cookie);
    }

    @Override
    public void validate(Profile profile, Report report) {
        try {
            cookie("name", "", profile);
        } catch (IllegalArgumentException e) {
            report.error("", "is not allowed.", String.valueOf(e.getMessage()));
        }
        if (sameSite == Cookie.SameSite.NONE && !secure.orElse(!profile.isDevelopment())) {
            report.error("same_site", "is none, which browsers take only from a secure cookie.", "Set secure = true.");
        }
    }
}
