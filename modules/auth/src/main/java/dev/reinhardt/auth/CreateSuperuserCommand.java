package dev.reinhardt.auth;

import static java.util.Objects.requireNonNullElse;

import dev.reinhardt.core.Tokens;
import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.db.policy.Viewers;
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

    @Option(names = "--username", paramLabel = "USERNAME", description = "Asked for, if it is not given.")
    @Nullable
    String username;

    @Option(names = "--email", paramLabel = "EMAIL", description = "Asked for, if it is not given.")
    String email = "";

    @Option(
            names = "--noinput",
            description = "Asks nothing, and takes the password from " + PasswordPrompt.VARIABLE + ".")
    boolean noInput;

    @Option(names = "--random-password", description = "Makes up a password, and prints it.")
    boolean randomPassword;

    @Option(names = "--keep-existing", description = "Does nothing if the account exists already.")
    boolean keepExisting;

    CreateSuperuserCommand(Accounts accounts) {
        this.accounts = accounts;
    }

    @Override
    public void run() {
        var name = username != null
                ? username
                : requireNonNullElse(PasswordPrompt.terminal(noInput).readLine("User name: "), "");
        if (accounts.byUsername(name).isPresent()) {
            if (keepExisting) {
                return;
            }
            throw new ConfigurationException(
                    "The account %1$s exists already. For a new password, run: manage changepassword %1$s"
                            .formatted(name));
        }
        var password = randomPassword ? Tokens.random(15) : PasswordPrompt.read(noInput);
        spec.commandLine()
                .getOut()
                .println("Created the superuser "
                        + Viewers.unrestricted(() -> accounts.createSuperuser(name, email, password))
                                .username()
                        + (randomPassword ? " with the password " + password : "."));
    }
}
