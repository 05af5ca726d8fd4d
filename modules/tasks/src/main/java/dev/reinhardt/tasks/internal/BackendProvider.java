package dev.reinhardt.tasks.internal;

import dev.reinhardt.tasks.TasksSettings;
import dev.reinhardt.tasks.backend.TaskBackend;
import java.util.function.Function;

/** A back end on another server. The redis and rabbitmq modules provide these, so that nothing else needs their libraries. */
public interface BackendProvider {
    /** What its URLs start with. */
    String scheme();

    /** Nothing connects until it is used. {@code others} opens another back end by its URL. */
    TaskBackend open(String url, TasksSettings settings, Function<String, TaskBackend> others);
}
