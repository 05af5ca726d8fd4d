package dev.reinhardt.admin.internal.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reinhardt.admin.internal.site.AdminContext;
import dev.reinhardt.core.Tokens;
import dev.reinhardt.core.internal.Masking;
import dev.reinhardt.core.signals.Signals;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.internal.Lists;
import dev.reinhardt.forms.internal.QueryString;
import dev.reinhardt.http.Response;
import dev.reinhardt.http.internal.Replay;
import dev.reinhardt.middleware.security.Csrf;
import dev.reinhardt.middleware.security.CsrfSettings;
import dev.reinhardt.middleware.session.Session;
import dev.reinhardt.middleware.session.SessionSettings;
import dev.reinhardt.tasks.TaskQueue;
import dev.reinhardt.tasks.internal.OccasionalTasks;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** Does the work of a post: now, or as a task that makes the same post again. */
public record Jobs(AdminContext context, ModelType<?> model, String title) {
    /** Work on more rows than this is long. */
    public static final int MANY_ROWS = 1000;

    /** Writes a file. */
    @FunctionalInterface
    public interface Writing {
        void to(OutputStream out, Progress progress) throws IOException;
    }

    /** Whether the post comes from a page that can show a task's progress. A project's own template need not. */
    public static boolean areWelcome(AdminContext context) {
        return !context.posted("background").isEmpty();
    }

    /**
     * Runs the work in one transaction. It gives the message of its success, which {@code done} answers with if it ran at once. A task cannot be given
     * uploads or a header's credentials, so such a post is never one.
     */
    public Response change(boolean isLong, Function<Progress, String> work, Function<String, Response> done) {
        var run = JobRun.of(context);
        if (run.isPresent()) {
            context.db().transaction(() -> run.get().succeed(work.apply(run.get()), "", 0));
            return Response.noContent();
        }
        return isLong && canWait()
                ? enqueue()
                : done.apply(context.db().transaction(() -> work.apply(Progress.IGNORED)));
    }

    /** Has a task write the file. {@code atOnce} sends it where there can be none. */
    public Response file(String name, Writing writing, Supplier<Response> atOnce) {
        var run = JobRun.of(context);
        if (run.isEmpty()) {
            return canWait() ? enqueue() : atOnce.get();
        }
        run.get().write(name, writing);
        return Response.noContent();
    }

    private boolean canWait() {
        var request = context.request();
        return request.header("Authorization").isEmpty()
                && request.form().uploadNames().stream()
                        .allMatch(name -> request.form().uploads(name).isEmpty());
    }

    private Response enqueue() {
        var id = Tokens.random(16);
        var job = new Job(
                1,
                context.owner(),
                title,
                model.toString(),
                context.url(model, context.query()),
                asked(),
                false,
                "",
                "",
                0);
        context.get(Database.class)
                .transaction(() -> context.get(JobStore.class)
                        .add(
                                id,
                                job,
                                context.get(TaskQueue.class)
                                        .enqueue(JobRun.TASK, new JobRun.Order(id))
                                        .id()));
        context.get(Signals.class).of(OccasionalTasks.Wanted.class).send(new OccasionalTasks.Wanted());
        return Response.redirect(context.url("_jobs/" + id + "/"));
    }

    /** It is stored, so it keeps no header or cookie that looks as if it could log anyone in. */
    private Job.Asked asked() {
        var request = context.request();
        var replay = Replay.of(request, "POST", request.target(), "text/html", "");
        var headers = new ArrayList<String>();
        Lists.chunks(replay.headers(), 2).stream()
                .filter(header -> !isCredential(header.getFirst()))
                .forEach(headers::addAll);
        var own = List.of(
                context.get(SessionSettings.class).cookieName(),
                context.get(CsrfSettings.class).cookieName());
        request.cookies().names().stream()
                .filter(name -> !own.contains(name) && !isCredential(name))
                .forEach(name -> headers.addAll(List.of(
                        "Cookie", name + "=" + request.cookies().all(name).getFirst())));
        var form = new LinkedHashMap<String, List<String>>();
        request.form().names().stream()
                .filter(name -> !name.equals(Csrf.FIELD))
                .forEach(name -> form.put(name, request.form().all(name)));
        return new Job.Asked(
                replay.target(),
                QueryString.encode(form),
                replay.address().getHostAddress(),
                replay.secure(),
                replay.proxied(),
                headers,
                new String(Session.of(request).snapshot(), UTF_8));
    }

    private static boolean isCredential(String name) {
        return name.matches("(?i).*(cookie|authorization|oauth|jwt|assertion|sess|sso).*")
                || Masking.isSecretName(name);
    }
}
