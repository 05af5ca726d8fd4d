package dev.reinhardt.middleware.observe;

import dev.reinhardt.cache.Store;
import dev.reinhardt.core.internal.Masking;
import dev.reinhardt.http.Middleware;
import dev.reinhardt.http.Next;
import dev.reinhardt.http.Request;
import dev.reinhardt.http.Response;
import dev.reinhardt.http.Route;
import dev.reinhardt.mail.Mailer;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Clock;
import java.time.Duration;
import java.util.List;

/** Mails the admins when a request fails with a 5xx error: once an hour for each route and cause, and ten times an hour at most. */
public final class ErrorEmails implements Middleware {
    private final Notices notices;

    private ErrorEmails(Notices notices) {
        this.notices = notices;
    }

    public static ErrorEmails create(Mailer mailer, List<String> admins, Store store, Clock clock) {
        return new ErrorEmails(new Notices(mailer, admins, store, Duration.ofHours(1), clock));
    }

    @Override
    public Response process(Request request, Next next) {
        var response = next.handle(request);
        response.error().filter(_ -> response.status() >= 500).ifPresent(error -> {
            var stack = new StringWriter();
            error.printStackTrace(new PrintWriter(stack));
            notices.send(
                    request.route().map(Route::toString).orElse("")
                            + error.getClass().getName(),
                    error.getClass().getSimpleName() + " at " + request,
                    request + "\nRequest id: " + RequestId.find(request).orElse("none") + "\n\n"
                            + Masking.maskUrls(stack.toString()));
        });
        return response;
    }
}
