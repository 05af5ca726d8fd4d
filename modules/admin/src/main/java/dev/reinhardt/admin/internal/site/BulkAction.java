package dev.reinhardt.admin.internal.site;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.admin.work.Selection;
import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.RecordShape;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One of a project's actions.
 *
 * @param input the record that it asks for, if any
 * @param work gets that record
 */
public record BulkAction<M>(
        String label,
        boolean isLong,
        @Nullable Class<? extends Record> input,
        BiConsumer<Selection<M>, @Nullable Record> work) {
    /** The same post names the action and its rows. */
    private static final Set<String> TAKEN = Set.of("action", "all", "selected", "background");

    public static <M> BulkAction<M> plain(String label, boolean isLong, Consumer<Selection<M>> work) {
        return new BulkAction<>(label, isLong, null, (rows, _) -> work.accept(rows));
    }

    public static <M, I extends Record> BulkAction<M> asking(
            String label, boolean isLong, Class<I> input, BiConsumer<Selection<M>, I> work) {
        for (var member : RecordShape.of(input).members()) {
            if (TAKEN.contains(member.wireName())) {
                throw new ConfigurationException(
                        "The input of an action cannot have a component named %s. Rename that of %s."
                                .formatted(member.wireName(), input.getSimpleName()));
            }
        }
        return new BulkAction<>(
                label, isLong, input, (rows, given) -> work.accept(rows, input.cast(requireNonNull(given))));
    }

    /** By its label and not its place, so a page from before a deployment cannot start another. */
    public String id() {
        return "run:" + label;
    }
}
