package dev.reinhardt.auth;

import static java.util.Objects.requireNonNullElse;

import dev.reinhardt.core.errors.ConfigurationException;

/** Gets a new password for a command. It never comes from an argument, which other users of a machine can see. */
final class PasswordPrompt {
    static final String VARIABLE = "REINHARDT_SUPERUSER_PASSWORD";

    private PasswordPrompt() {}

    static String read(boolean noInput) {
        var given = System.getenv(VARIABLE);
        if (noInput && given != null) {
            return given;
        }
        var password = secret(terminal(noInput), "Password: ");
        if (!password.equals(secret(terminal(noInput), "Password again: "))) {
            throw new ConfigurationException("The two passwords differ, so nothing was changed.");
        }
        return password;
    }

    static java.io.Console terminal(boolean noInput) {
        var console = noInput ? null : System.console();
        if (console == null || !console.isTerminal()) {
            throw new ConfigurationException(
                    "There is no terminal to ask at. Pass --noinput and the user's name, and set " + VARIABLE + ".");
        }
        return console;
    }

    private static String secret(java.io.Console console, String prompt) {
        return new String(requireNonNullElse(console.readPassword("%s", prompt), new char[0]));
    }
}
