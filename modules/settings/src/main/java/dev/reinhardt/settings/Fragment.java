package dev.reinhardt.settings;

import dev.reinhardt.core.Default;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.Optional;

/**
 * Marks a record as a section of the settings. Each component is a key, in snake case. It is required unless it has a
 * {@link Default}, or is an {@link Optional}, a list, a map or a nested record. A fragment can be injected, and the
 * processor writes a {@code Has...} interface for it.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Fragment {
    /** The name of the section, or nothing for keys at the top level. */
    String value();
}
