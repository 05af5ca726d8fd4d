package dev.reinhardt.admin.internal.job;

import dev.reinhardt.admin.internal.site.AdminContext;
import dev.reinhardt.admin.internal.site.Screen;
import dev.reinhardt.admin.view.JobView;
import dev.reinhardt.admin.view.Link;
import dev.reinhardt.auth.Permissions;
import dev.reinhardt.core.errors.NotFoundException;
import dev.reinhardt.core.signals.Signals;
import dev.reinhardt.http.Response;
import dev.reinhardt.http.internal.MediaTypes;
import dev.reinhardt.i18n.I18n;
import dev.reinhardt.tasks.internal.OccasionalTasks;
import java.util.List;
import java.util.Map;

/** Shows a job to the account that started it. */
public record JobPage(AdminContext context) {
    static NotFoundException gone() {
        return new NotFoundException(I18n.text("There is no such task. Tasks are kept for a day."));
    }

    public Response show() {
        var job = job();
        var store = context.get(JobStore.class);
        var progress = store.progress(id());
        var state = job.hasEnded()
                ? job.succeeded() ? "done" : "failed"
                : hasStopped(store) ? "failed" : progress.isPresent() ? "running" : "waiting";
        if (!job.hasEnded()) {
            context.get(Signals.class).of(OccasionalTasks.Wanted.class).send(new OccasionalTasks.Wanted());
        }
        var mark = progress.orElse(new JobStore.Mark(0, 0));
        var message = switch (state) {
            case "waiting" -> I18n.text("Waiting for a worker. You can leave this page.");
            case "running" -> I18n.text("Running. You can leave this page.");
            default ->
                job.message().isEmpty()
                        ? I18n.text("It did not run to its end, so nothing was changed.")
                        : job.message();
        };
        var view = new JobView(
                state,
                message,
                mark.done(),
                mark.total(),
                job.file().isEmpty() ? "" : context.url("_jobs/" + id() + "/file"),
                job.backUrl());
        return new Screen(context, job.title()).render("job", Map.of("view", view));
    }

    /** The job is read again, since it may have ended just before its task did. */
    private boolean hasStopped(JobStore store) {
        return !store.isQueued(id()) && !job().hasEnded();
    }

    public Response download() {
        var job = job();
        if (job.file().isEmpty()) {
            throw gone();
        }
        var id = id();
        var store = context.get(JobStore.class);
        return Response.stream(MediaTypes.of(job.file()), out -> {
                    for (int i = 0; i < job.chunks(); i++) {
                        out.write(store.chunk(id, i));
                    }
                })
                .asAttachment(job.file());
    }

    public List<Link> recent() {
        var store = context.get(JobStore.class);
        return store.recent(context.owner()).stream()
                .flatMap(id -> store
                        .find(id)
                        .filter(this::maySee)
                        .map(job -> new Link(job.title(), context.url("_jobs/" + id + "/")))
                        .stream())
                .toList();
    }

    private String id() {
        return context.request().pathValues().require("id", String.class);
    }

    private Job job() {
        return context.get(JobStore.class).find(id()).filter(this::maySee).orElseThrow(JobPage::gone);
    }

    /** A file has rows in it, so it also needs the permission that it was written under. */
    private boolean maySee(Job job) {
        return job.owner().equals(context.owner())
                && (job.file().isEmpty()
                        || context.admin().models.stream()
                                .anyMatch(model -> model.toString().equals(job.model())
                                        && context.may(Permissions.Action.VIEW, model)));
    }
}
