package dev.reinhardt.settings;

import static java.util.stream.Collectors.joining;

import dev.reinhardt.core.errors.ConfigurationException;
import java.util.List;

/** The settings could not be loaded. It lists every mistake. */
public final class SettingsException extends ConfigurationException {
    private final List<SettingsError> errors;

    SettingsException(List<SettingsError> errors) {
        super(errors.stream()
                .map(error -> "  " + error)
                .collect(joining(
                        "\n",
                        "The settings have " + (errors.size() == 1 ? "an error" : errors.size() + " errors") + ":\n",
                        "")));
        this.errors = List.copyOf(errors);
    }

    public List<SettingsError> errors() {
        return errors;
    }
}
