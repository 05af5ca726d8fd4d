package dev.reinhardt.middleware.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reinhardt.cache.Backend;
import dev.reinhardt.cache.Store;
import dev.reinhardt.cache.Stores;
import dev.reinhardt.core.Signer;
import dev.reinhardt.core.Tokens;
import dev.reinhardt.core.inject.Key;
import dev.reinhardt.core.internal.Digests;
import dev.reinhardt.core.signals.Signals;
import dev.reinhardt.http.Middleware;
import dev.reinhardt.http.Next;
import dev.reinhardt.http.Request;
import dev.reinhardt.http.Response;
import dev.reinhardt.http.internal.Replay;
import dev.reinhardt.middleware.Placed;
import dev.reinhardt.middleware.internal.SessionEnded;
import dev.reinhardt.middleware.security.Cors;
import dev.reinhardt.middleware.security.Csrf;
import dev.reinhardt.settings.Profile;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Gives each request its {@link Session}. */
public final class Sessions implements Placed {
    private static final Pattern ID = Pattern.compile("[\\w-]{43}");

    private final SessionSettings settings;
    private final Profile profile;
    private final @Nullable Store store;
    private final Signer signer;

    private Sessions(SessionSettings settings, Profile profile, @Nullable Store store, Signer signer) {
        this.settings = settings;
        this.profile = profile;
        this.store = store;
        this.signer = signer.forPurpose("session");
    }

    /** Keeps sessions where the settings say. */
    public static Sessions create(SessionSettings settings, Profile profile, Stores stores, Signer signer) {
        return new Sessions(
                settings,
                profile,
                settings.backend() == SessionSettings.Storage.COOKIE
                        ? null
                        : stores.get(Backend.valueOf(settings.backend().name()), "session"),
                signer);
    }

    @Override
    public List<Class<? extends Middleware>> follows() {
        return List.of(Cors.class);
    }

    @Override
    public Response process(Request request, Next next) {
        var loaded = new AtomicBoolean();
        var session = new Session(request, () -> identity(request), () -> {
            var stored = Replay.sessionOfTask(request).or(() -> cookie(request).flatMap(this::load));
            loaded.set(stored.isPresent());
            return stored.map(SessionData::read).orElseGet(TreeMap::new);
        });
        request.set(Session.ATTRIBUTE, session);
        var response = next.handle(request);
        if (Replay.isWatched(request)) {
            return response;
        }
        if (session.isRenewed() && loaded.get()) {
            announceEnd(request);
        }
        // A failed request leaves the session as it was, but a logout always counts.
        if (!session.isRenewed() && (session.changed().isEmpty() || response.status() >= 500)) {
            return response;
        }
        return save(session, cookie(request).filter(_ -> loaded.get()).orElse(null))
                .map(value -> {
                    var cookie = settings.cookie().cookie(settings.cookieName(), value, profile);
                    var kept = settings.endsWithBrowser() ? cookie : cookie.maxAge(settings.maxAge());
                    return response.withCookie(value.isEmpty() ? cookie.expired() : kept);
                })
                .orElse(response);
    }

    /** What stays the same from a login to its end. A cookie that holds the values changes with each of them. */
    private Optional<String> identity(Request request) {
        return cookie(request)
                .map(cookie -> store != null
                        ? cookie
                        : load(cookie)
                                .map(values -> SessionData.read(values).get(Csrf.SESSION_KEY))
                                .map(Object::toString)
                                .orElse(cookie))
                .map(Digests::hex);
    }

    private void announceEnd(Request request) {
        var injector = request.injector();
        if (injector.has(Key.of(Signals.class))) {
            var ended = injector.get(Signals.class).of(SessionEnded.class);
            identity(request)
                    .ifPresent(session -> request.onClose(() -> ended.sendAndLog(this, new SessionEnded(session))));
        }
    }

    private Optional<String> cookie(Request request) {
        return request.cookies().get(settings.cookieName());
    }

    private Optional<byte[]> load(String cookie) {
        return store == null
                ? signer.verify(cookie, settings.maxAge()).map(text -> text.getBytes(UTF_8))
                : ID.matcher(cookie).matches() ? store.get(cookie) : Optional.empty();
    }

    /** The cookie's new value: empty to delete it, or none to leave it alone. An id is never taken from the client. */
    private Optional<String> save(Session session, @Nullable String id) {
        var values = session.values();
        if (store == null) {
            return Optional.of(values.isEmpty() ? "" : signer.sign(new String(SessionData.write(values), UTF_8)));
        }
        if (id != null && !session.isRenewed()) {
            return merge(store, id, session) ? Optional.of(id) : Optional.empty();
        }
        if (id != null) {
            store.delete(id);
        }
        var fresh = values.isEmpty() ? "" : Tokens.random();
        if (!values.isEmpty()) {
            store.put(fresh, SessionData.write(values), settings.maxAge());
        }
        return Optional.of(fresh);
    }

    /** Writes only the keys that changed, so parallel requests keep each other's. A session that has ended stays ended. */
    private boolean merge(Store store, String id, Session session) {
        for (var stored = store.get(id); stored.isPresent(); stored = store.get(id)) {
            var values = SessionData.read(stored.get());
            session.changed()
                    .forEach(key ->
                            values.compute(key, (_, _) -> session.values().get(key)));
            if (store.swap(id, stored.get(), SessionData.write(values), settings.maxAge())) {
                return true;
            }
        }
        return false;
    }
}
