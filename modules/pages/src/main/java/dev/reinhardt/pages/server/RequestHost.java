package dev.reinhardt.pages.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.http.Content;
import dev.reinhardt.http.Request;
import dev.reinhardt.http.internal.Replay;
import dev.reinhardt.middleware.security.Csrf;
import dev.reinhardt.pages.State;
import dev.reinhardt.pages.internal.DomNode;
import dev.reinhardt.pages.internal.Host;
import dev.reinhardt.pages.internal.MemoryNode;
import dev.reinhardt.pages.wire.WireJson;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Renders for one request. A call goes through the project's middleware as a request of the same visitor, so its guards apply. */
final class RequestHost implements Host {
    private static final int MAX_CALLS = 200;

    final Map<String, @Nullable Object> calls = WireJson.object();
    String title = "";
    boolean found = true;

    private final Request request;
    private final State<String> location;

    RequestHost(Request request) {
        this.request = request;
        this.location =
                State.of(request.target().substring(request.target().startsWith(prefix()) ? prefix().length() : 0));
    }

    @Override
    public boolean isLive() {
        return false;
    }

    @Override
    public DomNode create(String name) {
        return new MemoryNode(name);
    }

    @Override
    public State<String> location() {
        return location;
    }

    @Override
    public String prefix() {
        return request.pathPrefix();
    }

    @Override
    public void navigate(String to) {
        throw new ConfigurationException(
                "A component cannot navigate while it renders. Do it in an effect, or redirect in the route.");
    }

    @Override
    public void setTitle(String title) {
        this.title = title;
    }

    @Override
    public void notFound() {
        found = false;
    }

    @Override
    public void call(String function, String arguments, Reply reply) {
        if (calls.size() >= MAX_CALLS) {
            throw new ConfigurationException("An island may call " + MAX_CALLS
                    + " server functions while it renders. Load a list's rows in one call.");
        }
        var known = (List<?>)
                requireNonNull(calls.computeIfAbsent(function + " " + arguments, _ -> dispatch(function, arguments)));
        int status = Integer.parseInt(String.valueOf(known.get(0)));
        found &= status != 404;
        reply.accept(status, String.valueOf(known.get(1)));
    }

    @Override
    public Runnable watch(String function, String arguments, Reply reply) {
        if (!request.dispatcher().hasRoute("POST", LIVE)) {
            throw new ConfigurationException(
                    "A live resource needs LiveApp. Add LiveApp.class to @Project(apps = ...).");
        }
        call(function, arguments, reply);
        return () -> {};
    }

    private List<Object> dispatch(String function, String arguments) {
        List.of("Cookie", "Authorization", "Accept-Language").forEach(request::dependsOn);
        var inner = Replay.of(request, "POST", prefix() + FUNCTIONS + function, "application/json", arguments)
                .request();
        // In a live fragment, the island's reads are the fragment's.
        request.get(Replay.WATCHED).ifPresent(watched -> inner.set(Replay.WATCHED, watched));
        Csrf.waive(inner, false); // No browser has sent it.
        var response = request.dispatcher().handle(inner);
        response.headers().items("Vary").forEach(request::dependsOn);
        return List.of(
                new WireJson.Numeral(Integer.toString(response.status())),
                response.content() instanceof Content.Bytes body ? new String(body.bytes(), UTF_8) : "");
    }
}
