package dev.reinhardt.middleware.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reinhardt.cache.Backend;
import dev.reinhardt.cache.Store;
import dev.reinhardt.cache.Stores;
import dev.reinhardt.core.Signer;
import dev.reinhardt.core.Tokens;
import dev.reinhardt.http.Cookie;
import dev.reinhardt.http.Middleware;
import dev.reinhardt.http.Next;
import dev.reinhardt.http.Request;
import dev.reinhardt.http.Response;
import dev.reinhardt.http.internal.Replay;
import dev.reinhardt.middleware.Placed;
import dev.reinhardt.settings.Profile;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Gives each request its {@link Messages}, and keeps those that were not taken. */
public final class MessageStorage implements Placed {
    /** What the cookie and the session hold, in format 1. With {@code more}, older messages are in the session. */
    record Stored(int format, List<Message> messages, boolean more) {}

    private static final Duration MAX_AGE = Duration.ofDays(1);

    private final MessagesSettings settings;
    private final Function<String, Cookie> cookies;
    private final MessagesSettings.Storage backend;
    private final Signer signer;
    private final Store memory;

    private MessageStorage(
            MessagesSettings settings,
            MessagesSettings.Storage backend,
            Function<String, Cookie> cookies,
            Signer signer,
            Store memory) {
        this.settings = settings;
        this.cookies = cookies;
        this.backend = backend;
        this.signer = signer;
        this.memory = memory;
    }

    public static MessageStorage create(
            MessagesSettings settings, CookieSettings cookie, Profile profile, Stores stores, Signer signer) {
        return new MessageStorage(
                settings,
                settings.backend(),
                value -> cookie.cookie(settings.cookieName(), value, profile),
                signer.forPurpose("messages"),
                stores.get(Backend.MEMORY, "messages"));
    }

    /** The same, but the messages wait in a store of your own, whatever {@code messages.backend} says. The cookie then holds only a random id. */
    public MessageStorage in(Store store) {
        return new MessageStorage(settings, MessagesSettings.Storage.MEMORY, cookies, signer, store);
    }

    @Override
    public List<Class<? extends Middleware>> needs() {
        return is(MessagesSettings.Storage.SESSION) || is(MessagesSettings.Storage.FALLBACK)
                ? List.of(Sessions.class)
                : List.of();
    }

    @Override
    public Response process(Request request, Next next) {
        var messages = new Messages(settings, () -> Replay.isWatched(request) ? List.of() : load(request));
        request.set(Messages.ATTRIBUTE, messages);
        var response = next.handle(request);
        if (!messages.isChanged() || Replay.isWatched(request)) {
            return response;
        }
        var value = save(request, messages.waiting());
        return value.isEmpty() && cookie(request).isEmpty()
                ? response
                : response.withCookie(value.isEmpty() ? cookies.apply("").expired() : cookies.apply(value));
    }

    private List<Message> load(Request request) {
        request.dependsOn("Cookie");
        var near = cookie(request)
                .flatMap(value -> is(MessagesSettings.Storage.MEMORY)
                        ? memory.get(value).map(bytes -> new String(bytes, UTF_8))
                        : signer.verify(value, MAX_AGE))
                .map(json -> SessionData.JSON.readValue(json, Stored.class));
        boolean inSession = is(MessagesSettings.Storage.SESSION)
                || (is(MessagesSettings.Storage.FALLBACK)
                        && near.filter(Stored::more).isPresent());
        var far = inSession ? Session.of(request).get(settings.sessionKey(), Stored.class) : Optional.<Stored>empty();
        return Stream.concat(far.stream(), near.stream())
                .flatMap(stored -> stored.messages.stream())
                .toList();
    }

    /** The cookie's value, which is empty if none is needed. */
    private String save(Request request, List<Message> all) {
        if (is(MessagesSettings.Storage.MEMORY)) {
            cookie(request).ifPresent(memory::delete);
            var id = all.isEmpty() ? "" : Tokens.random();
            if (!all.isEmpty()) {
                memory.put(id, SessionData.JSON.writeValueAsBytes(new Stored(1, all, false)), MAX_AGE);
            }
            return id;
        }
        int overflow = is(MessagesSettings.Storage.SESSION) ? all.size() : 0;
        while (overflow < all.size()
                && settings.cookieName().length() + 1 + signed(all, overflow).length() > settings.cookieSize()) {
            overflow++;
        }
        if (!is(MessagesSettings.Storage.COOKIE) && overflow > 0) {
            Session.of(request).put(settings.sessionKey(), new Stored(1, all.subList(0, overflow), false));
        } else if (!is(MessagesSettings.Storage.COOKIE)) {
            Session.of(request).remove(settings.sessionKey());
        }
        return all.isEmpty() || is(MessagesSettings.Storage.SESSION) ? "" : signed(all, overflow);
    }

    private String signed(List<Message> all, int skipped) {
        return signer.sign(
                SessionData.JSON.writeValueAsString(new Stored(1, all.subList(skipped, all.size()), skipped > 0)));
    }

    private Optional<String> cookie(Request request) {
        return request.cookies().get(settings.cookieName());
    }

    private boolean is(MessagesSettings.Storage storage) {
        return backend == storage;
    }
}
