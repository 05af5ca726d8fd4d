package dev.reinhardt.middleware.observe;

import dev.reinhardt.cache.Store;
import dev.reinhardt.core.internal.Masking;
import dev.reinhardt.http.Middleware;
import dev.reinhardt.http.Next;
import dev.reinhardt.http.Request;
import dev.reinhardt.http.Response;
import dev.reinhardt.mail.Mailer;
import java.time.Clock;
import java.time.Duration;
import java.util.List;

/** Mails the managers when a page of this site links to a 404: once a day for each link, and ten times an hour at most. */
public final class BrokenLinkEmails implements Middleware {
    private final Notices notices;

    private BrokenLinkEmails(Notices notices) {
        this.notices = notices;
    }

    public static BrokenLinkEmails create(Mailer mailer, List<String> managers, Store store, Clock clock) {
        return new BrokenLinkEmails(new Notices(mailer, managers, store, Duration.ofDays(1), clock));
    }

    @Override
    public Response process(Request request, Next next) {
        var response = next.handle(request);
        // Scanners often name the address itself as its referrer.
        request.header("Referer")
                .filter(page -> response.status() == 404
                        && page.startsWith(request.origin() + "/")
                        && !page.equals(request.absoluteUrl(request.target())))
                .ifPresent(page -> notices.send(
                        request.path(),
                        "Broken link: " + request,
                        "The page %s\nlinks to %s,\nwhich does not exist.".formatted(Masking.maskUrls(page), request)));
        return response;
    }
}
