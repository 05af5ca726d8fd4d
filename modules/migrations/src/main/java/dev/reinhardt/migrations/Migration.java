package dev.reinhardt.migrations;

import dev.reinhardt.core.Part;
import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Internal;
import java.util.List;
import java.util.regex.Pattern;

/** One change to an app's tables. {@code makemigrations} writes these; once applied anywhere, one must not be edited. */
public abstract class Migration implements Part {
    /** The format that this release writes. Every later release reads it. */
    protected static final int FORMAT_1 = 1;

    private static final Pattern ID = Pattern.compile("[a-z][a-z0-9_]*\\.\\d{4,}_[a-z0-9_]{1,100}");

    private final String id;
    private final List<String> after;

    /**
     * Names the migration.
     *
     * @param id the app and a numbered name, such as {@code polls.0001_initial}
     * @param after the migrations that must be applied first
     */
    protected Migration(int format, String id, String... after) {
        if (format != FORMAT_1) {
            throw new ConfigurationException(
                    "The migration %s is in format %d, which a newer Reinhardt wrote. Upgrade Reinhardt."
                            .formatted(id, format));
        }
        if (!ID.matcher(id).matches()) {
            throw new ConfigurationException(
                    "\"%s\" cannot name a migration. Write it like polls.0001_initial.".formatted(id));
        }
        this.id = id;
        this.after = List.of(after);
    }

    public abstract List<Step> steps();

    /** Whether all steps share one transaction, where the database allows. If not, a failed run resumes where it stopped. */
    public boolean atomic() {
        return steps().stream().noneMatch(Step::isOnline);
    }

    /** The migrations that this one stands for, as {@code squashmigrations} writes it. */
    public List<String> replaces() {
        return List.of();
    }

    public final String id() {
        return id;
    }

    public final String app() {
        return id.substring(0, id.indexOf('.'));
    }

    public final List<String> after() {
        return after;
    }

    @Override
    public final String toString() {
        return id;
    }

    @Internal
    public final int number() {
        return Integer.parseInt(id.substring(id.indexOf('.') + 1, id.indexOf('_', id.indexOf('.'))));
    }
}
