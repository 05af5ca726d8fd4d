package dev.reinhardt.mail;

import dev.reinhardt.core.Default;
import dev.reinhardt.core.Secret;
import dev.reinhardt.settings.Description;
import dev.reinhardt.settings.Fragment;
import dev.reinhardt.settings.Profile;
import dev.reinhardt.settings.Report;
import dev.reinhardt.settings.Validated;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/** How mail is sent. */
@Fragment("email")
public record EmailSettings(
        @Description("Where mail goes. `console` prints it, and so belongs in development.") @Default("console")
        Backend backend,

        @Description("The sender of mail that names none.") @Default("webmaster@localhost")
        String from,

        @Description("The SMTP server.") @Default("localhost")
        String host,

        @Description("Its port.") @Default("587") @Min(1) @Max(65535)
        int port,

        @Description("How the connection is protected. The server's certificate and name are always checked.")
        @Default("starttls")
        Security security,

        @Description("The user to log in as.") Optional<String> user,
        @Description("That user's password.") Optional<Secret> password,

        @Description("A PEM file of certificates to trust in place of the JDK's.")
        Optional<Path> trust,

        @Description("How long to wait for the server at each step.") @Default("10s")
        Duration timeout,

        @Description("Where the `file` back end writes its `.eml` files.") @Default("sent-mail")
        Path folder)
        implements Validated {
    /** Where mail goes. */
    public enum Backend {
        CONSOLE,
        FILE,
        MEMORY,
        SMTP
    }

    /** How the connection to an SMTP server is protected. */
    public enum Security {
        STARTTLS,
        TLS,
        NONE
    }

    @Override
    public void validate(Profile profile, Report report) {
        if (!Addresses.isValid(from)) {
            report.error("from", "is not an address.", "Write it like \"Shop <shop@example.com>\".");
        }
    }
}
