package dev.reinhardt.rabbitmq.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.rabbitmq.client.Channel;
import com.rabbitmq.client.DeliverCallback;
import com.rabbitmq.client.ShutdownSignalException;
import dev.reinhardt.core.internal.Conversions;
import dev.reinhardt.core.internal.Subscriber;
import dev.reinhardt.tasks.backend.StoredTask;
import dev.reinhardt.tasks.backend.TaskBackend;
import java.io.IOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * One worker's consumers. A message is acknowledged when its attempt ends, so the prefetch bounds what a worker holds. If the
 * broker gives up on a slow one, the task keeps its lease, and the message that comes again is dropped.
 */
final class RabbitFeed implements TaskBackend.Feed {
    /** A delivery. One that is not ours has no id. */
    private record Message(Optional<UUID> id, Channel channel, long tag) {
        void acknowledge() {
            try {
                channel.basicAck(tag, false);
            } catch (IOException | ShutdownSignalException e) {
                // The channel has closed, so the message comes again, and is dropped then.
            }
        }
    }

    private final TaskBackend store;
    private final TaskBackend.Feed direct;
    private final Duration pollInterval;
    private final Runnable wake;
    private final Consumer<RabbitFeed> onClose;
    private final Subscriber subscriber;
    private final Map<String, Queue<Message>> arrived = new HashMap<>();
    private final Map<String, Long> nextLook = new HashMap<>();
    private final Map<UUID, Message> held = new ConcurrentHashMap<>();

    RabbitFeed(
            Broker broker,
            TaskBackend store,
            List<String> queues,
            int prefetch,
            Duration pollInterval,
            Runnable wake,
            Consumer<RabbitFeed> onClose) {
        this.store = store;
        this.pollInterval = pollInterval;
        this.wake = wake;
        this.onClose = onClose;
        this.direct = store.feed(queues, prefetch, () -> {});
        queues.forEach(queue -> arrived.put(queue, new ConcurrentLinkedQueue<>()));
        this.subscriber = new Subscriber("tasks", "hear of new tasks from RabbitMQ", () -> {
            consume(broker, prefetch);
            return true;
        });
    }

    private void consume(Broker broker, int prefetch) throws Exception {
        var channel = broker.connect();
        try {
            var ended = new CountDownLatch(1);
            channel.addShutdownListener(_ -> ended.countDown());
            channel.basicQos(prefetch);
            for (var queue : arrived.entrySet()) {
                DeliverCallback receive = (_, delivery) -> {
                    var id = Conversions.require(UUID.class).parse(new String(delivery.getBody(), UTF_8));
                    queue.getValue()
                            .add(new Message(id, channel, delivery.getEnvelope().getDeliveryTag()));
                    wake.run();
                };
                channel.basicConsume(broker.declare(channel, queue.getKey()), false, receive, _ -> ended.countDown());
            }
            ended.await();
            throw new IOException(
                    channel.isOpen()
                            ? "Its queue was deleted"
                            : channel.getCloseReason().getMessage());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            boolean closing = Thread.interrupted();
            Broker.disconnect(channel);
            arrived.values().forEach(Queue::clear);
            if (closing) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /**
     * Once in each poll interval it asks the store first, and goes on asking while that has tasks and the broker has none. So
     * a task whose message was lost, or never sent, runs all the same.
     */
    @Override
    public List<StoredTask> claim(String queue, int limit, TaskBackend.Lease lease) {
        var messages = requireNonNull(arrived.get(queue));
        long now = System.nanoTime();
        if (now - nextLook.getOrDefault(queue, now) >= 0) {
            var found = direct.claim(queue, limit, lease);
            nextLook.put(queue, !found.isEmpty() && messages.isEmpty() ? now : now + pollInterval.toNanos());
            if (!found.isEmpty()) {
                wake.run(); // There may be room for messages too.
                return found;
            }
        }
        var taken = Stream.generate(messages::poll)
                .limit(limit)
                .takeWhile(Objects::nonNull)
                .toList();
        try {
            return taken.isEmpty() ? List.of() : claim(taken, queue, lease);
        } catch (RuntimeException e) {
            messages.addAll(taken);
            throw e;
        }
    }

    private List<StoredTask> claim(List<Message> messages, String queue, TaskBackend.Lease lease) {
        var ids = messages.stream()
                .flatMap(message -> message.id.stream())
                .distinct()
                .toList();
        var changes = store.find(ids).stream()
                .filter(task -> task.ready() && task.queue().equals(queue))
                .sorted(Comparator.comparingInt((StoredTask task) -> -task.priority())
                        .thenComparing(StoredTask::id))
                .map(task -> new TaskBackend.Change(task.revision(), task.claimed(lease)))
                .toList();
        var won = changes.isEmpty() ? Set.<UUID>of() : store.replace(changes);
        for (var message : messages) {
            if (message.id.filter(won::contains).isEmpty() || held.putIfAbsent(message.id.get(), message) != null) {
                message.acknowledge();
                wake.run();
            }
        }
        return changes.stream()
                .map(TaskBackend.Change::task)
                .filter(task -> won.contains(task.id()))
                .toList();
    }

    void acknowledge(UUID id) {
        Optional.ofNullable(held.remove(id)).ifPresent(Message::acknowledge);
    }

    @Override
    public void pause() {
        subscriber.close();
    }

    @Override
    public void close() {
        subscriber.close();
        direct.close();
        onClose.accept(this);
    }
}
