package dev.reinhardt.live.internal.watch;

import dev.reinhardt.core.internal.RecordShape;
import dev.reinhardt.db.Many;
import dev.reinhardt.db.Ref;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedCollection;
import java.util.SequencedMap;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A result, compared in depth. A row's own {@code equals} leaves out the related rows that were loaded with it, and the content of an array. */
public record Snapshot(@Nullable Object content) {
    private static final int MAX_DEPTH = 100;

    public static Snapshot of(@Nullable Object value) {
        return new Snapshot(copy(value, 0));
    }

    private static @Nullable Object copy(@Nullable Object value, int depth) {
        Function<Stream<?>, List<@Nullable Object>> each = items ->
                items.<@Nullable Object>map(item -> copy(item, depth + 1)).toList();
        return depth > MAX_DEPTH
                ? value
                : switch (value) {
                    case null -> null;
                    case Ref<?> ref -> ref.isLoaded() ? copy(ref.get(), depth + 1) : ref;
                    case Many<?> many -> many.isLoaded() ? each.apply(many.stream()) : many;
                    case Optional<?> optional -> each.apply(optional.stream());
                    case SequencedCollection<?> items -> each.apply(items.stream());
                    case Set<?> set -> new HashSet<>(each.apply(set.stream()));
                    case Collection<?> items -> each.apply(items.stream());
                    case SequencedMap<?, ?> map -> copy(map.sequencedEntrySet(), depth + 1);
                    case Map<?, ?> map -> copy(map.entrySet(), depth + 1);
                    case Map.Entry<?, ?> entry -> each.apply(Stream.of(entry.getKey(), entry.getValue()));
                    case byte[] bytes -> ByteBuffer.wrap(bytes.clone());
                    case Object[] items -> each.apply(Stream.of(items));
                    case Record record ->
                        List.of(
                                record.getClass(),
                                each.apply(RecordShape.of(record.getClass()).members().stream()
                                        .map(member -> member.read(record))));
                    default -> value;
                };
    }
}
