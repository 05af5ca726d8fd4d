package dev.reinhardt.testkit;

import dev.reinhardt.core.internal.Activity;
import java.util.ArrayList;
import java.util.List;

/** Watches the SQL that a block runs on this thread, requests of an in-memory client included. */
public final class Queries {
    private Queries() {}

    public static List<String> of(Runnable block) {
        var statements = new ArrayList<String>();
        return Activity.observed(
                (sql, _, _) -> {
                    statements.add(sql);
                    return _ -> {};
                },
                () -> {
                    block.run();
                    return statements;
                });
    }

    /** Fails, listing the statements, unless there are exactly so many. */
    public static void assertCount(int expected, Runnable block) {
        var statements = of(block);
        if (statements.size() != expected) {
            throw new AssertionError("Expected %d queries, and %d ran:\n%s"
                    .formatted(expected, statements.size(), String.join("\n", statements)));
        }
    }
}
