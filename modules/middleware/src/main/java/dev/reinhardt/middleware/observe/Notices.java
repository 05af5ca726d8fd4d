package dev.reinhardt.middleware.observe;

import dev.reinhardt.cache.Rate;
import dev.reinhardt.cache.RateLimiter;
import dev.reinhardt.cache.Store;
import dev.reinhardt.core.internal.Texts;
import dev.reinhardt.mail.Mail;
import dev.reinhardt.mail.Mailer;
import java.time.Clock;
import java.time.Duration;
import java.util.List;

/** Mails people about an event once in a while, and ten times an hour at most in all. */
final class Notices {
    private final Mailer mailer;
    private final List<String> recipients;
    private final RateLimiter each;
    private final RateLimiter all;

    Notices(Mailer mailer, List<String> recipients, Store store, Duration quiet, Clock clock) {
        this.mailer = mailer;
        this.recipients = recipients;
        this.each = RateLimiter.create(store, new Rate(1, quiet), RateLimiter.Algorithm.SLIDING_WINDOW, clock);
        this.all = RateLimiter.create(
                store, new Rate(10, Duration.ofHours(1)), RateLimiter.Algorithm.SLIDING_WINDOW, clock);
    }

    void send(String event, String subject, String text) {
        if (!each.acquire(event).allowed()) {
            return;
        }
        if (all.acquire("all").allowed()) {
            mailer.sendInBackground(Mail.of(Texts.excerpt(subject), text).to(recipients));
        } else {
            each.reset(event);
        }
    }
}
