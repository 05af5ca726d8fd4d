package dev.reinhardt.settings;

import dev.reinhardt.core.Default;
import java.util.Map;

/** What is logged, and how. A {@code logback.xml} on the class path takes the place of all of it. */
@Fragment("logging")
public record LoggingSettings(
        @Description("The least severe messages that are logged.") @Default("info")
        Level level,

        @Description("Lines for people, or one JSON object for each message.") @Default("pretty")
        Format format,

        @Description("Levels by logger name: `\"dev.reinhardt.db\" = \"debug\"` logs every SQL statement.")
        Map<String, Level> loggers) {
    /** How severe a message is. */
    public enum Level {
        TRACE,
        DEBUG,
        INFO,
        WARN,
        ERROR,
        OFF
    }

    /** How a message is written. */
    public enum Format {
        PRETTY,
        JSON
    }
}
