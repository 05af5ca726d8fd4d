package dev.reinhardt.settings;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Texts;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Where the project runs: development, staging, production or a name of the project's own. */
public record Profile(String name) {
    private static final Pattern NAME = Pattern.compile("[a-z0-9][a-z0-9_-]{0,63}");

    public static final Profile DEVELOPMENT = new Profile("development");
    public static final Profile STAGING = new Profile("staging");
    public static final Profile PRODUCTION = new Profile("production");

    /** Reads {@code dev} and {@code local} as development, and {@code prod} as production, in any case. */
    public Profile {
        var given = name.strip().toLowerCase(Locale.ROOT);
        if (!NAME.matcher(given).matches()) {
            throw new ConfigurationException("\"%s\" cannot name a profile. Use letters, digits, \"-\" and \"_\"."
                    .formatted(Texts.excerpt(name)));
        }
        name = switch (given) {
            case "dev", "local" -> "development";
            case "prod" -> "production";
            default -> given;
        };
    }

    public boolean isDevelopment() {
        return equals(DEVELOPMENT);
    }

    public boolean isProduction() {
        return equals(PRODUCTION);
    }

    /** The names of this profile's files, the one that wins last. */
    List<String> fileNames() {
        if (isDevelopment()) {
            return List.of("development", "dev", "local");
        }
        return isProduction() ? List.of("prod", "production") : List.of(name);
    }

    @Override
    public String toString() {
        return name;
    }
}
