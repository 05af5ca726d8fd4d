package dev.reinhardt.db.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Lazy;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Properties;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * What starts the names of the tables for accounts, the admin, sites and flat pages, in a project whose database has other tables of
 * those names. A model is described once for the JVM, before any setting is read, so this comes from a file on the class path.
 */
public final class TablePrefix {
    public static final String FILE = "reinhardt.properties";
    private static final String KEY = "table_prefix";

    /** The text of that file, as commands write it. */
    public static final String USUAL = KEY + " = reinhardt_\n";

    private static final Pattern PACKAGES =
            Pattern.compile("dev\\.reinhardt\\.(auth|admin|contrib)(\\.(migrations|internal\\.history))?");
    private static final Supplier<String> PREFIX = new Lazy<>(TablePrefix::read);

    private TablePrefix() {}

    /** Whether the tables of a model or migration take it. */
    public static boolean appliesTo(Class<?> declaration) {
        return declaration.getEnclosingClass() == null
                && PACKAGES.matcher(declaration.getPackageName()).matches();
    }

    /** Empty for a class that is not the framework's, and in a project that has none. */
    public static String of(Class<?> declaration) {
        return appliesTo(declaration) ? PREFIX.get() : "";
    }

    private static String read() {
        var loader =
                requireNonNullElse(Thread.currentThread().getContextClassLoader(), ClassLoader.getSystemClassLoader());
        try (var in = loader.getResourceAsStream(FILE)) {
            var properties = new Properties();
            properties.load(
                    new StringReader(in == null ? "" : new String(in.readNBytes(65_536), UTF_8).replace("\uFEFF", "")));
            var prefix = properties.getProperty(KEY, "").strip();
            if (!prefix.matches("([a-z][a-z0-9_]{0,15})?")
                    || !Set.of(KEY).containsAll(properties.stringPropertyNames())) {
                throw new ConfigurationException(
                        "%s must be in UTF-8, and have only %s, with up to 16 small letters, digits and underscores."
                                .formatted(FILE, KEY));
            }
            return prefix;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
