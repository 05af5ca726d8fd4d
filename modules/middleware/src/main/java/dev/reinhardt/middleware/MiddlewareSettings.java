package dev.reinhardt.middleware;

import dev.reinhardt.core.Default;
import dev.reinhardt.http.internal.AddressRanges;
import dev.reinhardt.middleware.speed.Compression;
import dev.reinhardt.settings.Description;
import dev.reinhardt.settings.Fragment;
import dev.reinhardt.settings.Profile;
import dev.reinhardt.settings.Report;
import dev.reinhardt.settings.Validated;
import jakarta.validation.constraints.Max;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The parts of the standard stack that can be turned on and off. */
@Fragment("middleware")
public record MiddlewareSettings(
        @Description("Logs a line for each request.") @Default("true")
        boolean accessLog,

        @Description("The path that serves Prometheus metrics. Without it none are kept.")
        Optional<@jakarta.validation.constraints.Pattern(regexp = "/\\S+") String> metricsPath,

        @Description("The addresses and ranges that may read the metrics.") @Default("127.0.0.1, ::1")
        List<String> metricsAllow,

        @Description("Whether to redirect to the host with `www.`, or without it.") @Default("keep")
        Common.Www www,

        @Description("The codings to compress responses with, the preferred first. `brotli` needs its library.")
        List<Compression.Coding> compression,

        @Description("Gives each response an `ETag`, and answers conditional requests with 304.") @Default("false")
        boolean etags,

        @Description("Keeps responses that say `Cache-Control: max-age` in the cache.") @Default("false")
        boolean pageCache,

        @Description("Interrupts a handler that takes longer, and answers 504.")
        Optional<Duration> timeout,

        @Description("Gives each route a circuit breaker that opens at this share of 5xx responses, from 0 to 1.")
        Optional<@jakarta.validation.constraints.Positive @Max(1) Double> breakAt)
        implements Validated {
    @Override
    public void validate(Profile profile, Report report) {
        // The library that reads them takes a tenth of a second to load.
        if (metricsPath.isPresent()) {
            AddressRanges.check(metricsAllow, "metrics_allow", report);
        }
    }
}
