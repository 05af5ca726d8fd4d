package dev.reinhardt.pages;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.pages.wire.Codec;
import dev.reinhardt.pages.wire.WireJson;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A call of a server function, which has not been sent. The methods of the generated class {@code Server} make these. Immutable. */
public final class Call<R extends @Nullable Object> {
    private static final String UNREACHED = "The server could not be reached. Try again.";

    private final String function;
    private final String arguments;
    private final Codec<R> result;

    public Call(String function, Map<String, @Nullable Object> arguments, Codec<R> result) {
        this.function = function;
        this.arguments = WireJson.write(arguments);
        this.result = result;
    }

    /** Neither handler runs if the component has gone meanwhile. */
    public void send(Consumer<R> onResult, Consumer<ServerError> onError) {
        var scope = Scope.current();
        scope.host.call(
                function,
                arguments,
                (status, body) -> scope.handle(
                        () -> outcome(status, body, onResult, onError).run()));
    }

    /** Gives what stops it. An answer that is the same as the one before is left out. */
    Runnable watch(Scope scope, Consumer<R> onResult, Consumer<ServerError> onError) {
        var last = new String[] {""};
        return scope.host.watch(function, arguments, (status, body) -> {
            if (!last[0].equals(status + body)) {
                last[0] = status + body;
                scope.handle(() -> outcome(status, body, onResult, onError).run());
            }
        });
    }

    public Codec<R> result() {
        return result;
    }

    /** Such as <code>vote {"choice":3}</code>. */
    @Override
    public String toString() {
        return function + " " + arguments;
    }

    private Runnable outcome(int status, String body, Consumer<R> onResult, Consumer<ServerError> onError) {
        try {
            if (status == 200) {
                R value = result.read(WireJson.read(body));
                return () -> onResult.accept(value);
            }
            var error = status == 0 || status == 502 || status == 503 || status == 504
                    ? new ServerError.Network(UNREACHED)
                    : error(status, (Map<?, ?>) requireNonNull(WireJson.read(body)));
            return () -> onError.accept(error);
        } catch (RuntimeException e) {
            return () ->
                    onError.accept(new ServerError.Network("The server's answer could not be read. Reload the page."));
        }
    }

    private static ServerError error(int status, Map<?, ?> problem) {
        var message = String.valueOf(problem.get("detail"));
        if (problem.get("errors") instanceof List<?> errors) {
            var fields = new LinkedHashMap<String, List<String>>();
            for (var error : errors) {
                var fault = (Map<?, ?>) error;
                fields.computeIfAbsent(String.valueOf(fault.get("field")), _ -> new ArrayList<>())
                        .add(String.valueOf(fault.get("message")));
            }
            return new ServerError.Validation(message, fields);
        }
        return status == 401 || status == 403
                ? new ServerError.Permission(message)
                : new ServerError.Application(status, message);
    }
}
