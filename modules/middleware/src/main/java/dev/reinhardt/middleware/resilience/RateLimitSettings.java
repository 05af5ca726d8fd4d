package dev.reinhardt.middleware.resilience;

import dev.reinhardt.cache.Backend;
import dev.reinhardt.cache.Rate;
import dev.reinhardt.cache.RateLimiter;
import dev.reinhardt.core.Default;
import dev.reinhardt.settings.Description;
import dev.reinhardt.settings.Fragment;
import java.util.Optional;

/** A quota for the whole site, and where all quotas are counted. */
@Fragment("rate_limit")
public record RateLimitSettings(
        @Description("The quota, such as `100/m`. Without it there is none.")
        Optional<Rate> rate,

        @Description("Who or what has one quota. `user` counts visitors by address.") @Default("address")
        RateLimit.By by,

        @Description("How requests are counted.") @Default("sliding_window")
        RateLimiter.Algorithm algorithm,

        @Description("Where requests and failed logins are counted. With several processes, `redis` or `database`.")
        @Default("memory")
        Backend backend,

        @Description("While that store is down, lets requests through instead of answering 503.") @Default("false")
        boolean failOpen) {}
