package peer;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.task.TaskInstance;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.IntStream;

/** Prints how many empty tasks a second it drains, the last of six times. */
public final class OnDbScheduler {
    public static void main(String[] arguments) throws Exception {
        int count = Rows.setting("TASKS");
        var task = Tasks.oneTime("empty").execute((_, _) -> {});
        try (var pool = Rows.pool();
                var connection = java.sql.DriverManager.getConnection(pool.getJdbcUrl());
                var statement = connection.createStatement()) {
            statement.execute("""
                    CREATE TABLE IF NOT EXISTS scheduled_tasks (task_name text, task_instance text, task_data bytea, execution_time timestamptz NOT NULL,
                        picked boolean NOT NULL, picked_by text, last_success timestamptz, last_failure timestamptz, consecutive_failures int,
                        last_heartbeat timestamptz, version bigint NOT NULL, priority smallint, PRIMARY KEY (task_name, task_instance));
                    CREATE INDEX IF NOT EXISTS execution_time_idx ON scheduled_tasks (execution_time);
                    CREATE INDEX IF NOT EXISTS last_heartbeat_idx ON scheduled_tasks (last_heartbeat)""");
            double rate = 0;
            for (int run = 0; run < 6; run++) {
                var scheduler = Scheduler.create(pool, task)
                        .threads(Rows.setting("CONCURRENCY"))
                        .pollUsingLockAndFetch(0.5, 3.0)
                        .pollingInterval(Duration.ofSeconds(1))
                        .build();
                statement.execute("TRUNCATE scheduled_tasks");
                scheduler.scheduleBatch(
                        IntStream.range(0, count)
                                .<TaskInstance<?>>mapToObj(i -> task.instance("" + i))
                                .toList(),
                        Instant.now());
                statement.execute("VACUUM ANALYZE scheduled_tasks");
                long start = System.nanoTime();
                scheduler.start();
                for (boolean left = true; left; Thread.sleep(20)) {
                    try (var row = statement.executeQuery(
                            "SELECT 1 FROM scheduled_tasks ORDER BY execution_time DESC LIMIT 1")) {
                        left = row.next();
                    }
                }
                rate = count * 1e9 / (System.nanoTime() - start);
                scheduler.stop();
            }
            System.out.println("Result: " + rate);
        }
    }
}
