package dev.reinhardt.admin;

import dev.reinhardt.admin.internal.history.Changes;
import dev.reinhardt.admin.internal.history.RenamedModels;
import dev.reinhardt.admin.internal.job.JobRun;
import dev.reinhardt.admin.internal.job.JobStore;
import dev.reinhardt.admin.internal.site.AdminRoutes;
import dev.reinhardt.admin.internal.templates.AdminTemplatesApp;
import dev.reinhardt.admin.migrations.M0001_Changes;
import dev.reinhardt.auth.AuthApp;
import dev.reinhardt.core.App;
import dev.reinhardt.core.Part;
import dev.reinhardt.core.Startup;
import dev.reinhardt.core.inject.Binding;
import dev.reinhardt.core.inject.Exports;
import dev.reinhardt.core.signals.Receiver;
import dev.reinhardt.core.signals.Signals;
import dev.reinhardt.http.RoutesPart;
import dev.reinhardt.migrations.ModelRenamed;
import dev.reinhardt.settings.FragmentPart;
import dev.reinhardt.tasks.internal.OccasionalTasks;
import java.util.List;

/** Adds the admin site and accounts to a project: {@code @Project(apps = AdminApp.class)}. */
@Exports(value = Admin.class, apps = AuthApp.class)
public final class AdminApp implements App {
    public AdminApp() {}

    @Override
    public List<App> requires() {
        return List.of(new AuthApp(), new AdminTemplatesApp());
    }

    @Override
    public List<Part> parts() {
        return List.of(
                Changes.MODEL,
                new M0001_Changes(),
                new FragmentPart(AdminSettings.class),
                Binding.shared(Admin.class, Admin::new),
                Binding.shared(JobStore.class, JobStore::new),
                (OccasionalTasks) (tasks, in) -> tasks.register(JobRun.TASK, (order, _) -> JobRun.perform(in, order)),
                (Startup)
                        in -> in.get(Signals.class).of(ModelRenamed.class).connect(Receiver.of(RenamedModels::follow)),
                (RoutesPart) (router, in) -> router.mount(
                        in.get(AdminSettings.class).url(),
                        "admin",
                        new AdminRoutes(in.get(Admin.class).registry).router()));
    }
}
