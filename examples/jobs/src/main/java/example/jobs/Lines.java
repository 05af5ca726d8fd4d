package example.jobs;

import dev.reinhardt.tasks.Task;
import dev.reinhardt.tasks.TaskContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** The one task. */
final class Lines {
    record Line(int number, String folder, long sleepMillis) {}

    @Task("jobs.append")
    void append(Line line, TaskContext context) throws IOException, InterruptedException {
        Thread.sleep(line.sleepMillis());
        Files.writeString(
                Path.of(line.folder(), Integer.toString(line.number())),
                "attempt %d in process %d\n"
                        .formatted(context.attempt(), ProcessHandle.current().pid()),
                StandardOpenOption.CREATE,
                StandardOpenOption.APPEND);
    }
}
