package dev.reinhardt.tests.tasks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reinhardt.tasks.TaskQueue;
import dev.reinhardt.testkit.TestApp;
import dev.reinhardt.tests.support.OwnServer;
import dev.reinhardt.tests.support.Parallel;
import dev.reinhardt.tests.support.Relay;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import redis.clients.jedis.Jedis;

/** What needs a Redis that the test may pause and configure. */
class OwnRedisTest {
    @TempDir
    Path folder;

    @Test
    void aSlowServerIsWaitedForOnNoMoreConnectionsThanThePoolHas() throws Exception {
        try (var server = new OwnServer("redis", folder);
                var admin = new Jedis("127.0.0.1", server.port);
                var app = TestApp.of(List::of)
                        .set("cache.backend", "redis")
                        .set("redis.url", server.url())
                        .set("redis.timeout", "60s")
                        .set("redis.pool_size", 2)
                        .start()) {
            var cache = app.get(dev.reinhardt.cache.Cache.class);
            cache.put("a", 1, Duration.ofHours(1));

            admin.clientPause(1500); // Longer than the default timeout.

            assertThat(Parallel.run(8, _ -> cache.get("a", Integer.class))).containsOnly(Optional.of(1));
            assertThat(admin.clientList().lines()).hasSize(3);
        }
    }

    @Test
    void aUserWhoMayNotPublishStillQueuesAndRunsTasks() throws Exception {
        try (var server = new OwnServer("redis", folder);
                var admin = new Jedis("127.0.0.1", server.port)) {
            admin.aclSetUser("shop", "on", ">pw", "~*", "+@all", "resetchannels");
            try (var app = new Errands.Space("memory")
                            .project()
                            .set("tasks.url", server.url().replace("//", "//shop:pw@"))
                            .set("tasks.poll_interval", "20ms")
                            .start();
                    var _ = app.get(TaskQueue.class).startWorker()) {
                assertThat(app.get(TaskQueue.class)
                                .enqueue(Tasks.MAIL, new Errands.Note("a"))
                                .await(Duration.ofSeconds(60)))
                        .isEqualTo("sent a");
            }
        }
    }

    @Test
    void afterAFailoverThePoolLeavesTheOldPrimary() throws Exception {
        try (var old = new OwnServer("redis", folder.resolve("old"));
                var promoted = new OwnServer("redis", folder.resolve("new"));
                var address = new Relay(old.port);
                var admin = new Jedis("127.0.0.1", old.port);
                var app = new Errands.Space("memory")
                        .project()
                        .set("cache.backend", "redis")
                        .set("redis.url", "redis://127.0.0.1:" + address.port())
                        .set("tasks.url", "redis://127.0.0.1:" + address.port())
                        .start()) {
            var cache = app.get(dev.reinhardt.cache.Cache.class);
            List<Runnable> writes = List.of(
                    () -> {
                        cache.delete("a"); // A put alone would hide the failure.
                        cache.put("a", 1, Duration.ofHours(1));
                    },
                    () -> app.get(TaskQueue.class).enqueue(Tasks.MAIL, new Errands.Note("a")));
            Parallel.run(8, i -> {
                writes.get(i % 2).run();
                return i;
            });

            admin.replicaof("127.0.0.1", promoted.port);
            address.leadTo(promoted.port);
            writes.forEach(write -> assertThatThrownBy(write::run).hasMessageContaining("READONLY"));

            writes.forEach(Runnable::run);
            try (var primary = new Jedis("127.0.0.1", promoted.port)) {
                assertThat(primary.keys("*cache*")).hasSize(1);
                assertThat(primary.keys("*test-*")).isNotEmpty();
            }
        }
    }
}
