package example.jobs;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.tasks.TaskQueue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.stream.Gatherers;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "enqueue",
        description = "Queues the tasks 0 to COUNT-1. Each appends a line to the file DIR/<its number>.")
final class EnqueueCommand implements Callable<Integer> {
    private final TaskQueue queue;

    @Parameters(paramLabel = "COUNT")
    int count;

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "The folder for the files.")
    Path out = Path.of("");

    @Option(names = "--sleep-ms", paramLabel = "N", description = "How long each task sleeps first.")
    long sleepMillis;

    EnqueueCommand(TaskQueue queue) {
        this.queue = queue;
    }

    @Override
    public Integer call() throws IOException {
        if (count < 0 || sleepMillis < 0) {
            throw new ConfigurationException("COUNT and --sleep-ms must be 0 or more.");
        }
        var folder = Files.createDirectories(out).toAbsolutePath().toString();
        IntStream.range(0, count)
                .mapToObj(number -> Tasks.JOBS_APPEND.with(new Lines.Line(number, folder, sleepMillis)))
                .gather(Gatherers.windowFixed(1000))
                .forEach(queue::enqueueAll);
        IO.println("Queued " + count + " tasks.");
        return 0;
    }
}
