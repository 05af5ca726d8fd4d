package dev.reinhardt.db;

import dev.reinhardt.core.internal.Internal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rows that follow, or come before, a position in a query's order.
 *
 * @param first the position of its first row, as text; empty if it has none
 * @param more whether there are further rows in the direction that was asked for
 */
@Internal
public record Slice<M>(List<M> rows, List<@Nullable String> first, List<@Nullable String> last, boolean more) {}
