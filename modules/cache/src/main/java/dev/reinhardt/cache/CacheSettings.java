package dev.reinhardt.cache;

import dev.reinhardt.core.ByteSize;
import dev.reinhardt.core.Default;
import dev.reinhardt.settings.Description;
import dev.reinhardt.settings.Fragment;

/** The project's {@link Cache}, and the page cache. */
@Fragment("cache")
public record CacheSettings(
        @Description("Where cached values are kept.") @Default("memory")
        Backend backend,

        @Description("The most that each store in memory holds: the cache, sessions, rate limits.") @Default("32MB")
        ByteSize maxMemory) {}
