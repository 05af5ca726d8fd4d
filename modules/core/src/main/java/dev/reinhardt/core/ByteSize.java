package dev.reinhardt.core;

import static java.util.Objects.requireNonNullElse;

import java.math.BigInteger;
import java.util.List;
import java.util.regex.Pattern;

/** An amount of data. {@code kB}, {@code MB} and {@code GB} are powers of 1000; {@code KiB} and the like, of 1024. */
public record ByteSize(long bytes) implements Comparable<ByteSize> {
    private static final Pattern TEXT = Pattern.compile("(\\d{1,19})(?:\\.(\\d{1,9}))? ?([a-zA-Z]{0,3})");

    private record Unit(String name, long bytes) {}

    private static final List<Unit> UNITS = List.of(
            new Unit("TB", 1_000_000_000_000L),
            new Unit("GB", 1_000_000_000),
            new Unit("GiB", 1 << 30),
            new Unit("MB", 1_000_000),
            new Unit("MiB", 1 << 20),
            new Unit("kB", 1000),
            new Unit("KiB", 1 << 10),
            new Unit("B", 1));

    public ByteSize {
        if (bytes < 0) {
            throw new IllegalArgumentException("A size cannot be negative: " + bytes);
        }
    }

    public static ByteSize ofBytes(long bytes) {
        return new ByteSize(bytes);
    }

    public static ByteSize ofKilobytes(long kilobytes) {
        return new ByteSize(Math.multiplyExact(kilobytes, 1000));
    }

    public static ByteSize ofMegabytes(long megabytes) {
        return new ByteSize(Math.multiplyExact(megabytes, 1_000_000));
    }

    public static ByteSize ofGigabytes(long gigabytes) {
        return new ByteSize(Math.multiplyExact(gigabytes, 1_000_000_000));
    }

    /**
     * Reads {@code 512}, {@code 10MB} or {@code 1.5 GiB}, in any case.
     *
     * @throws IllegalArgumentException if the text is no such size
     */
    public static ByteSize parse(String text) {
        var match = TEXT.matcher(text.strip());
        if (match.matches()) {
            var name = match.group(3).isEmpty() ? "B" : match.group(3);
            for (var unit : UNITS) {
                if (unit.name.equalsIgnoreCase(name)) {
                    var fraction = requireNonNullElse(match.group(2), "");
                    var bytes = new BigInteger(match.group(1) + fraction)
                            .multiply(BigInteger.valueOf(unit.bytes))
                            .divide(BigInteger.TEN.pow(fraction.length()));
                    if (bytes.bitLength() < Long.SIZE) {
                        return new ByteSize(bytes.longValue());
                    }
                }
            }
        }
        throw new IllegalArgumentException("Not a size. Write it like 512kB, 10MB or 1GiB.");
    }

    @Override
    public int compareTo(ByteSize other) {
        return Long.compare(bytes, other.bytes);
    }

    @Override
    public String toString() {
        return UNITS.stream()
                .filter(unit -> bytes > 0 && bytes % unit.bytes == 0)
                .findFirst()
                .map(unit -> bytes / unit.bytes + unit.name)
                .orElse("0B");
    }
}
