package dev.reinhardt.auth.twofactor;

import dev.reinhardt.auth.Accounts;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Lets someone in again who has lost both their app and their recovery codes. */
@Command(name = "removetwofactor", description = "Takes away an account's second factor and recovery codes.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class RemoveTwoFactorCommand implements Runnable {
    private final Accounts accounts;
    private final SecondFactors factors;

    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "USERNAME")
    String username;

    RemoveTwoFactorCommand(Accounts accounts, SecondFactors factors) {
        this.accounts = accounts;
        this.factors = factors;
    }

    @Override
    public void run() {
        var account = accounts.requireNamed(username);
        spec.commandLine()
                .getOut()
                .println(
                        factors.remove(account)
                                ? "Removed the second factor of " + username + "."
                                : username + " has no second factor.");
    }
}
