package dev.reinhardt.admin.view;

import dev.reinhardt.tasks.TaskMonitor;
import dev.reinhardt.tasks.TaskStatus;
import java.util.List;

/** The parameter {@code view} of {@code admin/tasks.jte}. URLs that do not apply are empty. */
public record TasksView(
        List<TaskMonitor.Depth> depths,
        List<Minute> minutes,
        List<TaskMonitor.WorkerStatus> workers,
        List<TaskMonitor.ScheduleStatus> schedules,
        List<Link> states,
        String state,
        List<TaskStatus> tasks,
        boolean mayChange,
        String previousUrl,
        String nextUrl) {
    /** What ended in one minute. */
    public record Minute(String time, long succeeded, long failed) {}

    /** The height of the chart, in tasks. */
    public long peak() {
        return Math.max(
                1,
                minutes.stream()
                        .mapToLong(minute -> minute.succeeded + minute.failed)
                        .max()
                        .orElse(0));
    }
}
