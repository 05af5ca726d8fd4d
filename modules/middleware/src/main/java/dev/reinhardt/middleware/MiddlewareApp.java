package dev.reinhardt.middleware;

import dev.reinhardt.cache.Backend;
import dev.reinhardt.cache.Cache;
import dev.reinhardt.cache.CacheSettings;
import dev.reinhardt.cache.RedisSettings;
import dev.reinhardt.cache.Stores;
import dev.reinhardt.core.App;
import dev.reinhardt.core.Installed;
import dev.reinhardt.core.Part;
import dev.reinhardt.core.Signer;
import dev.reinhardt.core.inject.Binding;
import dev.reinhardt.core.inject.Exports;
import dev.reinhardt.core.inject.Injector;
import dev.reinhardt.core.inject.Key;
import dev.reinhardt.core.inject.Lifetime;
import dev.reinhardt.core.internal.Libraries;
import dev.reinhardt.db.Database;
import dev.reinhardt.http.Middleware;
import dev.reinhardt.http.Probes;
import dev.reinhardt.http.Request;
import dev.reinhardt.i18n.I18nSettings;
import dev.reinhardt.i18n.Localization;
import dev.reinhardt.i18n.Translations;
import dev.reinhardt.mail.ContactsSettings;
import dev.reinhardt.mail.EmailSettings;
import dev.reinhardt.mail.Mailer;
import dev.reinhardt.mail.Outbox;
import dev.reinhardt.middleware.files.MediaFiles;
import dev.reinhardt.middleware.files.StaticFiles;
import dev.reinhardt.middleware.observe.BrokenLinkEmails;
import dev.reinhardt.middleware.observe.ErrorEmails;
import dev.reinhardt.middleware.observe.Logging;
import dev.reinhardt.middleware.observe.Metrics;
import dev.reinhardt.middleware.observe.RepeatedQueries;
import dev.reinhardt.middleware.observe.RequestId;
import dev.reinhardt.middleware.observe.Tracing;
import dev.reinhardt.middleware.resilience.CircuitBreaker;
import dev.reinhardt.middleware.resilience.RateLimit;
import dev.reinhardt.middleware.resilience.RateLimitSettings;
import dev.reinhardt.middleware.resilience.Timeout;
import dev.reinhardt.middleware.security.Cors;
import dev.reinhardt.middleware.security.CorsSettings;
import dev.reinhardt.middleware.security.Csrf;
import dev.reinhardt.middleware.security.CsrfSettings;
import dev.reinhardt.middleware.security.SecuritySettings;
import dev.reinhardt.middleware.session.MessageStorage;
import dev.reinhardt.middleware.session.Messages;
import dev.reinhardt.middleware.session.MessagesSettings;
import dev.reinhardt.middleware.session.Session;
import dev.reinhardt.middleware.session.SessionSettings;
import dev.reinhardt.middleware.session.Sessions;
import dev.reinhardt.middleware.speed.Compression;
import dev.reinhardt.middleware.speed.ConditionalGet;
import dev.reinhardt.middleware.speed.ETag;
import dev.reinhardt.middleware.speed.PageCache;
import dev.reinhardt.settings.CoreSettings;
import dev.reinhardt.settings.FragmentPart;
import dev.reinhardt.settings.MediaSettings;
import dev.reinhardt.settings.Profile;
import dev.reinhardt.settings.Settings;
import dev.reinhardt.settings.StaticFilesSettings;
import io.opentelemetry.api.OpenTelemetry;
import java.time.Clock;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Builds the standard stack from the settings. Every project has it. */
@Exports(
        value = {
            MiddlewareStack.class,
            StaticFiles.class,
            Translations.class,
            Stores.class,
            Cache.class,
            Mailer.class,
            Outbox.class,
            OpenTelemetry.class,
            Tracing.class
        },
        perRequest = {Session.class, Messages.class, Localization.class},
        anyName = MiddlewareStack.class,
        keys = "dev.reinhardt.middleware.observe.Metrics")
public final class MiddlewareApp implements App {
    private static final Key<MiddlewareStack> STANDARD =
            Key.of(MiddlewareStack.class).named("standard");

    public MiddlewareApp() {}

    @Override
    public List<Part> parts() {
        var fragments = Stream.of(
                        SecuritySettings.class,
                        CacheSettings.class,
                        RedisSettings.class,
                        SessionSettings.class,
                        CsrfSettings.class,
                        CorsSettings.class,
                        RateLimitSettings.class,
                        MessagesSettings.class,
                        MiddlewareSettings.class,
                        StaticFilesSettings.class,
                        MediaSettings.class,
                        EmailSettings.class,
                        ContactsSettings.class,
                        I18nSettings.class)
                .<Part>map(FragmentPart::new);
        return Stream.of(fragments, bindings().stream(), stack().stream())
                .<Part>flatMap(parts -> parts)
                .toList();
    }

    private static List<Part> bindings() {
        return List.of(
                Binding.shared(
                        Stores.class,
                        in -> Stores.create(
                                in.get(CacheSettings.class),
                                in.get(RedisSettings.class),
                                () -> in.get(Database.class),
                                in.get(Clock.class))),
                Binding.shared(
                        Cache.class,
                        in -> Cache.on(in.get(Stores.class)
                                .get(in.get(CacheSettings.class).backend(), "cache"))),
                Binding.shared(Outbox.class, _ -> Outbox.create()),
                Binding.shared(Mailer.class, in -> Mailer.create(in.get(EmailSettings.class), in.get(Outbox.class))),
                Binding.shared(
                        Translations.class,
                        in -> Translations.load(in.get(I18nSettings.class), in.get(ClassLoader.class))),
                Binding.shared(
                        StaticFiles.class,
                        in -> StaticFiles.create(in.get(StaticFilesSettings.class), in.get(ClassLoader.class))),
                Binding.shared(OpenTelemetry.class, _ -> OpenTelemetry.noop()),
                Binding.shared(Tracing.class, in -> Tracing.create(in.get(OpenTelemetry.class))),
                Binding.shared(Metrics.class, in -> {
                    Libraries.require(
                            "io.micrometer.prometheusmetrics.PrometheusMeterRegistry",
                            "middleware.metrics_path",
                            "io.micrometer:micrometer-registry-prometheus");
                    return Metrics.servedAt(
                            chosen(in).metricsPath().orElse(""), chosen(in).metricsAllow());
                }),
                Binding.of(STANDARD, Lifetime.SHARED, MiddlewareStack::standard),
                Binding.shared(MiddlewareStack.class, in -> in.get(STANDARD)),
                Binding.perRequest(Session.class, in -> Session.of(in.get(Request.class))),
                Binding.perRequest(Messages.class, in -> Messages.of(in.get(Request.class))),
                Binding.perRequest(Localization.class, _ -> Localization.current()));
    }

    private static List<Part> stack() {
        return List.of(
                new StackEntry(
                        Stage.PROBES,
                        in -> List.of(Probes.create(in.get(Installed.class).all(Probes.Readiness.class)))),
                always(Stage.REQUEST_ID, _ -> RequestId.create()),
                when(Stage.LOGGING, in -> chosen(in).accessLog(), _ -> Logging.create()),
                when(Stage.LOGGING, in -> in.get(CoreSettings.class).debug(), _ -> RepeatedQueries.create()),
                when(
                        Stage.TRACING,
                        in -> !in.get(OpenTelemetry.class).equals(OpenTelemetry.noop()),
                        in -> in.get(Tracing.class)),
                when(Stage.METRICS, in -> chosen(in).metricsPath().isPresent(), in -> in.get(Metrics.class)),
                new StackEntry(
                        Stage.SECURITY,
                        in -> in.get(SecuritySettings.class)
                                .middleware(
                                        profile(in), in.get(CoreSettings.class).allowedHosts())),
                always(Stage.CORS, in -> Cors.create(in.get(CorsSettings.class))),

                // Counted in memory, since the store that is down may be the news.
                when(
                        Stage.NOTICES,
                        in -> !in.get(ContactsSettings.class).admins().isEmpty(),
                        in -> ErrorEmails.create(
                                in.get(Mailer.class),
                                in.get(ContactsSettings.class).admins(),
                                in.get(Stores.class).get(Backend.MEMORY, "error mail"),
                                in.get(Clock.class))),
                when(
                        Stage.NOTICES,
                        in -> !in.get(ContactsSettings.class).managers().isEmpty(),
                        in -> BrokenLinkEmails.create(
                                in.get(Mailer.class),
                                in.get(ContactsSettings.class).managers(),
                                in.get(Stores.class).get(Backend.MEMORY, "link mail"),
                                in.get(Clock.class))),
                when(
                        Stage.COMPRESSION,
                        in -> !chosen(in).compression().isEmpty(),
                        in -> Compression.create(chosen(in).compression())),
                new StackEntry(
                        Stage.CONDITIONAL,
                        in -> chosen(in).etags() ? List.of(ConditionalGet.create(), ETag.create()) : List.of()),
                always(Stage.FILES, in -> in.get(StaticFiles.class)),
                new StackEntry(
                        Stage.FILES,
                        in -> in
                                .get(MediaSettings.class)
                                .url()
                                .map(url -> MediaFiles.create(
                                        url, in.get(MediaSettings.class).root()))
                                .stream()
                                .toList()),
                always(Stage.LOCALE, in -> Locales.create(in.get(I18nSettings.class), in.get(Translations.class))),
                when(
                        Stage.REDIRECTS,
                        in -> chosen(in).www() != Common.Www.KEEP,
                        in -> Common.create(chosen(in).www())),
                when(
                        Stage.PAGE_CACHE,
                        in -> chosen(in).pageCache(),
                        in -> PageCache.create(in.get(Cache.class), in.get(Clock.class))),
                always(
                        Stage.SESSION,
                        in -> Sessions.create(
                                in.get(SessionSettings.class),
                                profile(in),
                                in.get(Stores.class),
                                in.get(Signer.class))),
                always(
                        Stage.CSRF,
                        in -> Csrf.create(
                                in.get(CsrfSettings.class), profile(in), in.get(Signer.class), in.get(Clock.class))),
                new StackEntry(
                        Stage.RATE_LIMIT,
                        in -> in
                                .get(RateLimitSettings.class)
                                .rate()
                                .map(rate -> RateLimit.configured(
                                        in,
                                        rate,
                                        in.get(RateLimitSettings.class).by()))
                                .stream()
                                .toList()),
                always(
                        Stage.MESSAGES,
                        in -> MessageStorage.create(
                                in.get(MessagesSettings.class),
                                in.get(SessionSettings.class).cookie(),
                                profile(in),
                                in.get(Stores.class),
                                in.get(Signer.class))),
                new StackEntry(
                        Stage.RESILIENCE,
                        in -> chosen(in)
                                .breakAt()
                                .map(rate -> CircuitBreaker.create(CircuitBreaker.Policy.at(rate), in.get(Clock.class)))
                                .stream()
                                .toList()),
                new StackEntry(
                        Stage.RESILIENCE,
                        in -> chosen(in).timeout().map(Timeout::after).stream().toList()));
    }

    private static StackEntry always(Stage stage, Function<Injector, Middleware> create) {
        return when(stage, _ -> true, create);
    }

    private static StackEntry when(Stage stage, Predicate<Injector> wanted, Function<Injector, Middleware> create) {
        return new StackEntry(stage, in -> wanted.test(in) ? List.of(create.apply(in)) : List.of());
    }

    private static MiddlewareSettings chosen(Injector injector) {
        return injector.get(MiddlewareSettings.class);
    }

    private static Profile profile(Injector injector) {
        return injector.get(Settings.class).profile();
    }
}
