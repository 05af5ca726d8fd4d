package dev.reinhardt.app.internal;

import dev.reinhardt.app.Application;
import dev.reinhardt.core.Installed;
import dev.reinhardt.core.signals.Receiver;
import dev.reinhardt.core.signals.Signals;
import dev.reinhardt.tasks.TaskQueue;
import dev.reinhardt.tasks.TasksSettings;
import dev.reinhardt.tasks.Worker;
import dev.reinhardt.tasks.internal.OccasionalTasks;
import org.jspecify.annotations.Nullable;

/** The worker of a server. If the project has only {@link OccasionalTasks}, it starts when the first is wanted. Thread-safe. */
public final class InProcessWorker implements AutoCloseable {
    private final Application application;
    private @Nullable Worker worker;
    private boolean stopping;

    public InProcessWorker(Application application) {
        this.application = application;
    }

    public void start() {
        if (!application.get(TasksSettings.class).inProcess()) {
            return;
        }
        if (OccasionalTasks.areNotAll(application.get(Installed.class))) {
            require();
        } else {
            application.get(Signals.class).of(OccasionalTasks.Wanted.class).connect(Receiver.of(_ -> require()));
        }
    }

    private synchronized void require() {
        if (worker == null && !stopping) {
            worker = application.get(TaskQueue.class).startWorker();
        }
    }

    synchronized void beginStop() {
        stopping = true;
        if (worker != null) {
            worker.beginDrain();
        }
    }

    @Override
    public synchronized void close() {
        stopping = true;
        if (worker != null) {
            worker.close();
        }
    }
}
