package dev.reinhardt.db.internal.dialect;

import java.time.Instant;
import java.time.ZoneId;

/** MySQL knows no zone until someone loads its tables, and most servers have none. So the statement carries the JDK's rules. */
final class MysqlZones {
    /** Later times keep the offset that was in force at the end of 2099. */
    private static final Instant END = Instant.parse("2100-01-01T00:00:00Z");

    /** What {@code TO_SECONDS} gives for 1970-01-01. */
    private static final long EPOCH = 62_167_219_200L;

    private MysqlZones() {}

    /** The seconds by which the zone is ahead of UTC at the time in hole 0. Of a {@code local} time that comes twice, the first counts. */
    static String offsetAt(ZoneId zone, boolean local) {
        var rules = zone.getRules();
        var first = Instant.parse("0001-01-01T00:00:00Z");
        var offsets = new StringBuilder().append(rules.getOffset(first).getTotalSeconds());
        var starts = new StringBuilder();
        for (var change = rules.nextTransition(first);
                change != null && change.getInstant().isBefore(END);
                change = rules.nextTransition(change.getInstant())) {
            int after = change.getOffsetAfter().getTotalSeconds();
            int shift = local ? Math.max(change.getOffsetBefore().getTotalSeconds(), after) : 0;
            starts.append(',').append(EPOCH + change.toEpochSecond() + shift);
            offsets.append(',').append(after);
        }
        // INTERVAL finds the number of starts that have passed.
        return starts.isEmpty()
                ? "(" + offsets + ")"
                : "CAST(ELT(INTERVAL(TO_SECONDS({0})" + starts + ") + 1, " + offsets + ") AS SIGNED)";
    }
}
