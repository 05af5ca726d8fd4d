package dev.reinhardt.auth;

import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Sets an account's password. */
@Command(name = "changepassword", description = "Sets an account's password, and ends its sessions.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ChangePasswordCommand implements Runnable {
    private final Accounts accounts;

    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "USERNAME")
    String username;

    @Option(
            names = "--noinput",
            description = "Asks nothing, and takes the password from " + PasswordPrompt.VARIABLE + ".")
    boolean noInput;

    ChangePasswordCommand(Accounts accounts) {
        this.accounts = accounts;
    }

    @Override
    public void run() {
        var account = accounts.requireNamed(username);
        spec.commandLine()
                .getOut()
                .println("Changed the password of "
                        + accounts.setPassword(account, PasswordPrompt.read(noInput))
                                .username() + ".");
    }
}
