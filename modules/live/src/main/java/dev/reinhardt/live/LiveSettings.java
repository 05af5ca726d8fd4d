package dev.reinhardt.live;

import dev.reinhardt.core.ByteSize;
import dev.reinhardt.core.Default;
import dev.reinhardt.settings.Description;
import dev.reinhardt.settings.Fragment;
import dev.reinhardt.settings.Profile;
import dev.reinhardt.settings.Report;
import dev.reinhardt.settings.Validated;
import jakarta.validation.constraints.Min;
import java.time.Duration;
import java.util.Map;

/** How channels and live queries reach other processes, and their limits. */
@Fragment("live")
public record LiveSettings(
        @Description("What carries messages and changes between processes.") @Default("database")
        Broker broker,

        @Description("How often a process looks for news on SQLite and MySQL, or behind a pooler.") @Default("100ms")
        Duration pollInterval,

        @Description("The least time between two runs of a live query. Changes in between are merged.") @Default("50ms")
        Duration mergeWindow,

        @Description("How often each live query and each stream's guards run, even if no change was announced.")
        @Default("60s")
        Duration refresh,

        @Description("How long someone stays present after their process has died.") @Default("15s")
        Duration presenceTimeout,

        @Description("The most messages that wait for one subscriber. It is told when older ones are dropped.")
        @Default("1000")
        @Min(1)
        int buffer,

        @Description("The most live queries and subscriptions in one process. More are refused with a 503.")
        @Default("50000")
        @Min(1)
        int maxWatchers,

        @Description("The largest result that a live query sends to a browser.") @Default("1MB")
        ByteSize maxResult)
        implements Validated {

    /** What carries the news. */
    public enum Broker {
        /** The project's own: NOTIFY on PostgreSQL, and a table that is polled on the others. */
        DATABASE,
        /** The server of the {@code redis} settings. */
        REDIS
    }

    @Override
    public void validate(Profile profile, Report report) {
        Map.of("poll_interval", pollInterval, "refresh", refresh, "presence_timeout", presenceTimeout)
                .forEach((name, time) -> {
                    if (time.toMillis() < 10) {
                        report.error(name, "must be 10ms or more.", "Raise it.");
                    }
                });
    }
}
