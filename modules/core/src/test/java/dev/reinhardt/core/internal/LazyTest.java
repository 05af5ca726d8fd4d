package dev.reinhardt.core.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.Executors;
import java.util.concurrent.Phaser;
import org.junit.jupiter.api.Test;

class LazyTest {
    @Test
    void twoThreadsThatBothWorkItOutGetTheSameValue() throws Exception {
        var both = new Phaser(2);
        var lazy = new Lazy<>(() -> {
            both.arriveAndAwaitAdvance();
            return new Object();
        });

        try (var threads = Executors.newVirtualThreadPerTaskExecutor()) {
            var other = threads.submit(lazy::get);

            assertThat(lazy.get()).isSameAs(other.get()).isSameAs(lazy.get());
        }
    }
}
