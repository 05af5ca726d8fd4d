package dev.reinhardt.auth;

import dev.reinhardt.core.errors.AuthenticationException;
import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.http.Attribute;
import dev.reinhardt.http.Request;
import dev.reinhardt.middleware.security.Csrf;
import dev.reinhardt.middleware.session.Session;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Who sent a request. A handler can take it as a parameter, or take the {@link Account} to require one. It belongs to its request. */
public final class Auth {
    static final Attribute<Auth> ATTRIBUTE = Attribute.named("auth");

    private static final String SESSION_KEY = "_auth";

    /** What the session keeps. */
    record Login(String account, String fingerprint) {}

    private final Request request;
    private final Accounts accounts;
    private boolean known;
    private @Nullable Account account;
    private @Nullable Set<String> permissions;

    Auth(Request request, Accounts accounts) {
        this.request = request;
        this.accounts = accounts;
    }

    public static Auth of(Request request) {
        return request.get(ATTRIBUTE)
                .orElseThrow(() -> new ConfigurationException(
                        "Logins need the Authentication middleware. Add AuthApp.class to @Project(apps = ...)."));
    }

    /** Nothing in a project without accounts. */
    public static Optional<Auth> find(Request request) {
        return request.get(ATTRIBUTE);
    }

    /** That of this thread's request, for templates. */
    public static Auth current() {
        return of(Request.current());
    }

    /** Nothing for a visitor. The first call reads the session and the account. */
    public Optional<Account> account() {
        if (!known) {
            var login = Session.find(request).flatMap(session -> session.get(SESSION_KEY, Login.class));
            become(login.flatMap(found -> accounts.recognize(found.account, found.fingerprint))
                    .orElse(null));
            if (account != null) {
                remember(account); // After a new secret_key, this signs it anew.
            } else if (login.isPresent()) {
                Session.of(request).clear();
            }
        }
        return Optional.ofNullable(account);
    }

    /** The account as its own model. */
    public <U extends Account> Optional<U> account(Class<U> type) {
        return account().map(type::cast);
    }

    /** Throws an {@link AuthenticationException} for a visitor: a browser is sent to the login page, and an API client gets a 401. */
    public Account require() {
        return account()
                .orElseThrow(
                        () -> new AuthenticationException("Log in, or send credentials in the Authorization header."));
    }

    public boolean has(String permission) {
        var found = account().orElse(null);
        if (found == null || found.superuser()) {
            return found != null;
        }
        if (permissions == null) {
            permissions = accounts.permissionsOf(found);
        }
        return permissions.contains(permission);
    }

    /** Starts a session for the account, under a new id and with new CSRF tokens. Another account's session values are dropped. */
    public void login(Account account) {
        var session = Session.of(request);
        if (session.get(SESSION_KEY, Login.class)
                .filter(earlier -> !earlier.account.equals(accounts.keyOf(account)))
                .isPresent()) {
            session.clear();
        }
        session.renewId();
        Csrf.bindToSession(request);
        remember(account);
        become(account);
        accounts.recordLogin(account);
    }

    /** Ends the session. */
    public void logout() {
        Session.of(request).clear();
        become(null);
    }

    void become(@Nullable Account found) {
        request.dependsOn("Authorization");
        known = true;
        account = found;
        permissions = null;
    }

    private void remember(Account found) {
        Session.of(request).put(SESSION_KEY, new Login(accounts.keyOf(found), accounts.fingerprint(found)));
    }
}
