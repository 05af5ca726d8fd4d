package dev.reinhardt.rabbitmq.internal;

import dev.reinhardt.tasks.TasksSettings;
import dev.reinhardt.tasks.backend.TaskBackend;
import dev.reinhardt.tasks.internal.BackendProvider;
import java.util.function.Function;

/** Opens the back end for {@code amqp://} URLs. */
public final class RabbitTasksProvider implements BackendProvider {
    /** Called by the service loader. */
    public RabbitTasksProvider() {}

    @Override
    public String scheme() {
        return "amqp";
    }

    @Override
    public TaskBackend open(String url, TasksSettings settings, Function<String, TaskBackend> others) {
        return new RabbitTasks(
                new Broker(url, settings.rabbitmq()),
                others.apply(settings.rabbitmq().metadata().reveal()),
                settings);
    }
}
