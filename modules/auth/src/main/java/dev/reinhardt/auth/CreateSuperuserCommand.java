package dev.reinhardt.auth;

import static java.util.Objects.requireNonNullElse;

import dev.reinhardt.core.errors.ConfigurationException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Creates an account that may do everything. */
@Command(name = "createsuperuser", description = "Creates an account with every permission.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class CreateSuperuserCommand implements Runnable {
    private final Accounts accounts;

    @Spec
    CommandSpec spec;

    @Option(names = "--username")
    @Nullable
    String username;

    @Option(names = "--email")
    String email = "";

    @Option(
            names = "--noinput",
            description = "Asks nothing, and takes the password from " + PasswordPrompt.VARIABLE + ".")
    boolean noInput;

    CreateSuperuserCommand(Accounts accounts) {
        this.accounts = accounts;
    }

    @Override
    public void run() {
        var name = username != null
                ? username
                : requireNonNullElse(PasswordPrompt.terminal(noInput).readLine("User name: "), "");
        if (accounts.byUsername(name).isPresent()) {
            throw new ConfigurationException(
                    "The account %1$s exists already. For a new password, run: manage changepassword %1$s"
                            .formatted(name));
        }
        spec.commandLine()
                .getOut()
                .println("Created the superuser "
                        + accounts.createSuperuser(name, email, PasswordPrompt.read(noInput))
                                .username() + ".");
    }
}
