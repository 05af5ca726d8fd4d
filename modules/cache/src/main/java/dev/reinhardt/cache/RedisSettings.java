package dev.reinhardt.cache;

import dev.reinhardt.core.Default;
import dev.reinhardt.core.Secret;
import dev.reinhardt.core.internal.Conversions;
import dev.reinhardt.settings.Description;
import dev.reinhardt.settings.Fragment;
import dev.reinhardt.settings.Profile;
import dev.reinhardt.settings.Report;
import dev.reinhardt.settings.Validated;
import jakarta.validation.constraints.Min;
import java.net.URI;
import java.time.Duration;

/** The Redis server, for whatever has the back end {@code redis}. */
@Fragment("redis")
public record RedisSettings(
        @Description("`redis://[user:password@]host:port/database`, or `rediss://` for TLS.")
        @Default("redis://127.0.0.1:6379")
        Secret url,

        @Description("What every key starts with, so that projects can share a server.") @Default("reinhardt:")
        String prefix,

        @Description("How long to wait for a connection or a reply.") @Default("1s")
        Duration timeout,

        @Description("The most connections that one process opens.") @Default("16") @Min(1)
        int poolSize)
        implements Validated {
    @Override
    public void validate(Profile profile, Report report) {
        if (Conversions.require(URI.class)
                .parse(url.reveal())
                .filter(uri -> uri.getHost() != null
                        && String.valueOf(uri.getScheme()).matches("rediss?")
                        && uri.getPath().matches("/?\\d{0,4}"))
                .isEmpty()) {
            report.error(
                    "url",
                    "is not a Redis URL.",
                    "Write redis://host:6379/0, with any punctuation in a password percent-encoded.");
        }
    }
}
