package dev.reinhardt.mail;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.errors.ErrorKind;
import dev.reinhardt.core.internal.Texts;
import org.slf4j.LoggerFactory;

/** Delivers mail. Inject it; a project can provide its own, for a provider's HTTP API. Implementations must be thread-safe. */
@FunctionalInterface
public interface Mailer {
    /** The back end that the settings name. The {@code memory} one fills the outbox. */
    static Mailer create(EmailSettings settings, Outbox outbox) {
        Mailer backend = switch (settings.backend()) {
            // Not through the log, which would mask the tokens in its links.
            case CONSOLE ->
                mail -> System.err.println("Mail to " + mail.to() + ": " + mail.subject() + "\n"
                        + mail.text().indent(4));
            case FILE -> mail -> MimeMail.save(mail, settings.folder());
            case MEMORY -> outbox::add;
            case SMTP -> new SmtpMailer(settings);
        };
        return mail -> {
            if (mail.to().isEmpty() && mail.cc().isEmpty() && mail.bcc().isEmpty()) {
                throw new ConfigurationException("The mail \"%s\" has no recipient. Add one with to(address)."
                        .formatted(Texts.excerpt(mail.subject())));
            }
            backend.send(mail.from().isPresent() ? mail : mail.from(settings.from()));
        };
    }

    /** Returns once the mail has been handed over. If it cannot be, throws an error of the kind {@link ErrorKind#UNAVAILABLE}. */
    void send(Mail mail);

    /** Sends on another thread, and logs a failure. The mail is lost if the process ends first; a task is not. */
    default void sendInBackground(Mail mail) {
        Thread.ofVirtual().inheritInheritableThreadLocals(false).start(() -> {
            try {
                send(mail);
            } catch (RuntimeException e) {
                LoggerFactory.getLogger(Mailer.class).error("The mail \"{}\" was not sent", mail.subject(), e);
            }
        });
    }
}
