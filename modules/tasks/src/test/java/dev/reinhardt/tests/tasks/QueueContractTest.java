package dev.reinhardt.tests.tasks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.reinhardt.core.inject.Key;
import dev.reinhardt.tasks.ChainState;
import dev.reinhardt.tasks.Done;
import dev.reinhardt.tasks.TaskCall;
import dev.reinhardt.tasks.TaskException;
import dev.reinhardt.tasks.TaskHandle;
import dev.reinhardt.tasks.TaskMonitor;
import dev.reinhardt.tasks.TaskQueue;
import dev.reinhardt.tasks.TaskState;
import dev.reinhardt.tasks.TaskStatus;
import dev.reinhardt.tasks.TaskType;
import dev.reinhardt.testkit.TestApp;
import dev.reinhardt.tests.support.Parallel;
import dev.reinhardt.tests.tasks.Errands.Amount;
import dev.reinhardt.tests.tasks.Errands.Journal;
import dev.reinhardt.tests.tasks.Errands.Note;
import dev.reinhardt.tests.tasks.Errands.Nothing;
import dev.reinhardt.tests.tasks.Errands.Rich;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** What every back end that delivers tasks must do. The clock stands still until a test moves it. */
@ParameterizedClass
@ValueSource(
        strings = {
            "memory",
            "sqlite",
            "postgresql",
            "mysql",
            "redis",
            "rabbitmq+postgresql",
            "rabbitmq+redis",
            "rabbitmq+memory"
        })
@Tag("databases")
@Tag("pooler")
class QueueContractTest {
    private static final Duration WAIT = Duration.ofSeconds(60);

    @Parameter
    String kind;

    private final Deque<AutoCloseable> open = new ArrayDeque<>();
    private TestApp app;
    private TaskQueue queue;
    private Journal journal;

    private <T extends AutoCloseable> T closing(T resource) {
        open.push(resource);
        return resource;
    }

    @BeforeEach
    void start() {
        start("400ms", "1d");
    }

    private void start(String lease, String keepResults) {
        app = closing(closing(new Errands.Space(kind))
                .project()
                .set("tasks.poll_interval", "20ms")
                .set("tasks.lease", lease)
                .set("tasks.keep_results", keepResults)
                .set("tasks.drain_timeout", "100ms")
                .set("tasks.queue_retry.other.times", 1)
                .start());
        app.clock().set(Instant.parse("2025-06-01T12:00:00Z"));
        queue = app.get(TaskQueue.class);
        journal = app.get(Journal.class);
    }

    @AfterEach
    void stop() throws Exception {
        while (!open.isEmpty()) {
            open.pop().close();
        }
    }

    private static TaskCall<Done> note(String text) {
        return Tasks.NOTE.with(new Note(text));
    }

    private int runAfter(long seconds) {
        app.clock().advance(Duration.ofSeconds(seconds));
        return app.runTasks();
    }

    @Test
    void aWorkerRunsATaskAndItsResultComesBackAsItWasSent() throws Exception {
        var rich = new Rich(
                new BigDecimal("19.90"),
                Long.MAX_VALUE,
                List.of(new Note("\0'\"😀\ud83d")),
                Optional.empty(),
                ZonedDateTime.parse("2025-10-26T02:30+01:00[Europe/Berlin]"),
                TaskState.RETRY,
                Map.of("a", 0.1));
        var handle = queue.enqueue(Tasks.ECHO, rich);
        assertThat(handle.result()).isEmpty();
        assertThatThrownBy(() -> handle.await(Duration.ofMillis(5))).isInstanceOf(TaskException.NotFinished.class);
        closing(queue.startWorker("one", queue.queues(), 2));
        assertThat(queue.handle(Tasks.ECHO, handle.id()).await(WAIT)).isEqualTo(rich);
        var now = Optional.of(app.clock().instant());
        assertThat(handle.status())
                .extracting("state", "attempts", "priority", "queue", "worker", "started", "finished")
                .containsExactly(TaskState.SUCCESS, 1, 5, "default", Optional.of("one"), now, now);
        Parallel.await(() -> !queue.monitor().workers().isEmpty());
        assertThat(queue.monitor().workers())
                .extracting("name", "queues", "concurrency")
                .containsExactly(tuple("one", List.of("default", "mail", "other"), 2));
    }

    @Test
    void higherPrioritiesRunFirstAndEqualOnesInOrder() throws Exception {
        var handles = queue.enqueueAll(IntStream.range(0, 60)
                .mapToObj(
                        i -> note(Integer.toString(i)).priority(List.of(0, 9, 5).get(i % 3)))
                .toList());
        closing(queue.startWorker("one", List.of("default"), 1));
        for (var handle : handles) {
            handle.await(WAIT);
        }
        assertThat(journal.lines)
                .isEqualTo(Stream.of(1, 2, 0)
                        .flatMap(first -> IntStream.range(0, 20).mapToObj(i -> Integer.toString(first + 3 * i)))
                        .toList());
    }

    @Test
    void aWorkerTakesOnlyItsQueues() throws Exception {
        var mail = queue.enqueue(Tasks.MAIL, new Note("a"));
        closing(queue.startWorker("one", List.of("default"), 1));
        queue.enqueue(note("b")).await(WAIT);
        assertThat(mail.status())
                .extracting("state", "queue", "priority")
                .containsExactly(TaskState.PENDING, "mail", 7);
        assertThat(queue.monitor().depths())
                .contains(new TaskMonitor.Depth("default", 0, 0, 0, 0), new TaskMonitor.Depth("mail", 1, 0, 0, 0));
        closing(queue.startWorker());
        assertThat(mail.await(WAIT)).isEqualTo("sent a");
    }

    @Test
    void aDelayLongerThanTheLeaseGivesOneRunAndNoEarlierOne() throws Exception {
        var handle = queue.enqueue(note("late").delay(Duration.ofSeconds(7)));
        assertThat(handle.status().due()).contains(app.clock().instant().plusSeconds(7));
        closing(queue.startWorker());
        closing(queue.startWorker());
        app.clock().advance(Duration.ofMillis(6999));
        queue.enqueue(note("now").at(app.clock().instant().plusNanos(0))).await(WAIT);
        assertThat(app.runTasks()).isZero();
        app.clock().advance(Duration.ofMillis(1));
        handle.await(WAIT);
        assertThat(journal.lines).containsExactly("now", "late");
    }

    @Test
    void aDueTimeInADaylightSavingGapIsKept() {
        var due = Instant.parse("2025-03-30T01:15:00Z");
        app.clock().set(due.minusSeconds(1));
        var handle = queue.enqueue(note("gap").at(due));
        assertThat(handle.status().due()).contains(due);
        assertThat(List.of(runAfter(0), runAfter(1))).containsExactly(0, 1);
        assertThat(handle.status().finished()).contains(due);
    }

    @Test
    void aKeyIsHeldByOneUnfinishedTask() {
        var ids = Parallel.run(8, i -> queue.enqueue(note("once").unique("k")).id());
        assertThat(Set.copyOf(ids)).hasSize(1);
        assertThat(queue.enqueue(Tasks.MAIL.with(new Note("other name")).unique("k"))
                        .id())
                .isNotIn(ids);
        assertThat(app.runTasks()).isEqualTo(2);
        assertThat(queue.enqueue(note("again").unique("k")).id()).isNotIn(ids);
        assertThat(app.db()
                        .transaction(() -> queue.enqueue(note("duplicate").unique("k")))
                        .status()
                        .state())
                .isIn(TaskState.PENDING, TaskState.CANCELLED);
        app.runTasks();
        assertThat(journal.lines).containsExactly("once", "again");
    }

    @Test
    void enqueueingCommitsOrRollsBackWithItsTransaction() throws Exception {
        var db = app.db();
        var counter = Counters.of("old").save(db);
        closing(queue.startWorker());
        var read = db.transaction(() -> {
            var handle = queue.enqueue(Tasks.READ, new Amount(counter.id()));
            assertThatThrownBy(() -> handle.await(WAIT)).hasMessageContaining("before its transaction commits");
            Thread.sleep(200); // Ten polls, in which a worker could wrongly take it.
            counter.withLabel("new").save(db);
            return handle;
        });
        assertThat(read.await(WAIT)).isEqualTo("new");
        var undone = new ArrayList<TaskHandle<Done>>();
        assertThatThrownBy(() -> db.transaction(() -> {
                    if (undone.add(queue.enqueue(note("undone")))) {
                        throw new IOException();
                    }
                }))
                .isInstanceOf(IOException.class);
        queue.enqueue(note("after")).await(WAIT);
        assertThatThrownBy(undone.getFirst()::status).isInstanceOf(TaskException.UnknownTask.class);
        assertThat(journal.lines).containsExactly("after");
    }

    @Test
    void retriesBackOffUntilTheyAreExhaustedAndCanThenStartAgain() {
        var handle = queue.enqueue(Tasks.FLAKY, new Amount(1));
        assertThat(runAfter(0)).isEqualTo(1);
        assertThat(handle.status())
                .extracting("state", "attempts", "due")
                .containsExactly(
                        TaskState.RETRY, 1, Optional.of(app.clock().instant().plusSeconds(10)));
        assertThat(Stream.of(9, 1, 29, 1, 3600).map(this::runAfter)).containsExactly(0, 1, 0, 1, 0);
        assertThat(journal.lines).containsExactly("1 10", "2 30", "3 -1");
        assertThatThrownBy(handle::result)
                .isInstanceOf(TaskException.RetriesExhausted.class)
                .hasMessage("After 3 attempts, flaky failed: java.io.IOException: Down? ?")
                .hasCauseInstanceOf(TaskException.Failed.class);
        assertThat(queue.monitor().latest(TaskState.FAILURE, 0, 5))
                .singleElement()
                .satisfies(status ->
                        assertThat(status.error().orElseThrow().details()).contains("Errands.flaky("));
        journal.broken = false;
        assertThat(List.of(queue.retry(handle.id()), queue.retry(handle.id()))).containsExactly(true, false);
        app.runTasks();
        assertThat(handle.result()).contains(new Amount(1));
        assertThat(handle.status().error()).isEmpty();
    }

    @Test
    void retriesComeFromTheQueueOrTheDefaultAndATaskCanEndThem() {
        var handles = queue.enqueueAll(List.of(
                Tasks.HOPELESS.with(new Note("a")),
                Tasks.HOPELESS.with(new Note("b")).queue("other"),
                Tasks.HOPELESS.with(new Note("stop"))));
        IntStream.range(0, 6).forEach(_ -> runAfter(60));
        assertThat(handles).extracting(handle -> handle.status().attempts()).containsExactly(4, 2, 1);
        assertThatThrownBy(handles.getLast()::result).isInstanceOf(TaskException.Failed.class);
    }

    @Test
    void aTaskThatRunsTooLongIsInterrupted() {
        var handle = queue.enqueue(Tasks.ENDLESS, new Nothing());
        closing(queue.startWorker());
        assertThatThrownBy(() -> handle.await(WAIT))
                .isInstanceOf(TaskException.Timeout.class)
                .hasMessageContaining("longer than 50ms");
    }

    @Test
    void unknownAndUnreadableTasksAreKeptAndBlockNothing() {
        record Old(String label) {}
        var text = Key.of(String.class);
        var unknown = queue.enqueue(TaskType.of("notes", Note.class, text), new Note("a"));
        var unreadable = queue.enqueue(TaskType.of("note", Old.class, text), new Old("a"));
        var tooNew = queue.enqueue(TaskType.of("renamed", Old.class, text).version(3, (_, _) -> {}), new Old("a"));
        var old = queue.enqueue(TaskType.of("renamed", Old.class, text), new Old("kept"));
        assertThat(app.runTasks()).isEqualTo(4);
        assertThat(old.result()).contains("kept");
        runAfter(Duration.ofDays(30).toSeconds());
        assertThatThrownBy(unknown::result)
                .isInstanceOf(TaskException.UnknownTask.class)
                .hasMessageContaining("Did you mean");
        assertThatThrownBy(unreadable::result)
                .isInstanceOf(TaskException.Serialization.class)
                .hasMessageContaining("note lacks text");
        assertThatThrownBy(tooNew::result)
                .isInstanceOf(TaskException.Serialization.class)
                .hasMessageContaining("version 3");
        assertThat(unreadable.status().payload()).isEqualTo("{\"label\":\"a\"}");
        assertThat(queue.retry(unknown.id())).isTrue();
    }

    @Test
    void resultsExpireOrAreDeleted() {
        var start = app.clock().instant();
        var handles = queue.enqueueAll(List.of(note("a"), note("b")));
        assertThat(queue.delete(handles.getFirst().id())).isFalse();
        app.runTasks();
        assertThat(List.of(
                        queue.monitor().count(TaskState.SUCCESS, start, start.plusMillis(1)),
                        queue.monitor().count(TaskState.SUCCESS, start.minusSeconds(1), start)))
                .containsExactly(2L, 0L);
        assertThat(queue.monitor().latest(TaskState.SUCCESS, 1, 5))
                .extracting("id")
                .containsExactly(handles.getFirst().id());
        assertThat(queue.delete(handles.getFirst().id())).isTrue();
        runAfter(86_399);
        assertThat(handles)
                .extracting(handle -> queue.find(handle.id()).isPresent())
                .containsExactly(false, true);
        runAfter(1);
        assertThat(queue.find(handles.getLast().id())).isEmpty();
    }

    @Test
    void aChainPassesResultsOnStopsAtAFailureAndGoesOnFromThere() {
        var chain = queue.enqueue(Tasks.DOUBLE
                .with(new Amount(1))
                .then(Tasks.FLAKY)
                .then(Tasks.DOUBLE)
                .queue("other"));
        var plain = queue.enqueue(
                note("first").then(Tasks.MAIL.with(new Note("second"))).priority(0));
        assertThat(chain.status().chainState()).isEqualTo(ChainState.PENDING);
        runAfter(0);
        assertThat(plain.result()).contains("sent second");
        assertThat(chain.status())
                .extracting(TaskStatus::chainState, TaskStatus::name, TaskStatus::step, TaskStatus::steps)
                .containsExactly(ChainState.RUNNING, "flaky", 2, 3);
        runAfter(10);
        runAfter(30);
        assertThat(chain.status().chainState()).isEqualTo(ChainState.FAILED);
        journal.broken = false;
        queue.retry(chain.id());
        runAfter(0);
        assertThat(chain.result()).contains(new Amount(4));
        assertThat(chain.status().chainState()).isEqualTo(ChainState.COMPLETED);
        assertThat(journal.lines).filteredOn(line -> line.startsWith("double")).containsExactly("double 1", "double 2");
    }

    @Test
    void cancellingDropsAWaitingTaskAndInterruptsARunningOne() throws Exception {
        var waiting = queue.enqueue(note("never"));
        assertThat(List.of(queue.cancel(waiting.id()), queue.cancel(waiting.id())))
                .containsExactly(true, false);
        var running = queue.enqueue(Tasks.HELD, new Note("a"));
        closing(queue.startWorker("one", List.of("default"), 1));
        Parallel.await(() -> journal.lines.contains("start a"));
        queue.cancel(running.id());
        queue.enqueue(note("next")).await(WAIT);
        assertThat(journal.lines).containsExactly("start a", "interrupted", "next");
        assertThatThrownBy(running::result).isInstanceOf(TaskException.Cancelled.class);
    }

    @Test
    void aTaskCanBeCancelledInTheTransactionThatEnqueuedIt() {
        var handle = app.db().transaction(() -> {
            var inside = queue.enqueue(note("never"));
            assertThat(queue.cancel(inside.id())).isTrue();
            return inside;
        });
        assertThat(app.runTasks()).isZero();
        assertThat(handle.status().state()).isEqualTo(TaskState.CANCELLED);
    }

    @Test
    void aStoppingWorkerPutsBackWhatOutlastsItsDrain() throws Exception {
        var handle = queue.enqueue(Tasks.HELD, new Note("a"));
        try (var _ = queue.startWorker()) {
            Parallel.await(() -> journal.lines.contains("start a"));
        }
        assertThat(handle.status()).extracting("state", "attempts").containsExactly(TaskState.PENDING, 0);
        assertThat(queue.monitor().workers()).isEmpty();
        journal.gate.release();
        closing(queue.startWorker());
        assertThat(handle.await(WAIT)).isEqualTo("attempt 1");
    }

    @Test
    void theDrainTimeOfAServersWorkerRunsWhileItsRequestsFinish() throws Exception {
        var handle = queue.enqueue(Tasks.HELD, new Note("a"));
        var worker = closing(queue.startWorker());
        Parallel.await(() -> journal.lines.contains("start a"));
        worker.beginDrain();
        Parallel.await(() -> handle.status().state() == TaskState.PENDING);
        assertThat(handle.status().attempts()).isZero();
    }

    @Test
    void twoThousandTasksRunAtOnce() throws Exception {
        var handles = queue.enqueueAll(IntStream.range(0, 2000)
                .mapToObj(i -> Tasks.HELD.with(new Note("" + i)))
                .toList());
        closing(queue.startWorker("many", List.of("default"), 2000));
        Parallel.await(() -> journal.lines.size() == 2000);
        journal.gate.release(2000);
        Parallel.await(() -> queue.monitor()
                        .count(
                                TaskState.SUCCESS,
                                Instant.EPOCH,
                                app.clock().instant().plusSeconds(1))
                == handles.size());
        assertThat(Set.copyOf(journal.lines)).hasSize(2000);
    }

    @Test
    void eachTickFiresOnceAmongSeveralWorkersAndMissedOnesMakeOne() throws Exception {
        // The clock jumps by days under the workers, which must not end a lease that one of them is just taking.
        stop();
        start("30d", "30d");
        app.clock().set(Instant.parse("2025-03-29T12:00:00Z"));
        app.runTasks();
        IntStream.range(0, 3).forEach(_ -> closing(queue.startWorker()));
        for (var now : List.of(
                "2025-03-30T01:00:00Z", "2025-03-31T00:30:00Z", "2025-04-10T12:00:00Z", "2025-04-11T00:31:00Z")) {
            int before = journal.lines.size();
            app.clock().set(Instant.parse(now));
            Parallel.await(() -> journal.lines.size() > before
                    && queue.monitor().depths().getFirst().running() == 0);
        }
        app.runTasks();
        assertThat(journal.lines)
                .containsExactly(
                        "tick 2025-03-30T01:00:00Z",
                        "tick 2025-03-31T00:30:00Z",
                        "tick 2025-04-01T00:30:00Z",
                        "tick 2025-04-11T00:30:00Z");
        assertThat(queue.monitor().schedules())
                .extracting("name", "nextTick")
                .containsExactly(tuple("nightly", Optional.of(Instant.parse("2025-04-12T00:30:00Z"))));
    }
}
