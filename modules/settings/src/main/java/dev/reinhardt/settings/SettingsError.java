package dev.reinhardt.settings;

import static java.util.stream.Collectors.joining;

import java.util.stream.Stream;

/**
 * One mistake in the settings.
 *
 * @param origin a file and line, or a variable; empty for a key that nothing sets
 * @param key the dotted key; empty for a fault of a whole file
 */
public record SettingsError(String origin, String key, String cause, String fix) {
    @Override
    public String toString() {
        var place = Stream.of(origin, key).filter(part -> !part.isEmpty()).collect(joining(": "));
        return place + " " + cause + (fix.isEmpty() ? "" : "\n    " + fix);
    }
}
