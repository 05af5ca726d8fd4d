package dev.reinhardt.auth;

import dev.reinhardt.core.Part;
import dev.reinhardt.http.Request;
import java.util.Optional;

/**
 * Something that a login needs beyond the password. Every login passes each step, whichever page or header it comes through. A top-level
 * class of a project that implements this is found by itself. It is called from many threads.
 */
public interface LoginStep extends Part {
    /** A short name of its own, which sessions keep. */
    String name();

    /**
     * The path of the page where this account must take the step, or nothing if it need not. That page finds the account with
     * {@link Logins#waitingAt}, and ends with {@link Logins#pass}. Mark it {@link Public}.
     *
     * @throws dev.reinhardt.core.errors.AuthorizationException to refuse the login, with words for the visitor
     */
    Optional<String> pageFor(Request request, Account account);

    /** Whether a code that came with the password passes it, for a client that opens no page. */
    default boolean accepts(Request request, Account account, String code) {
        return false;
    }

    /** Whether a session of this account ends if it began without this step. It is asked on each request, so it should run no query. */
    default boolean isRequiredOf(Request request, Account account) {
        return false;
    }
}
