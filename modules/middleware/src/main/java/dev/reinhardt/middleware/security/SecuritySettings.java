package dev.reinhardt.middleware.security;

import dev.reinhardt.core.Default;
import dev.reinhardt.core.internal.Internal;
import dev.reinhardt.http.Middleware;
import dev.reinhardt.http.internal.AddressRanges;
import dev.reinhardt.settings.Description;
import dev.reinhardt.settings.Fragment;
import dev.reinhardt.settings.Profile;
import dev.reinhardt.settings.Report;
import dev.reinhardt.settings.Validated;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The headers that protect browsers, and who may connect. "Deployed" means any profile but development. */
@Fragment("security")
public record SecuritySettings(
        @Description("Redirects HTTP to HTTPS. Behind a proxy, set `http.trusted_proxies` first.") @Default("false")
        boolean httpsRedirect,

        @Description("Sends `Strict-Transport-Security` over HTTPS. On when deployed.")
        Optional<Boolean> hsts,

        @Description("How long browsers remember to use HTTPS.") @Default("365d")
        Duration hstsMaxAge,

        @Description("Has that cover subdomains too.") @Default("false")
        boolean hstsSubdomains,

        @Description("Agrees to browsers' preload lists. It needs subdomains and a year.") @Default("false")
        boolean hstsPreload,

        @Description("Sends `Content-Security-Policy`. On when deployed.")
        Optional<Boolean> csp,

        @Description(
                "Directives in place of the default's, such as `img-src = [\"'self'\", \"https://cdn.example.com\"]`.")
        Map<String, List<String>> cspDirectives,

        @Description("Only reports what the policy would block.") @Default("false")
        boolean cspReportOnly,

        @Description("Where browsers report what the policy blocks, by `report-uri` and `report-to`.")
        Optional<String> cspReportUrl,

        @Description("Who may show the site in a frame.") @Default("deny")
        FrameOptions.Policy frames,

        @Description(
                "Headers in place of the defaults, or more, such as `Permissions-Policy`. An empty one is not sent.")
        Map<String, String> headers,

        @Description("Addresses and CIDR ranges that are refused.")
        List<String> denyAddresses,

        @Description("If any are given, the only addresses and ranges that are let in.")
        List<String> allowAddresses)
        implements Validated {
    @Override
    public void validate(Profile profile, Report report) {
        AddressRanges.check(denyAddresses, "deny_addresses", report);
        AddressRanges.check(allowAddresses, "allow_addresses", report);
        Map.<String, Runnable>of(
                        "hsts_preload",
                        () -> Hsts.create(hstsMaxAge, hstsSubdomains, hstsPreload),
                        "csp_directives",
                        this::policy,
                        "headers",
                        () -> SecurityHeaders.create(headers))
                .forEach((key, build) -> {
                    try {
                        build.run();
                    } catch (IllegalArgumentException e) {
                        report.error(key, "is not allowed.", String.valueOf(e.getMessage()));
                    }
                });
    }

    /** The middleware that these settings stand for. */
    @Internal
    public List<Middleware> middleware(Profile profile, List<String> allowedHosts) {
        var layers = new ArrayList<Middleware>(List.of(SecurityHeaders.create(headers), FrameOptions.create(frames)));
        if (hsts.orElse(!profile.isDevelopment())) {
            layers.add(Hsts.create(hstsMaxAge, hstsSubdomains, hstsPreload));
        }
        if (csp.orElse(!profile.isDevelopment())) {
            layers.add(policy());
        }
        if (!denyAddresses.isEmpty() || !allowAddresses.isEmpty()) {
            layers.add(IpFilter.create(denyAddresses, allowAddresses));
        }
        layers.add(AllowedHosts.create(allowedHosts));
        if (httpsRedirect) {
            layers.add(HttpsRedirect.create());
        }
        return layers;
    }

    private Csp policy() {
        var policy = frames == FrameOptions.Policy.DENY
                ? Csp.strict()
                : Csp.strict().with("frame-ancestors", frames == FrameOptions.Policy.SAME_ORIGIN ? "'self'" : "*");
        for (var directive : cspDirectives.entrySet()) {
            policy = policy.with(
                    directive.getKey().replace('_', '-'), directive.getValue().toArray(String[]::new));
        }
        return cspReportUrl.map(policy::reportingTo).orElse(policy).reportOnly(cspReportOnly);
    }
}
