package dev.reinhardt.middleware.observe;

import dev.reinhardt.core.internal.Activity;
import dev.reinhardt.http.Middleware;
import dev.reinhardt.http.Next;
import dev.reinhardt.http.Request;
import dev.reinhardt.http.Response;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Warns when one request runs one statement ten times or more, which usually means a query in a loop. For debug. */
public final class RepeatedQueries implements Middleware {
    private static final Logger LOG = LoggerFactory.getLogger(RepeatedQueries.class);
    private static final int THRESHOLD = 10;
    private static final int MAX_TRACKED = 1000;

    private RepeatedQueries() {}

    public static RepeatedQueries create() {
        return new RepeatedQueries();
    }

    @Override
    public Response process(Request request, Next next) {
        var counts = new ConcurrentHashMap<String, Integer>();
        var response = Activity.observed(
                (sql, _, _) -> {
                    if (sql.startsWith("SELECT") && (counts.size() < MAX_TRACKED || counts.containsKey(sql))) {
                        counts.merge(sql, 1, Integer::sum);
                    }
                    return _ -> {};
                },
                () -> next.handle(request));
        counts.forEach((sql, count) -> {
            if (count >= THRESHOLD) {
                LOG.warn(
                        "{} ran one query {} times. Load the relation with .with(...) instead: {}",
                        request,
                        count,
                        sql);
            }
        });
        return response;
    }
}
