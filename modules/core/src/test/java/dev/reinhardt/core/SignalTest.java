package dev.reinhardt.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reinhardt.core.signals.Interceptor;
import dev.reinhardt.core.signals.Receiver;
import dev.reinhardt.core.signals.ReceiverFailure;
import dev.reinhardt.core.signals.Signal;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class SignalTest {
    private final Signal<String> signal = Signal.create("greeting");
    private final List<String> seen = new CopyOnWriteArrayList<>();

    @Test
    void higherPrioritiesRunFirstAndEqualOnesInOrderOfConnection() {
        signal.connect(_ -> seen.add("first"));
        signal.connect(Receiver.<String>of(_ -> seen.add("last")).priority(Integer.MIN_VALUE));
        signal.connect(_ -> seen.add("second"));
        signal.connect(Receiver.<String>of(_ -> seen.add("urgent")).priority(5));
        signal.send("x");
        assertThat(seen).containsExactly("urgent", "first", "second", "last");
    }

    @Test
    void aSenderFilterTakesOnlyThatSender() {
        signal.connect(Receiver.<String>of(seen::add).from("shop"));
        signal.send("nobody's");
        signal.send("blog", "the blog's");
        signal.send("shop", "the shop's");
        assertThat(seen).containsExactly("the shop's");
    }

    @Test
    void closingASubscriptionDisconnectsOnlyThatOne() {
        var receiver = Receiver.<String>of(seen::add);
        var first = signal.connect(receiver);
        signal.connect(receiver);
        first.close();
        first.close();
        signal.send("x");
        assertThat(seen).containsExactly("x");
    }

    @Test
    void aPlainSendStopsAtAFailureAndARobustOneGoesOn() {
        var boom = new IllegalStateException("boom");
        signal.connect(Receiver.<String>of(_ -> {
                    throw boom;
                })
                .named("broken"));
        signal.connect(seen::add);
        assertThatThrownBy(() -> signal.send("plain")).isSameAs(boom);
        assertThat(signal.sendRobust("robust")).containsExactly(new ReceiverFailure("broken", boom));
        assertThat(seen).containsExactly("robust");
        var stats = signal.stats();
        assertThat(List.of(stats.sends(), stats.deliveries(), stats.failures())).containsExactly(2L, 3L, 2L);
        assertThat(stats.longestTime()).isPositive().isLessThanOrEqualTo(stats.totalTime());
    }

    @Test
    void anAsynchronousSendReturnsBeforeItsReceiversEnd() throws Exception {
        var handOver = new SynchronousQueue<String>();
        signal.connect(_ -> {
            throw new IllegalStateException("logged, not thrown");
        });
        signal.connect(event -> assertThatCode(() -> handOver.put(event)).doesNotThrowAnyException());
        signal.sendAsync("later");
        assertThat(handOver.poll(30, TimeUnit.SECONDS)).isEqualTo("later");
    }

    @Test
    void derivedSignalsMapFilterMergeAndKeepTheSender() {
        var numbers = Signal.<Integer>create("numbers");
        var end = Signal.<String>create("end");
        numbers.filter(n -> n > 1).map(n -> "#" + n).merge(signal).chain(end);
        end.connect(Receiver.<String>of(seen::add).from("me"));
        numbers.send("me", 1);
        numbers.send("me", 2);
        numbers.send("you", 3);
        signal.send("me", "word");
        assertThat(seen).containsExactly("#2", "word");
    }

    @Test
    void interceptorsWrapTheSendAndEachReceiverAndCanSkipThem() {
        signal.connect(Receiver.<String>of(seen::add).named("kept"));
        signal.connect(Receiver.<String>of(_ -> seen.add("never")).named("skipped"));
        signal.intercept(new Interceptor<>() {
            @Override
            public void aroundSend(String event, Runnable next) {
                seen.add("<");
                next.run();
                seen.add(">");
            }

            @Override
            public void aroundReceiver(String event, String receiver, Runnable next) {
                if (receiver.equals("kept")) {
                    next.run();
                }
            }
        });
        signal.send("x");
        assertThat(seen).containsExactly("<", "x", ">");
    }

    @Test
    void aCircleOfSignalsIsAnErrorAndNotAStackOverflow() {
        signal.chain(signal);
        assertThatThrownBy(() -> signal.send("x")).hasMessageContaining("Break the circle");
    }
}
