package dev.reinhardt.i18n;

import dev.reinhardt.core.internal.Texts;
import java.text.NumberFormat;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.FormatStyle;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** A language with its messages, and a time zone. Each request runs in one. Immutable. */
public final class Localization {
    private static final ScopedValue<Localization> CURRENT = ScopedValue.newInstance();
    private static final Localization PLAIN = new Localization(Locale.ENGLISH, ZoneOffset.UTC, Map.of());

    private final Locale language;
    private final ZoneId zone;
    private final Map<String, PoParser.Translation> messages;

    Localization(Locale language, ZoneId zone, Map<String, PoParser.Translation> messages) {
        this.language = language;
        this.zone = zone;
        this.messages = messages;
    }

    /** That of this thread's request. Outside any, English in UTC. */
    public static Localization current() {
        return CURRENT.orElse(PLAIN);
    }

    /** Runs the work with this as the current one. */
    public <T, X extends Throwable> T call(ScopedValue.CallableOp<T, X> work) throws X {
        return ScopedValue.where(CURRENT, this).call(work);
    }

    public Locale language() {
        return language;
    }

    public ZoneId zone() {
        return zone;
    }

    public Localization withZone(ZoneId zone) {
        return new Localization(language, zone, messages);
    }

    /** The translation, or else the message itself. */
    public String text(String message) {
        return text(message, Map.of());
    }

    /** The translation, with each <code>{name}</code> filled in. The result is text, which templates escape. */
    public String text(String message, Map<String, ?> values) {
        return textIn("", message, values);
    }

    /** For a message whose translation depends on where it stands: the month "May", and not the verb. */
    public String textIn(String context, String message, Map<String, ?> values) {
        var found = messages.get(PoParser.key(context, message));
        return Texts.fill(found == null ? message : found.forms().getFirst(), values);
    }

    /** The form that suits the count, which fills <code>{count}</code>. */
    public String plural(String one, String many, long count) {
        return plural(one, many, count, Map.of());
    }

    public String plural(String one, String many, long count, Map<String, ?> values) {
        var found = messages.get(one);
        long size = count == Long.MIN_VALUE ? Long.MAX_VALUE : Math.abs(count);
        var all = new HashMap<String, Object>(values);
        all.putIfAbsent("count", NumberFormat.getIntegerInstance(language).format(count));
        if (found == null) {
            return Texts.fill(size == 1 ? one : many, all);
        }
        int form = Math.clamp(found.rule().applyAsLong(size), 0, found.forms().size() - 1);
        return Texts.fill(found.forms().get(form), all);
    }

    /** The date and time of day in this zone, as this language writes them. */
    public String dateTime(Instant time) {
        return DateTimeFormatter.ofLocalizedDateTime(FormatStyle.MEDIUM, FormatStyle.SHORT)
                .withLocale(language)
                .format(time.atZone(zone));
    }

    public String date(LocalDate date) {
        return DateTimeFormatter.ofLocalizedDate(FormatStyle.MEDIUM)
                .withLocale(language)
                .format(date);
    }
}
