package dev.reinhardt.middleware.observe;

import dev.reinhardt.core.internal.Activity;
import dev.reinhardt.core.internal.Internal;
import dev.reinhardt.http.Middleware;
import dev.reinhardt.http.Next;
import dev.reinhardt.http.Request;
import dev.reinhardt.http.Response;
import io.opentelemetry.api.OpenTelemetry;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.api.trace.propagation.W3CTraceContextPropagator;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.propagation.TextMapGetter;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.MDC;

/** Makes an OpenTelemetry span of each request, under the W3C context of its headers, with a child for each SQL statement. */
public final class Tracing implements Middleware {
    private static final TextMapGetter<Map<String, String>> CARRIER = new TextMapGetter<>() {
        @Override
        @SuppressWarnings("deprecation")
        public Iterable<String> keys(Map<String, String> fields) {
            return fields.keySet();
        }

        @Override
        public @Nullable String get(@Nullable Map<String, String> fields, String name) {
            return fields == null ? null : fields.get(name);
        }
    };

    private final Tracer tracer;

    private Tracing(Tracer tracer) {
        this.tracer = tracer;
    }

    public static Tracing create(OpenTelemetry telemetry) {
        return new Tracing(telemetry.getTracer("dev.reinhardt"));
    }

    @Override
    public Response process(Request request, Next next) {
        var fields = new HashMap<String, String>();
        W3CTraceContextPropagator.getInstance()
                .fields()
                .forEach(name -> request.header(name).ifPresent(value -> fields.put(name, value)));
        var method = Labels.method(request);
        var span = tracer.spanBuilder(method)
                .setSpanKind(SpanKind.SERVER)
                .setParent(W3CTraceContextPropagator.getInstance().extract(Context.root(), fields, CARRIER))
                .setAttribute("http.request.method", method)
                .setAttribute("client.address", request.clientAddress().getHostAddress())
                .startSpan();
        try (var _ = span.makeCurrent();
                var _ = MDC.putCloseable("trace_id", span.getSpanContext().getTraceId())) {
            var response = Activity.observed(this::statement, () -> next.handle(request));
            request.route()
                    .ifPresent(route ->
                            span.updateName(method + " " + route.path()).setAttribute("http.route", route.path()));
            span.setAttribute("http.response.status_code", response.status());
            if (response.status() >= 500) {
                span.setStatus(StatusCode.ERROR);
                response.error().ifPresent(span::recordException);
            }
            return response;
        } finally {
            span.end();
        }
    }

    /** The W3C fields of the current span, for work that continues elsewhere. */
    @Internal
    public Map<String, String> context() {
        var fields = new HashMap<String, String>();
        W3CTraceContextPropagator.getInstance()
                .inject(Context.current(), fields, (_, name, value) -> fields.put(name, value));
        return fields;
    }

    /** Runs work that a request left behind, such as a task, in a span under that request's {@link #context}. */
    @Internal
    public <T, X extends Exception> T continued(
            String name, Map<String, String> context, ScopedValue.CallableOp<T, X> work) throws X {
        var span = tracer.spanBuilder(name)
                .setSpanKind(SpanKind.CONSUMER)
                .setParent(W3CTraceContextPropagator.getInstance().extract(Context.root(), context, CARRIER))
                .startSpan();
        try (var _ = span.makeCurrent()) {
            return Activity.observed(this::statement, work);
        } catch (Exception e) {
            span.setStatus(StatusCode.ERROR).recordException(e);
            throw e;
        } finally {
            span.end();
        }
    }

    @SuppressWarnings("UnusedVariable") // The signature of an observer.
    private Consumer<Optional<Throwable>> statement(String sql, String engine, Runnable cancel) {
        var span = tracer.spanBuilder(sql.split("\\s", 2)[0])
                .setSpanKind(SpanKind.CLIENT)
                .setAttribute("db.system.name", engine.toLowerCase(Locale.ROOT))
                .setAttribute("db.query.text", sql)
                .startSpan();
        return failure -> {
            failure.ifPresent(_ -> span.setStatus(StatusCode.ERROR));
            span.end();
        };
    }
}
