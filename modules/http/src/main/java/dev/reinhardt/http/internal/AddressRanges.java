package dev.reinhardt.http.internal;

import dev.reinhardt.core.internal.Texts;
import dev.reinhardt.settings.Report;
import inet.ipaddr.IPAddress;
import inet.ipaddr.IPAddressString;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;

/** A set of IPv4 and IPv6 addresses and CIDR ranges. Nothing here asks DNS. */
public final class AddressRanges {
    private final List<IPAddress> ranges;

    private AddressRanges(List<IPAddress> ranges) {
        this.ranges = ranges;
    }

    /** Throws an {@link IllegalArgumentException} that names an item which is no address or range. */
    public static AddressRanges parse(Collection<String> items) {
        return new AddressRanges(items.stream()
                .map(item -> {
                    var range = item.isBlank() ? null : new IPAddressString(item).getAddress();
                    if (range == null) {
                        throw new IllegalArgumentException(
                                "\"%s\" is not an address or range. Write it like 10.0.0.0/8 or 2001:db8::/32."
                                        .formatted(Texts.excerpt(item)));
                    }
                    return range.isPrefixed() ? range.toPrefixBlock() : range;
                })
                .toList());
    }

    /** Reports a setting that holds something else. */
    public static void check(Collection<String> items, String key, Report report) {
        try {
            parse(items);
        } catch (IllegalArgumentException e) {
            report.error(key, "is not allowed.", String.valueOf(e.getMessage()));
        }
    }

    /** What counts as one client: an IPv4 address, or the /64 that an IPv6 client can choose its address from. */
    public static String clientKey(InetAddress address) {
        return address instanceof Inet6Address
                ? HexFormat.of().formatHex(address.getAddress(), 0, 8)
                : address.getHostAddress();
    }

    public boolean isEmpty() {
        return ranges.isEmpty();
    }

    public boolean contains(InetAddress address) {
        if (ranges.isEmpty()) {
            return false;
        }
        var bytes = address.getAddress();
        var parsed =
                bytes.length == 4 ? new inet.ipaddr.ipv4.IPv4Address(bytes) : new inet.ipaddr.ipv6.IPv6Address(bytes);
        return ranges.stream().anyMatch(range -> range.contains(parsed));
    }
}
