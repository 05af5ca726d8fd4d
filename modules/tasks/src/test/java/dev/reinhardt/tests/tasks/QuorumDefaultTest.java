package dev.reinhardt.tests.tasks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reinhardt.tasks.TaskQueue;
import dev.reinhardt.tests.support.OwnServer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A broker of the test's own, with a vhost that makes quorum queues unless it is told otherwise. */
class QuorumDefaultTest {
    @Test
    void theQueuesAreClassicAndThoseOfTheFirstReleaseStillOpen(@TempDir Path folder) throws Exception {
        try (var server = new OwnServer("rabbitmq", folder)) {
            server.control("add_vhost", "quorate", "--default-queue-type", "quorum");
            server.control("set_permissions", "-p", "quorate", "guest", ".*", ".*", ".*");
            var factory = new com.rabbitmq.client.ConnectionFactory();
            factory.setUri(server.url());
            try (var connection = factory.newConnection();
                    var channel = connection.createChannel()) {
                channel.queueDeclare("shop.mail", true, false, false, Map.of("x-max-priority", 9));
            }

            for (var vhost : List.of("", "/quorate")) {
                try (var app = new Errands.Space("memory")
                        .project()
                        .set("tasks.url", server.url() + vhost)
                        .set("tasks.rabbitmq.queue", "shop")
                        .set("tasks.rabbitmq.metadata", "memory")
                        .start()) {
                    app.get(TaskQueue.class).enqueue(Tasks.MAIL, new Errands.Note("a"));
                }
                assertThat(server.control(
                                "list_queues", "-p", vhost.isEmpty() ? "/" : "quorate", "name", "type", "messages"))
                        .contains("shop.mail\tclassic\t1");
            }
        }
    }
}
