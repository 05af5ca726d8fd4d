package dev.reinhardt.core;

import dev.reinhardt.core.inject.Binding;
import dev.reinhardt.core.inject.Key;
import dev.reinhardt.core.inject.Lifetime;
import java.util.List;

/**
 * Adds a command to {@code manage}.
 *
 * @param type a picocli command class, which the injector creates when the command is called
 */
public record ManageCommand(Class<?> type) implements Part {
    /** The command with its binding, for an app that is written by hand. */
    public static <C> List<Part> of(Class<C> type, Binding.Factory<C> create) {
        return List.of(new ManageCommand(type), Binding.of(Key.of(type), Lifetime.FRESH, create));
    }
}
