package dev.reinhardt.tasks;

import dev.reinhardt.core.ByteSize;
import dev.reinhardt.core.Default;
import dev.reinhardt.core.Secret;
import dev.reinhardt.core.internal.Durations;
import dev.reinhardt.settings.Description;
import dev.reinhardt.settings.Fragment;
import dev.reinhardt.settings.Profile;
import dev.reinhardt.settings.Report;
import dev.reinhardt.settings.Validated;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/** Where tasks are kept, and how workers run them. */
@Fragment("tasks")
public record TasksSettings(
        @Description(
                "The back end: `database`, `redis://…`, `amqp://…`, or for tests `memory`, `immediate` or `dummy`.")
        @Default("database")
        Secret url,

        @Description("How many tasks one worker runs at once.") @Default("4") @Min(1) @Max(Worker.MAX_CONCURRENCY)
        int concurrency,

        @Description("How soon after a worker's death its tasks run elsewhere.") @Default("30s")
        Duration lease,

        @Description("How often a worker looks for tasks that are due, or that it was not told of.") @Default("1s")
        Duration pollInterval,

        @Description("How long one attempt may take, unless its task says otherwise.") @Default("30m")
        Duration timeout,

        @Description("How long a stopping worker lets its tasks finish, before it puts them back.") @Default("30s")
        Duration drainTimeout,

        @Description("How long a task is kept after success or cancellation. A failure stays until it is deleted.")
        @Default("1d")
        Duration keepResults,

        @Description("The largest result, and the largest payload or sum of a chain's, as JSON. At most 4MiB.")
        @Default("1MiB")
        ByteSize maxPayload,

        @Description("Whether `runserver` runs a worker too.") @Default("true")
        boolean inProcess,

        @Description("What every key on Redis starts with.") @Default("reinhardt:tasks:")
        String redisPrefix,

        RetryPolicy retry,

        @Description("Replaces `tasks.retry` for the queue of that name.")
        Map<String, RetryPolicy> queueRetry,

        RabbitSettings rabbitmq)
        implements Validated {
    /** How tasks travel through RabbitMQ. */
    public record RabbitSettings(
            @Description("What the name and routing key of each of the broker's queues start with.")
            @Default("reinhardt")
            String queue,

            @Description("A topic exchange to publish to. Empty is the broker's default one.") @Default("")
            String exchange,

            @Description("How many messages of a queue a worker holds. By default its concurrency.")
            Optional<@Min(1) @Max(65_535) Integer> prefetch,

            @Description("Whether the broker writes messages to disk.") @Default("true")
            boolean persistent,

            @Description("Where the tasks and their states are kept: `database`, `redis://…` or `memory`.")
            @Default("database")
            Secret metadata) {}

    @Override
    public void validate(Profile profile, Report report) {
        if (!url.reveal().matches("database|memory|immediate|dummy|(redis|amqp)s?://.+")) {
            report.error(
                    "url",
                    "names no back end.",
                    "Write database, redis://host:6379/0, amqp://host:5672, memory, immediate or dummy.");
        }
        if (!rabbitmq.metadata.reveal().matches("database|memory|rediss?://.+")) {
            report.error("rabbitmq.metadata", "names no store.", "Write database, redis://host:6379/0 or memory.");
        }
        if (maxPayload.bytes() > 4 << 20) {
            report.error(
                    "max_payload",
                    "is more than a database takes in one write.",
                    "Give at most 4MiB, and keep larger values elsewhere.");
        }
        requireWithinAYear(report, "lease", lease, Duration.ofMillis(300));
        requireWithinAYear(report, "poll_interval", pollInterval, Duration.ofMillis(10));
        requireWithinAYear(report, "timeout", timeout, Duration.ofMillis(1));
        requireWithinAYear(report, "drain_timeout", drainTimeout, Duration.ZERO);
        requireWithinAYear(report, "keep_results", keepResults, Duration.ofSeconds(1));
    }

    private static void requireWithinAYear(Report report, String key, Duration value, Duration min) {
        if (value.compareTo(min) < 0 || value.toDays() > 366) {
            report.error(key, "is out of range.", "Give a time from " + Durations.format(min) + " to 366d.");
        }
    }
}
