package dev.reinhardt.app.internal;

import static java.util.stream.Collectors.joining;

import dev.reinhardt.app.Application;
import dev.reinhardt.core.Installed;
import dev.reinhardt.core.Problem;
import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.db.Database;
import dev.reinhardt.http.Dispatcher;
import dev.reinhardt.migrations.Migration;
import dev.reinhardt.migrations.Migrator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A project that has passed its checks, with its worker. Closing it lets the tasks finish, and then closes the project. */
public final class Generation implements DevTools.Serving {
    private static final Logger LOG = LoggerFactory.getLogger(Application.class);

    private final Application application;
    private final Dispatcher dispatcher;
    private final InProcessWorker worker;

    /** Connects now, so that a wrong setting stops the start and not the first request. */
    public Generation(Application application) {
        this.application = application;
        this.worker = new InProcessWorker(application);
        var db = application.get(Database.class);
        var problems = application.checkAtStart();
        var errors = problems.stream()
                .filter(problem -> problem.severity() == Problem.Severity.ERROR)
                .map(Problem::toString)
                .collect(joining("\n"));
        if (!errors.isEmpty()) {
            throw new ConfigurationException(errors);
        }
        problems.stream()
                .filter(problem -> problem.severity() == Problem.Severity.WARNING)
                .forEach(problem -> LOG.warn("{}", problem));
        var pending = Migrator.create(db, application.get(Installed.class).all(Migration.class))
                .pending();
        if (!pending.isEmpty()) {
            LOG.warn("These migrations are not applied: {}. Run: manage migrate", pending);
        }
        this.dispatcher = application.get(Dispatcher.class);
    }

    public Application application() {
        return application;
    }

    public void startWorker() {
        worker.start();
    }

    @Override
    public void beginStop() {
        worker.beginStop();
    }

    public void stopWorker() {
        worker.close();
    }

    @Override
    public Dispatcher dispatcher() {
        return dispatcher;
    }

    @Override
    public void close() {
        try (application) {
            stopWorker();
        }
    }
}
