package dev.reinhardt.db.query;

import dev.reinhardt.db.TimeExpr;

/** What a time can be truncated to, with {@link TimeExpr#truncate}. */
public enum CalendarUnit {
    YEAR,
    QUARTER,
    MONTH,
    /** It starts on Monday. */
    WEEK,
    DAY,
    HOUR,
    MINUTE,
    SECOND
}
