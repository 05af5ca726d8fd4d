package dev.reinhardt.http;

import dev.reinhardt.core.Part;
import dev.reinhardt.core.inject.Injector;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Answers {@code /healthz} while the process lives, and {@code /readyz} while it can serve. It goes outermost, so
 * that an orchestrator needs no host name, HTTPS or login.
 */
public final class Probes implements Middleware {
    private static final Logger LOG = LoggerFactory.getLogger(Probes.class);

    /** Something that must work before the process takes traffic. An app can add one as a part. */
    @FunctionalInterface
    public interface Readiness extends Part {
        /** Throws if it does not work. */
        void check(Injector injector) throws Exception;
    }

    private final List<Readiness> checks;

    private Probes(List<Readiness> checks) {
        this.checks = checks;
    }

    public static Probes create(List<Readiness> checks) {
        return new Probes(List.copyOf(checks));
    }

    @Override
    public boolean shouldContinue(Request request) {
        return (request.path().equals("/healthz") || request.path().equals("/readyz"))
                && request.isSafe()
                && request.route().isEmpty();
    }

    @Override
    public Response process(Request request, Next next) {
        var response = Response.text("ok\n");
        try {
            for (var check : request.path().equals("/readyz") ? checks : List.<Readiness>of()) {
                check.check(request.injector());
            }
        } catch (Exception e) {
            LOG.warn("Not ready: {}", e.getMessage());
            response = Response.text("not ready\n").withStatus(503);
        }
        return response.withHeader("Cache-Control", "no-store");
    }
}
