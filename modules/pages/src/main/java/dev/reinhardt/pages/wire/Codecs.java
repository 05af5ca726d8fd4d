package dev.reinhardt.pages.wire;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.pages.Nothing;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The codecs that the processor puts together. Each is a method, so a browser gets only those that its project uses. */
public final class Codecs {
    private Codecs() {}

    public static Codec<String> text() {
        return textual(text -> text, text -> text);
    }

    public static Codec<Boolean> truth() {
        return new Codec<>(value -> value, tree -> (Boolean) present(tree));
    }

    public static Codec<Short> int16() {
        return numeric(Short::valueOf);
    }

    public static Codec<Integer> int32() {
        return numeric(Integer::valueOf);
    }

    public static Codec<Long> int64() {
        return numeric(Long::valueOf);
    }

    public static Codec<Double> real() {
        return new Codec<>(
                value -> Double.isFinite(value) ? new WireJson.Numeral(value.toString()) : value.toString(),
                tree -> Double.valueOf(present(tree).toString()));
    }

    public static Codec<BigDecimal> decimal() {
        return numeric(BigDecimal::new);
    }

    public static Codec<UUID> uuid() {
        return textual(UUID::toString, UUID::fromString);
    }

    public static Codec<Instant> instant() {
        return textual(Times::format, Times::instant);
    }

    public static Codec<LocalDate> date() {
        return textual(LocalDate::toString, Times::date);
    }

    public static Codec<LocalTime> time() {
        return textual(LocalTime::toString, Times::time);
    }

    public static Codec<LocalDateTime> dateTime() {
        return textual(LocalDateTime::toString, Times::dateTime);
    }

    public static Codec<OffsetDateTime> offsetDateTime() {
        return textual(OffsetDateTime::toString, OffsetDateTime::parse);
    }

    public static Codec<Duration> duration() {
        return textual(Duration::toString, Duration::parse);
    }

    public static Codec<Nothing> nothing() {
        return new Codec<>(_ -> null, _ -> new Nothing());
    }

    public static <E extends Enum<E>> Codec<E> constant(E[] constants) {
        return textual(Enum::name, name -> {
            for (var constant : constants) {
                if (constant.name().equals(name)) {
                    return constant;
                }
            }
            throw new IllegalArgumentException("There is no constant " + name + ".");
        });
    }

    public static <T> Codec<@Nullable T> nullable(Codec<T> codec) {
        return new Codec<@Nullable T>(
                value -> value == null ? null : codec.write(value), tree -> tree == null ? null : codec.read(tree));
    }

    public static <T> Codec<Optional<T>> optional(Codec<T> codec) {
        return new Codec<>(
                value -> value.isEmpty() ? null : codec.write(value.get()),
                tree -> tree == null ? Optional.empty() : Optional.of(codec.read(tree)));
    }

    public static <T extends @Nullable Object> Codec<List<T>> list(Codec<T> item) {
        return new Codec<>(
                values -> written(values, item),
                tree -> Collections.unmodifiableList(read(tree, item, new ArrayList<T>())));
    }

    public static <T> Codec<Set<T>> set(Codec<T> item) {
        return new Codec<>(
                values -> written(values, item),
                tree -> Collections.unmodifiableSet(read(tree, item, new LinkedHashSet<T>())));
    }

    public static <K, V extends @Nullable Object> Codec<Map<K, V>> map(Codec<K> key, Codec<V> value) {
        return new Codec<>(
                values -> {
                    var fields = WireJson.object();
                    values.forEach((name, item) -> fields.put(String.valueOf(key.write(name)), value.write(item)));
                    return fields;
                },
                tree -> {
                    var values = new LinkedHashMap<K, V>();
                    ((Map<?, ?>) present(tree)).forEach((name, item) -> values.put(key.read(name), value.read(item)));
                    return Collections.unmodifiableMap(values);
                });
    }

    public static <T> Codec<T> record(Function<T, Object> write, Function<Map<?, ?>, T> read) {
        return new Codec<>(value -> write.apply(value), tree -> read.apply((Map<?, ?>) present(tree)));
    }

    private static <T extends @Nullable Object> Object written(Collection<T> values, Codec<T> item) {
        var items = new ArrayList<@Nullable Object>();
        values.forEach(value -> items.add(item.write(value)));
        return items;
    }

    private static <T extends @Nullable Object, C extends Collection<T>> C read(
            @Nullable Object tree, Codec<T> item, C into) {
        ((List<?>) present(tree)).forEach(value -> into.add(item.read(value)));
        return into;
    }

    private static <T> Codec<T> textual(Function<T, String> format, Function<String, T> parse) {
        return new Codec<>(value -> format.apply(value), tree -> parse.apply((String) present(tree)));
    }

    private static <T> Codec<T> numeric(Function<String, T> parse) {
        return new Codec<>(
                value -> new WireJson.Numeral(value.toString()),
                tree -> parse.apply(present(tree).toString()));
    }

    private static Object present(@Nullable Object tree) {
        return requireNonNull(tree, "A value that may not be null is missing.");
    }
}
