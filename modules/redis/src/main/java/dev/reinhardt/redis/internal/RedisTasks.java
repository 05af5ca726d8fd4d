package dev.reinhardt.redis.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import dev.reinhardt.core.errors.ReinhardtException;
import dev.reinhardt.core.internal.Subscriber;
import dev.reinhardt.tasks.TaskError;
import dev.reinhardt.tasks.TaskException;
import dev.reinhardt.tasks.TaskState;
import dev.reinhardt.tasks.backend.StoredTask;
import dev.reinhardt.tasks.backend.TaskBackend;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Gatherers;
import java.util.stream.Stream;
import redis.clients.jedis.JedisPubSub;
import redis.clients.jedis.exceptions.JedisNoScriptException;

/** Keeps tasks on Redis. Every operation is one call of the script {@code tasks.lua}, which says how they are laid out. */
final class RedisTasks implements TaskBackend {
    /** A script holds up the whole server, so it gets few tasks at a time. */
    private static final int BATCH = 500;

    private static final int FIELDS = 15;

    private final RedisConnections redis;
    private final String prefix;
    private final String script;
    private volatile String scriptHash = "0".repeat(40);

    RedisTasks(RedisConnections redis, String prefix) {
        this.redis = redis;
        this.prefix = prefix;
        try (var in = requireNonNull(RedisTasks.class.getResourceAsStream("tasks.lua"))) {
            script = new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public List<UUID> add(List<StoredTask> tasks) {
        return batched("add", tasks, RedisTasks::fields).stream()
                .map(UUID::fromString)
                .toList();
    }

    @Override
    public List<StoredTask> find(Collection<UUID> ids) {
        return tasks(batched("find", List.copyOf(ids), Stream::of));
    }

    @Override
    public Set<UUID> replace(List<Change> changes) {
        return batched("replace", changes, change -> Stream.concat(Stream.of(change.revision()), fields(change.task())))
                .stream()
                .map(UUID::fromString)
                .collect(toSet());
    }

    @Override
    public Set<UUID> delete(List<StoredTask> tasks) {
        return batched("delete", tasks, task -> Stream.of(task.id(), task.revision())).stream()
                .map(UUID::fromString)
                .collect(toSet());
    }

    @Override
    public List<StoredTask> due(Instant now, int limit) {
        return tasks(call("due", Stream.of(now.toEpochMilli(), limit)));
    }

    @Override
    public Feed feed(List<String> queues, int concurrency, Runnable wake) {
        var subscriber = new Subscriber("tasks", "hear of new tasks from Redis", () -> {
            redis.subscribe(
                    prefix + "wake",
                    new JedisPubSub() {
                        @Override
                        public void onMessage(String channel, String queue) {
                            if (queues.contains(queue)) {
                                wake.run();
                            }
                        }

                        @Override
                        public void onSubscribe(String channel, int channels) {
                            wake.run();
                        }
                    },
                    Duration.ZERO);
            return true;
        });
        return new Feed() {
            @Override
            public List<StoredTask> claim(String queue, int limit, Lease lease) {
                return tasks(call(
                        "claim",
                        Stream.of(
                                queue,
                                limit,
                                lease.worker(),
                                lease.start().toEpochMilli(),
                                lease.end().toEpochMilli())));
            }

            @Override
            public void close() {
                subscriber.close();
            }
        };
    }

    @Override
    public List<StoredTask> latest(TaskState state, int offset, int limit) {
        return tasks(call("latest", Stream.of(state, offset, (long) offset + limit - 1)));
    }

    @Override
    public long count(TaskState state, Instant from, Instant until) {
        return Long.parseLong(call("count", Stream.of(state, from.toEpochMilli(), until.toEpochMilli()))
                .getFirst());
    }

    @Override
    public List<Count> counts() {
        return call("counts", Stream.empty()).stream()
                .gather(Gatherers.windowFixed(2))
                .map(pair -> {
                    var name = pair.getFirst().split(" ", 2);
                    return new Count(name[1], TaskState.valueOf(name[0]), Long.parseLong(pair.getLast()));
                })
                .toList();
    }

    @Override
    public void close() {
        redis.close();
    }

    private <T> List<String> batched(String operation, List<T> items, Function<T, Stream<Object>> arguments) {
        return items.stream()
                .gather(Gatherers.windowFixed(BATCH))
                .flatMap(batch -> call(operation, batch.stream().flatMap(arguments)).stream())
                .toList();
    }

    private List<String> call(String operation, Stream<Object> given) {
        var arguments = Stream.concat(Stream.of(prefix, operation), given)
                .map(Object::toString)
                .toList();
        try {
            return redis
                    .call(client -> {
                        try {
                            return (List<?>) client.evalsha(scriptHash, List.of(), arguments);
                        } catch (JedisNoScriptException e) {
                            scriptHash = client.scriptLoad(script);
                            return (List<?>) client.evalsha(scriptHash, List.of(), arguments);
                        }
                    })
                    .stream()
                    .map(String::valueOf)
                    .toList();
        } catch (ReinhardtException e) {
            throw new TaskException.QueueFault(e.getMessage(), e);
        }
    }

    private static Stream<Object> fields(StoredTask task) {
        var due = task.due();
        var error = task.error();
        return Stream.of(
                task.id(),
                task.name(),
                task.queue(),
                task.priority(),
                task.state(),
                task.ready() ? "1" : "",
                due == null ? "" : due.toEpochMilli(),
                task.changed().toEpochMilli(),
                task.revision(),
                task.attempts(),
                task.worker(),
                requireNonNullElse(task.uniqueKey(), ""),
                error == null ? "" : error.kind(),
                error == null ? "" : error.details(),
                task.document());
    }

    private static List<StoredTask> tasks(List<String> fields) {
        return fields.stream()
                .gather(Gatherers.windowFixed(FIELDS))
                .map(RedisTasks::task)
                .toList();
    }

    private static StoredTask task(List<String> field) {
        return new StoredTask(
                UUID.fromString(field.get(0)),
                field.get(1),
                field.get(2),
                Integer.parseInt(field.get(3)),
                TaskState.valueOf(field.get(4)),
                !field.get(5).isEmpty(),
                field.get(6).isEmpty() ? null : Instant.ofEpochMilli(Long.parseLong(field.get(6))),
                Instant.ofEpochMilli(Long.parseLong(field.get(7))),
                Long.parseLong(field.get(8)),
                Integer.parseInt(field.get(9)),
                field.get(10),
                field.get(11).isEmpty() ? null : field.get(11),
                field.get(12).isEmpty() ? null : new TaskError(TaskError.Kind.valueOf(field.get(12)), field.get(13)),
                field.get(14));
    }
}
