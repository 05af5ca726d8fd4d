package dev.reinhardt.auth.twofactor;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.auth.Account;
import dev.reinhardt.auth.Accounts;
import dev.reinhardt.auth.Auth;
import dev.reinhardt.auth.AuthSettings;
import dev.reinhardt.auth.LoginFailed;
import dev.reinhardt.auth.Logins;
import dev.reinhardt.core.Escape;
import dev.reinhardt.core.Html;
import dev.reinhardt.core.errors.ThrottledException;
import dev.reinhardt.core.inject.Injector;
import dev.reinhardt.core.signals.Signals;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.http.Request;
import dev.reinhardt.http.Response;
import dev.reinhardt.i18n.I18n;
import dev.reinhardt.middleware.session.Session;
import dev.reinhardt.templates.Template;
import dev.reinhardt.templates.TemplateCatalog;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** The page for a second factor. It asks a waiting login for its code, and lets an account set one up or manage it. */
record TwoFactorPages(Request request, Injector in) {
    private static final Duration RECENT = Duration.ofMinutes(15);
    private static final String OFFER = "_step_two_factor";

    /** A secret that was shown, and is not confirmed yet. It is encrypted, since a session may live in a cookie. */
    record Offer(String account, String encrypted) {}

    static String path(AuthSettings settings) {
        return settings.url() + "two-factor/";
    }

    Response handle() {
        var logins = in.get(Logins.class);
        var factors = in.get(SecondFactors.class);
        var waiting = logins.waitingAt(request, TwoFactorStep.NAME).orElse(null);
        if (waiting != null) {
            Supplier<String> pass = () -> logins.pass(request, TwoFactorStep.NAME);
            return factors.isSetUp(waiting) ? askForCode(factors, waiting, pass) : setUp(factors, waiting, pass);
        }
        var auth = Auth.of(request);
        auth.requireLoginWithin(RECENT);
        if (factors.isSetUp(auth.require())) {
            auth.requirePassed(TwoFactorStep.NAME);
            return manage(factors, auth.require());
        }
        return setUp(factors, auth.require(), () -> {
            auth.notePassed(TwoFactorStep.NAME);
            return ownPath();
        });
    }

    private Response askForCode(SecondFactors factors, Account account, Supplier<String> pass) {
        if (request.isSafe()) {
            return page("code", Map.of("error", ""));
        }
        try {
            if (factors.use(account, posted("code"))) {
                return Response.redirect(pass.get());
            }
        } catch (ThrottledException e) {
            return page("code", Map.of("error", I18n.text("Too many attempts. Try again later.")))
                    .withStatus(429)
                    .withHeader("Retry-After", Long.toString(e.retryAfter().toSeconds()));
        }
        in.get(Signals.class)
                .of(LoginFailed.class)
                .send(new LoginFailed(request, account.username(), TwoFactorStep.NAME));
        return page("code", Map.of("error", I18n.text("That code is wrong, or has been used.")));
    }

    private Response setUp(SecondFactors factors, Account account, Supplier<String> then) {
        var secret = offer(account);
        var codes = request.isSafe() ? Optional.<List<String>>empty() : factors.setUp(account, secret, posted("code"));
        if (codes.isPresent()) {
            Session.of(request).remove(OFFER);
            return page("recovery", Map.of("codes", codes.get(), "next", then.get()));
        }
        var link = Totp.link(
                in.get(TwoFactorSettings.class).issuer().orElseGet(request::host), account.username(), secret);
        return page(
                "setup",
                Map.of(
                        "error",
                        request.isSafe()
                                ? ""
                                : I18n.text("That code is wrong. Check the time on your device, and try the next one."),
                        "qrCode",
                        Template.of(QrCode.svg(link, I18n.text("QR code for your authenticator app"))),
                        "link",
                        Template.of(Html.trusted("<a href=\"" + Escape.html(link) + "\">"
                                + Escape.html(I18n.text("Open it in an app on this device")) + "</a>")),
                        "secret",
                        secret));
    }

    /** Each session gets a secret of its own. Whoever had only the password before must not know the one that is set up. */
    private String offer(Account account) {
        var session = Session.of(request);
        var dialect = in.get(Database.class).dialect();
        var key = in.get(Accounts.class).keyOf(account);
        return session.get(OFFER, Offer.class)
                .filter(offer -> offer.account.equals(key))
                .map(offer -> requireNonNull(dialect.decrypted(offer.encrypted)))
                .orElseGet(() -> {
                    var secret = Totp.random(20);
                    session.put(OFFER, new Offer(key, (String)
                            requireNonNull(dialect.outgoing(SqlType.ENCRYPTED, secret))));
                    return secret;
                });
    }

    private Response manage(SecondFactors factors, Account account) {
        return switch (posted("action")) {
            case "renew" -> page("recovery", Map.of("codes", factors.renewRecoveryCodes(account), "next", ownPath()));
            case "remove" -> {
                factors.remove(account);
                yield Response.redirect(ownPath());
            }
            default -> page("manage", Map.of("codesLeft", factors.recoveryCodesLeft(account)));
        };
    }

    private String ownPath() {
        return request.pathPrefix() + path(in.get(AuthSettings.class));
    }

    private String posted(String name) {
        return request.isSafe() ? "" : request.form().get(name).orElse("");
    }

    private Response page(String name, Map<String, Object> values) {
        return Response.html(in.get(TemplateCatalog.class).get("auth/twofactor/" + name + ".jte", values))
                .withHeader("Cache-Control", "no-store");
    }
}
