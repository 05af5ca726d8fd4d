package dev.reinhardt.live.internal.web;

import dev.reinhardt.core.Default;
import dev.reinhardt.core.errors.AuthorizationException;
import dev.reinhardt.core.errors.BadRequestException;
import dev.reinhardt.core.signals.Subscription;
import dev.reinhardt.http.Request;
import dev.reinhardt.http.Response;
import dev.reinhardt.http.Route;
import dev.reinhardt.http.internal.Relays;
import dev.reinhardt.http.internal.Replay;
import dev.reinhardt.live.internal.bus.Notices;
import dev.reinhardt.middleware.security.CsrfExempt;
import jakarta.validation.constraints.Size;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** The one stream that carries all the live parts of a page. The browser opens it anew when its parts change. */
public record PageStream(Supplier<Streams> streams) {
    public static final String PATH = "/_live/";

    private static final int MAX_PARTS = 100;
    private static final Pattern FUNCTION = Pattern.compile("[a-zA-Z]\\w{0,200}");
    private static final Pattern TARGET = Pattern.compile("/[!-~]{0,4000}");

    /** The fragments of the page at a URL, or a call of a server function. */
    record Part(
            @Default("") String url,
            @Default("") String function,
            @Default("") String arguments) {}

    record Wishes(@Size(min = 1, max = MAX_PARTS) List<Part> parts) {}

    /** @param last whether the part is no longer followed */
    record Update(int part, int status, String body, boolean last) {}

    /** It has no token, which would expire under a page that stays open. Only JSON is taken, so a browser always names its origin. */
    public Route route() {
        return Route.of("POST", PATH, this::open).marked(CsrfExempt.class).marked(Relays.class);
    }

    private Response open(Request request) {
        if (request.header("Origin").filter(origin -> !request.trusts(origin)).isPresent()
                && !request.header("Sec-Fetch-Site").equals(Optional.of("same-origin"))) {
            throw new AuthorizationException(
                    "Only this site's own pages may follow its live parts. Add the origin to http.trusted_origins.");
        }
        var replays = request.json(Wishes.class).parts.stream()
                .map(part -> replay(request, part))
                .toList();
        streams.get().watchers().requireRoom(replays.size());
        return Response.events(events -> {
            try (var visit = new Visit<Update>(streams.get(), request)) {
                int open = replays.size();
                var followed = new ArrayList<Subscription>();
                for (int i = 0; i < replays.size(); i++) {
                    followed.add(follow(visit, i, replays.get(i)));
                }
                for (var next = visit.mailbox.take();
                        next.isPresent();
                        next = open == 0 ? Optional.empty() : visit.mailbox.take()) {
                    events.send(Notices.JSON.writeValueAsString(next.get()));
                    if (next.get().last) {
                        followed.get(next.get().part).close();
                        open--;
                    } else if (next.get().status == 429) {
                        return; // The browser asks again later, and that is counted again.
                    }
                }
            }
        });
    }

    /** A later refusal only ends the stream. The browser may have newer cookies than this request, and asks again with those. */
    private static Subscription follow(Visit<Update> visit, int part, Replay replay) {
        var throttled = new AtomicBoolean();
        var following = visit.follow(
                replay, replay.body().isEmpty() ? Rerun.Wanted.FRAGMENTS : Rerun.Wanted.BODY, (answer, first) -> {
                    if (answer.isRefusal() && !first) {
                        visit.mailbox.close();
                    } else if (!throttled.getAndSet(answer.status() == 429)) {
                        boolean hopeless = first && (answer.status() == 400 || !answer.routed());
                        visit.mailbox.put(
                                part, new Update(part, answer.status(), answer.text(), answer.isRefusal() || hopeless));
                    }
                });
        if (throttled.get()) {
            following.close();
        }
        return following;
    }

    private static Replay replay(Request request, Part part) {
        if (FUNCTION.matcher(part.function).matches() && !part.arguments.isEmpty()) {
            return Replay.of(
                    request,
                    "POST",
                    request.pathPrefix() + "/api/server_fn/" + part.function,
                    "application/json",
                    part.arguments);
        }
        if (TARGET.matcher(part.url).matches()) {
            return Replay.of(request, "GET", part.url, "text/html", "");
        }
        throw new BadRequestException("A live part needs the path of a page, or a server function with its arguments.");
    }

    /** Notes a fragment for the run that this request is, if it is one. */
    public static void printed(Request request, String name, String digest, String markup) {
        Rerun.Run.of(request).ifPresent(run -> run.fragments.put(name, List.of(digest, markup)));
    }
}
