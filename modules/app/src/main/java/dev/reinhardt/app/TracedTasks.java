package dev.reinhardt.app;

import dev.reinhardt.middleware.observe.Tracing;
import dev.reinhardt.tasks.internal.TaskTracing;
import java.util.Map;

/** Gives each attempt at a task a span, under that of the request which enqueued it. */
record TracedTasks(Tracing tracing) implements TaskTracing {
    @Override
    public Map<String, String> context() {
        return tracing.context();
    }

    @Override
    public <T> T continued(String name, Map<String, String> context, ScopedValue.CallableOp<T, Exception> work)
            throws Exception {
        return tracing.continued(name, context, work);
    }
}
