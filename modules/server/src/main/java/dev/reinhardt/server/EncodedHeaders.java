package dev.reinhardt.server;

import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.http.PreEncodedHttpField;
import org.jspecify.annotations.Nullable;

/** Most headers of a response are the same each time. Those are encoded once, into a table of fixed size whose races cost only time. */
final class EncodedHeaders {
    private static final int SLOTS = 256;

    private final int[] lastSeen = new int[SLOTS];
    private final java.util.concurrent.atomic.AtomicReferenceArray<@Nullable HttpField> fields =
            new java.util.concurrent.atomic.AtomicReferenceArray<>(SLOTS);

    HttpField of(String name, String value) {
        int hash = 31 * name.hashCode() + value.hashCode();
        int slot = (hash ^ (hash >>> 16)) & (SLOTS - 1);
        var known = fields.get(slot);
        if (known != null && known.getValue().equals(value) && known.getName().equals(name)) {
            return known;
        }
        // Only on its second coming, so that ids push nothing out. A cookie is nothing to keep.
        if (lastSeen[slot] != hash || name.equalsIgnoreCase("Set-Cookie")) {
            lastSeen[slot] = hash;
            return new HttpField(name, value);
        }
        var encoded = new PreEncodedHttpField(org.eclipse.jetty.http.HttpHeader.CACHE.get(name), name, value);
        fields.set(slot, encoded);
        return encoded;
    }
}
