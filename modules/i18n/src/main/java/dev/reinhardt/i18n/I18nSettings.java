package dev.reinhardt.i18n;

import dev.reinhardt.core.Default;
import dev.reinhardt.settings.Description;
import dev.reinhardt.settings.Fragment;
import jakarta.validation.constraints.Size;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;

/** Languages and time zones. */
@Fragment("i18n")
public record I18nSettings(
        @Description(
                "The languages of the site, the default first. Each has its messages in `locale/TAG.po` on the class path.")
        @Default("en")
        @Size(min = 1)
        List<Locale> languages,

        @Description("The time zone of a request that names none.") @Default("UTC")
        ZoneId timeZone,

        @Description("Lets a path start with a language, as in `/de/polls/`.") @Default("false")
        boolean urlPrefix,

        @Description("The cookie that holds a visitor's language.") @Default("language")
        String languageCookie,

        @Description("The cookie that holds a visitor's time zone.") @Default("time_zone")
        String timeZoneCookie) {}
