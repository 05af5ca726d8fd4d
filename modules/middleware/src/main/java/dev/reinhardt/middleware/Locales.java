package dev.reinhardt.middleware;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reinhardt.core.internal.Conversions;
import dev.reinhardt.core.internal.Percent;
import dev.reinhardt.http.Middleware;
import dev.reinhardt.http.Next;
import dev.reinhardt.http.Params;
import dev.reinhardt.http.Request;
import dev.reinhardt.http.Response;
import dev.reinhardt.i18n.I18nSettings;
import dev.reinhardt.i18n.Translations;
import java.time.ZoneId;
import java.util.Locale;
import java.util.Optional;

/** Runs each request in its language: from the path's prefix, a cookie, {@code Accept-Language} or the default. Its time zone comes from a cookie. */
public final class Locales implements Middleware {
    private final I18nSettings settings;
    private final Translations translations;

    private Locales(I18nSettings settings, Translations translations) {
        this.settings = settings;
        this.translations = translations;
    }

    public static Locales create(I18nSettings settings, Translations translations) {
        return new Locales(settings, translations);
    }

    @Override
    public Response process(Request request, Next next) {
        boolean several = settings.languages().size() > 1;
        var cookies = request.cookies();
        var language = fromPath(request)
                .or(() -> several ? fromHeaders(request, cookies) : Optional.empty())
                .orElse(settings.languages().getFirst());
        var localization = translations.in(language);
        var zone = cookies.get(settings.timeZoneCookie())
                .flatMap(text -> Percent.decode(text, UTF_8))
                .flatMap(Conversions.require(ZoneId.class)::parse);
        zone.ifPresent(_ -> request.dependsOn("Cookie"));
        var response = zone.map(localization::withZone).orElse(localization).call(() -> next.handle(request));
        return several ? response.withDefaultHeader("Content-Language", language.toLanguageTag()) : response;
    }

    private Optional<Locale> fromPath(Request request) {
        var path = request.path();
        int end = settings.urlPrefix() ? path.indexOf('/', 1) : -1;
        var language = end < 0 ? Optional.<Locale>empty() : named(path.substring(1, end));
        language.ifPresent(_ -> request.routeAs(path.substring(end)));
        return language;
    }

    private Optional<Locale> fromHeaders(Request request, Params cookies) {
        // The cookie decides by its absence too, so a shared cache must not reuse the page for someone who has it.
        request.dependsOn("Cookie");
        request.dependsOn("Accept-Language");
        return cookies.get(settings.languageCookie())
                .flatMap(this::named)
                .or(() -> request.accepts().language(settings.languages()));
    }

    private Optional<Locale> named(String tag) {
        return settings.languages().stream()
                .filter(language -> language.toLanguageTag().equalsIgnoreCase(tag))
                .findFirst();
    }
}
