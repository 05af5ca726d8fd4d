package dev.reinhardt.tests.stored;

import dev.reinhardt.admin.Admin;
import dev.reinhardt.admin.AdminApp;
import dev.reinhardt.admin.AdminPart;
import dev.reinhardt.auth.Account;
import dev.reinhardt.auth.User;
import dev.reinhardt.auth.Users;
import dev.reinhardt.core.Default;
import dev.reinhardt.core.Project;
import dev.reinhardt.db.CreatedAt;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.ForeignKey;
import dev.reinhardt.db.Id;
import dev.reinhardt.db.JsonColumn;
import dev.reinhardt.db.Model;
import dev.reinhardt.db.Ref;
import dev.reinhardt.db.Unique;
import dev.reinhardt.http.Get;
import dev.reinhardt.http.Post;
import dev.reinhardt.http.Request;
import dev.reinhardt.middleware.session.Messages;
import dev.reinhardt.middleware.session.Session;
import dev.reinhardt.rest.Paginator;
import dev.reinhardt.tasks.Task;
import dev.reinhardt.testkit.TestApp;
import dev.reinhardt.tests.support.Services;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** The project whose data each release records, and every later one must open. Its models never change. */
@Project(apps = AdminApp.class)
public final class Archive implements AdminPart {
    static final Instant RECORDED = Instant.parse("2026-01-02T03:04:05Z");
    static final String PASSWORD = "a passphrase to keep";

    @Model(app = "archive")
    record Paper(
            @Id UUID id,
            @Unique @Size(max = 40) String title,
            @Digits(integer = 20, fraction = 2) BigDecimal price,
            @Default("true") boolean kept,
            LocalDate day,
            @CreatedAt Instant created,
            @JsonColumn List<String> tags,
            @ForeignKey(relatedName = "papers") Ref<User> owner)
            implements PaperModel {}

    record Amount(long value) {}

    @Task("archive.twice")
    static Amount twice(Amount amount) {
        return new Amount(amount.value() * 2);
    }

    @Get("/me")
    static String me(Account account) {
        return account.username();
    }

    @Post("/remember")
    static void remember(Request request) {
        Session.of(request).put("amount", new Amount(7));
        Messages.of(request).info("Kept.");
    }

    @Get("/recall")
    static String recall(Request request) {
        return Session.of(request).get("amount", Amount.class).orElseThrow().value() + " "
                + Messages.of(request).take().getFirst().text();
    }

    @Get("/names")
    static dev.reinhardt.rest.Page<String> names(Request request, Database db) {
        return Paginator.cursors(1, 1)
                .page(request, Users.objects(db).orderBy(Users.USERNAME.asc()))
                .map(User::username);
    }

    @Override
    public void addTo(Admin admin) {
        admin.register(Papers.MODEL);
    }

    /** With a prefix, its sessions and tasks are on Redis. */
    static TestApp start(String url, Optional<String> redisPrefix) {
        var builder =
                TestApp.of(new ArchiveApp()).set("database.url", url).set("secret_key", "not a secret ".repeat(5));
        redisPrefix.ifPresent(prefix -> builder.set("redis.url", Services.redis())
                .set("redis.prefix", prefix)
                .set("session.backend", "redis")
                .set("tasks.url", Services.redis())
                .set("tasks.redis_prefix", prefix + "tasks:"));
        var app = builder.start();
        app.clock().set(RECORDED);
        return app;
    }
}
