package dev.reinhardt.live.internal.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reinhardt.core.internal.Digests;
import dev.reinhardt.db.internal.changes.Observation;
import dev.reinhardt.http.Attribute;
import dev.reinhardt.http.Content;
import dev.reinhardt.http.Dispatcher;
import dev.reinhardt.http.Handler;
import dev.reinhardt.http.Request;
import dev.reinhardt.http.Response;
import dev.reinhardt.http.internal.Replay;
import dev.reinhardt.live.internal.bus.Notices;
import dev.reinhardt.live.internal.watch.Job;
import dev.reinhardt.live.internal.watch.Outcome;
import dev.reinhardt.middleware.security.Csrf;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * A visitor's request as a live query. Each run passes the project's middleware, guards and row policies anew.
 *
 * @param wanted what is taken from the answer
 */
record Rerun(Dispatcher dispatcher, Replay replay, Wanted wanted, long maxBytes) implements Job<Rerun.Answer> {
    private static final Attribute<Run> RUN = Attribute.named("live run");

    enum Wanted {
        /** What the handler gave to one of our streams. */
        STREAM,
        /** The result of a server function. */
        BODY,
        /** The live fragments of a page, as JSON. */
        FRAGMENTS
    }

    /** @param routed whether any route has its path and method */
    record Answer(int status, String text, boolean routed) {
        Answer(int status, String text) {
            this(status, text, true);
        }

        /** A browser without a login is redirected. */
        boolean isRefusal() {
            return status == 401 || status == 403 || status / 100 == 3;
        }
    }

    /** What a handler can leave for the run that it is part of. */
    static final class Run implements Replay.Watched {
        final Map<String, List<String>> fragments = new LinkedHashMap<>();

        @Nullable
        String streamed;

        private final Observation observation;
        private final boolean repeat;

        private Run(Observation observation, boolean repeat) {
            this.observation = observation;
            this.repeat = repeat;
        }

        static Optional<Run> of(Request request) {
            return request.get(RUN);
        }

        @Override
        public boolean isRepeat() {
            return repeat;
        }

        @Override
        public Response handle(Handler handler, Request request) throws Exception {
            return observation.refusingWrites(() -> handler.handle(request));
        }
    }

    @Override
    public Outcome<Answer> run(Observation observation, boolean repeat) {
        var request = replay.request();
        // A stream's own request has been counted, and this only repeats it.
        var run = new Run(observation, repeat || wanted == Wanted.STREAM);
        request.set(Replay.WATCHED, run);
        request.set(RUN, run);
        Csrf.waive(request, false); // No browser has sent it.
        var answer = answer(dispatcher.handle(request), run);
        answer = new Answer(answer.status, answer.text, request.route().isPresent());
        var bytes = answer.text.getBytes(UTF_8);
        if (bytes.length > maxBytes) {
            LoggerFactory.getLogger("dev.reinhardt.live")
                    .error(
                            "The live result of {} has {} bytes. Send less, or raise live.max_result.",
                            request,
                            bytes.length);
            answer = new Answer(500, "{\"detail\":\"The result is too large to be live.\"}");
        }
        if (!repeat && answer.status == 200 && wanted != Wanted.STREAM) {
            observation.warnIfNothingIsLive();
        }
        // The text of an error has the id of its request, which differs each time.
        return new Outcome<>(
                answer, answer.status == 200 ? Digests.hex(bytes) : answer.status, Outcome.State.of(answer.status));
    }

    private Answer answer(Response response, Run run) {
        if (wanted == Wanted.FRAGMENTS) {
            return new Answer(
                    response.status(), response.status() == 200 ? Notices.JSON.writeValueAsString(run.fragments) : "");
        }
        if (wanted == Wanted.STREAM && response.status() < 300) {
            // A handler that no longer gives the stream has refused it in its own way.
            return run.streamed == null ? new Answer(403, "") : new Answer(200, run.streamed);
        }
        return new Answer(
                response.status(),
                response.content() instanceof Content.Bytes body ? new String(body.bytes(), UTF_8) : "");
    }
}
