package dev.reinhardt.settings;

import dev.reinhardt.core.Default;
import dev.reinhardt.core.Secret;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The settings at the top level. */
@Fragment("")
public record CoreSettings(
        @Description("Shows error pages with source, request and SQL. Production refuses it.") @Default("false")
        boolean debug,

        @Description(
                "Signs CSRF tokens, cookies and links. Production needs 32 random characters or more; development makes its own.")
        Optional<Secret> secretKey,

        @Description("Earlier secret keys, still accepted while what they signed expires.")
        List<Secret> secretKeyFallbacks,

        @Description(
                "The host names that the site answers to. `.example.com` includes subdomains, and `*` is any. When empty, only localhost.")
        List<String> allowedHosts,

        @Description("The databases by name. `[database]` is short for `[databases.default]`.")
        Map<String, DatabaseSettings> databases,

        @Description(
                "The keys of encrypted columns, of 32 random characters or more. The first encrypts, and any decrypts. Without them the values are lost.")
        List<Secret> encryptionKeys)
        implements Validated {
    private static final int MIN_KEY_LENGTH = 32;
    private static final int MIN_DISTINCT_CHARACTERS = 8;
    private static final Pattern PLACEHOLDER = Pattern.compile(
            "change.?(me|this)|replace.?(me|this)|insecure|placeholder|example|secret.?key|your.?secret|do.?not.?use",
            Pattern.CASE_INSENSITIVE);
    private static final String NEW_KEY = "Set REINHARDT_SECRET_KEY to the output of: openssl rand -base64 48";

    public CoreSettings(
            boolean debug,
            Optional<Secret> secretKey,
            List<Secret> secretKeyFallbacks,
            List<String> allowedHosts,
            Map<String, DatabaseSettings> databases) {
        this(debug, secretKey, secretKeyFallbacks, allowedHosts, databases, List.of());
    }

    @Override
    public void validate(Profile profile, Report report) {
        if (secretKey.filter(key -> !key.reveal().isEmpty()).isEmpty() && !profile.isDevelopment()) {
            report.error("secret_key", "is required in the " + profile + " profile.", NEW_KEY);
        }
        if (allowedHosts.stream().anyMatch(host -> !host.matches("\\*|[\\w.-]+|\\[[\\p{XDigit}:.]+]"))) {
            report.error(
                    "allowed_hosts",
                    "must hold bare host names.",
                    "Leave out the scheme, port and path: \"example.com\", or \".example.com\" with its subdomains.");
        }
        databases.forEach((name, database) -> database.replicas().stream()
                .filter(replica -> !databases.containsKey(replica) || replica.equals(name))
                .forEach(replica -> report.error(
                        "databases." + name + ".replicas",
                        "names \"" + replica + "\", which is not another database.",
                        "Add a [databases." + replica + "] section.")));
        if (!profile.isProduction()) {
            return;
        }
        if (debug) {
            report.error("debug", "must be false in production.", "Move debug = true to settings/local.toml.");
        }
        if (allowedHosts.isEmpty()) {
            report.error(
                    "allowed_hosts",
                    "must not be empty in production.",
                    "List the site's host names: REINHARDT_ALLOWED_HOSTS=example.com");
        }
        // An older key may be weak: what it encrypted must stay readable until it is rotated.
        encryptionKeys.stream()
                .findFirst()
                .flatMap(CoreSettings::weakness)
                .ifPresent(cause -> report.error(
                        "encryption_keys",
                        "starts with a key that " + cause,
                        "Put the output of this first, and run manage rotatekeys: openssl rand -base64 48"));
        secretKey.flatMap(CoreSettings::weakness).ifPresent(cause -> report.error("secret_key", cause, NEW_KEY));
        secretKeyFallbacks.stream()
                .flatMap(key -> weakness(key).stream())
                .forEach(cause -> report.error("secret_key_fallbacks", "has a key that " + cause, "Remove that key."));
    }

    private static Optional<String> weakness(Secret secret) {
        var key = secret.reveal();
        if (key.length() < MIN_KEY_LENGTH) {
            return Optional.of("is shorter than " + MIN_KEY_LENGTH + " characters.");
        }
        boolean guessable =
                PLACEHOLDER.matcher(key).find() || key.chars().distinct().count() < MIN_DISTINCT_CHARACTERS;
        return guessable ? Optional.of("looks like a placeholder.") : Optional.empty();
    }
}
