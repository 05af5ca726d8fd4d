package dev.reinhardt.middleware.security;

import dev.reinhardt.core.Html;
import dev.reinhardt.core.Signer;
import dev.reinhardt.core.Tokens;
import dev.reinhardt.core.errors.AuthorizationException;
import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Internal;
import dev.reinhardt.core.internal.Texts;
import dev.reinhardt.http.Attribute;
import dev.reinhardt.http.Middleware;
import dev.reinhardt.http.Next;
import dev.reinhardt.http.Request;
import dev.reinhardt.http.Response;
import dev.reinhardt.http.internal.Replay;
import dev.reinhardt.middleware.Placed;
import dev.reinhardt.middleware.session.Session;
import dev.reinhardt.middleware.session.Sessions;
import dev.reinhardt.settings.Profile;
import dev.reinhardt.templates.Template;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a write unless it comes from this site's own pages. It checks the origin, fetch metadata and referrer, and then a
 * token: an HMAC of the time, a random part and a secret that lives in a cookie or, after login, in the session.
 */
public final class Csrf implements Placed {
    /** The form field that carries the token. */
    public static final String FIELD = "csrf_token";
    /** The header that carries it from a script. */
    public static final String HEADER = "X-CSRF-Token";

    /** Where a session has the secret of its login. */
    @Internal
    public static final String SESSION_KEY = "_csrf";

    private static final Attribute<RequestTokens> TOKENS = Attribute.named("csrf");
    private static final Attribute<Boolean> TOKEN_WAIVED = Attribute.named("csrf token waived");

    private static final Pattern TOKEN = Pattern.compile("(\\d{1,12})\\.([\\w-]{1,64})\\.([\\w-]{43})");

    private final CsrfSettings settings;
    private final Profile profile;
    private final Signer signer;
    private final Clock clock;

    private Csrf(CsrfSettings settings, Profile profile, Signer signer, Clock clock) {
        this.settings = settings;
        this.profile = profile;
        this.signer = signer.forPurpose("csrf");
        this.clock = clock;
    }

    /** Outside development, the cookie is secure unless the settings say otherwise. */
    public static Csrf create(CsrfSettings settings, Profile profile, Signer signer, Clock clock) {
        return new Csrf(settings, profile, signer, clock);
    }

    /** A new token for this thread's request. In a form: <code>${Csrf.field()}</code>. */
    public static String token() {
        return tokens(Request.current()).token();
    }

    /** The hidden input with a new token. */
    public static Template field() {
        return Template.of(Html.trusted("<input type=\"hidden\" name=\"" + FIELD + "\" value=\"" + token() + "\">"));
    }

    /** Makes all earlier tokens worthless, and binds new ones to the session. Login calls it. */
    @Internal
    public static void bindToSession(Request request) {
        Session.of(request).put(SESSION_KEY, Tokens.random());
    }

    /**
     * For middleware that has authenticated a request by a header: it then needs no token.
     *
     * @param browserMayAddIt true of Basic credentials, so the request's origin is still checked
     */
    public static void waive(Request request, boolean browserMayAddIt) {
        request.set(TOKEN_WAIVED, browserMayAddIt);
    }

    @Override
    public List<Class<? extends Middleware>> follows() {
        return List.of(Cors.class, Sessions.class, Authenticating.class);
    }

    @Override
    public Response process(Request request, Next next) {
        var tokens = new RequestTokens(request);
        request.set(TOKENS, tokens);
        var waived = request.get(TOKEN_WAIVED);
        // With no route there is nothing to protect, and the 404 or 405 says more.
        if (!request.isSafe()
                && waived.orElse(true)
                && request.route()
                        .filter(route -> !route.isMarked(CsrfExempt.class))
                        .isPresent()) {
            checkOrigin(request);
            if (waived.isEmpty()) {
                requireToken(request, tokens);
            }
        }
        var response = next.handle(request);
        return tokens.newSecret == null
                ? response
                : response.withCookie(settings.cookie()
                        .cookie(settings.cookieName(), tokens.newSecret, profile)
                        .maxAge(settings.cookieAge()));
    }

    private static void requireToken(Request request, RequestTokens tokens) {
        try {
            tokens.checkToken();
        } catch (AuthorizationException e) {
            for (var layer : request.dispatcher().middleware()) {
                if (layer instanceof Authenticating authenticating) {
                    authenticating.requireLoginForRoute(request);
                }
            }
            throw e;
        }
    }

    private static void checkOrigin(Request request) {
        var origin = request.header("Origin").orElse(null);
        var site = request.header("Sec-Fetch-Site").orElse("");
        // Under "Referrer-Policy: no-referrer", a browser sends the origin "null" even to the same site.
        if (origin != null && !request.trusts(origin) && !(origin.equals("null") && site.equals("same-origin"))) {
            throw refusal(
                    "csrf_origin",
                    "The origin %s is not %s. Add it to http.trusted_origins; behind a proxy, set http.trusted_proxies."
                            .formatted(Texts.excerpt(origin), request.origin()));
        }
        if (origin == null && (site.equals("cross-site") || site.equals("same-site"))) {
            throw refusal("csrf_cross_site", "The browser says that another site sent this request.");
        }
        if (origin == null
                && request.header("Referer")
                        .filter(page -> !request.trusts(page.replaceFirst("^([^/]*//[^/?#]*).*", "$1")))
                        .isPresent()) {
            throw refusal("csrf_referrer", "The referrer is a page of another site.");
        }
    }

    private static AuthorizationException refusal(String code, String reason) {
        return new AuthorizationException(code, "CSRF check failed. " + reason);
    }

    private static RequestTokens tokens(Request request) {
        return request.get(TOKENS)
                .orElseThrow(() ->
                        new ConfigurationException("A CSRF token needs the Csrf middleware. Add it to the router."));
    }

    private final class RequestTokens {
        private final Request request;
        private @Nullable String newSecret;

        RequestTokens(Request request) {
            this.request = request;
        }

        private Optional<String> secret() {
            return Session.find(request)
                    .flatMap(session -> session.get(SESSION_KEY, String.class))
                    .map(secret -> "session:" + secret)
                    .or(() -> Optional.ofNullable(newSecret).or(() -> cookieSecret()));
        }

        private Optional<String> cookieSecret() {
            return request.cookies().get(settings.cookieName()).filter(text -> text.matches("[\\w-]{43}"));
        }

        String token() {
            request.dependsOn("Cookie");
            if (secret().isEmpty()) {
                newSecret = Tokens.random();
            }
            // The random part keeps a compressed page from giving the token away by its size.
            // Live parts are never compressed, and must not differ for a new token alone.
            long now = clock.instant().getEpochSecond();
            var start = Replay.isWatched(request)
                    ? (now - now % Math.max(1, settings.maxAge().toSeconds() / 4)) + ".live"
                    : now + "." + Tokens.random(12);
            return start + "." + signer.signature(start + "." + secret().orElseThrow());
        }

        void checkToken() {
            var token = TOKEN.matcher(request.header(HEADER)
                    .or(() -> request.hasForm() ? request.form().get(FIELD) : Optional.empty())
                    .orElseThrow(() -> refusal(
                            "csrf_no_token",
                            "The request has no token. Put ${Csrf.field()} in the form, or send Csrf.token() as "
                                    + HEADER + ". An API's client sends an Authorization header instead.")));
            var secret = secret().orElseThrow(() -> refusal(
                    "csrf_no_cookie",
                    "The cookie " + settings.cookieName() + " is missing. Allow cookies, and load the page again."));
            if (!token.matches()
                    || !signer.matches(token.group(1) + "." + token.group(2) + "." + secret, token.group(3))) {
                throw refusal(
                        "csrf_wrong_token",
                        "The token is not this visitor's, or is from before a login. Load the page again.");
            }
            if (clock.instant().getEpochSecond() - Long.parseLong(token.group(1))
                    > settings.maxAge().toSeconds()) {
                throw refusal("csrf_expired_token", "The token has expired. Load the page again.");
            }
        }
    }
}
