package dev.reinhardt.i18n;

import java.time.Instant;
import java.util.Map;

/** Short forms of {@link Localization#current}, for templates and handlers. */
public final class I18n {
    private I18n() {}

    public static String text(String message) {
        return Localization.current().text(message);
    }

    public static String text(String message, Map<String, ?> values) {
        return Localization.current().text(message, values);
    }

    public static String plural(String one, String many, long count) {
        return Localization.current().plural(one, many, count);
    }

    public static String dateTime(Instant time) {
        return Localization.current().dateTime(time);
    }
}
