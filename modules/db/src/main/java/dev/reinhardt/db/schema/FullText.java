package dev.reinhardt.db.schema;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Identifiers;

/**
 * What makes an index one for searching text.
 *
 * @param language whose words are reduced to their stems, such as {@code english}; {@code simple} for none
 */
public record FullText(String language, boolean ignoreAccents) {
    public FullText {
        Identifiers.languageProblem(language).ifPresent(problem -> {
            throw new ConfigurationException(problem);
        });
    }
}
