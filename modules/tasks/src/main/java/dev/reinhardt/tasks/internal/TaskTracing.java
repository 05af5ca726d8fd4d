package dev.reinhardt.tasks.internal;

import java.util.Map;

/** Carries a trace and a viewer from where a task is enqueued to where it runs. */
public interface TaskTracing {
    default Map<String, String> context() {
        return Map.of();
    }

    default <T> T continued(String name, Map<String, String> context, ScopedValue.CallableOp<T, Exception> work)
            throws Exception {
        return work.call();
    }
}
