package dev.reinhardt.auth;

import dev.reinhardt.cache.Store;
import dev.reinhardt.core.Tokens;
import dev.reinhardt.core.errors.ThrottledException;
import dev.reinhardt.core.internal.Digests;
import dev.reinhardt.core.internal.json.JsonForms;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What the links in mails stand for. The store has only each link's hash, and a link works once among all processes. */
record MailedLinks(Store store) {
    private static final int FORMAT = 1;
    private static final byte[] USED = {0};
    private static final Duration CLAIM = Duration.ofMinutes(1);
    private static final JsonMapper JSON = JsonForms.storing().build();

    record Stored(int format, JsonNode content) {}

    /** Gives the token. Its purpose is the class of what it stands for. */
    String issue(Record content, Duration lifetime) {
        var token = Tokens.random();
        store.put(key(token, content.getClass()), JSON.writeValueAsBytes(new Stored(FORMAT, tree(content))), lifetime);
        return token;
    }

    /** It uses nothing up, so a scanner that opens the link does no harm. */
    <T extends Record> Optional<T> read(String token, Class<T> type) {
        return store.get(key(token, type))
                .filter(bytes -> !Arrays.equals(bytes, USED))
                .map(bytes -> value(JSON.readValue(bytes, Stored.class).content, type));
    }

    /** Says whether this call used it up. */
    boolean use(String token, Class<? extends Record> type) {
        var key = key(token, type);
        return store.get(key)
                .filter(bytes -> !Arrays.equals(bytes, USED) && store.swap(key, bytes, USED, CLAIM))
                .isPresent();
    }

    /** Runs work that gives an address to an account. No index makes addresses unique, so only one process at a time may. */
    <T> T holding(String email, Supplier<T> work) {
        var key = "address " + Digests.hex(email.toLowerCase(Locale.ROOT));
        if (!store.swap(key, null, USED, CLAIM)) {
            throw new ThrottledException(CLAIM);
        }
        try {
            return work.get();
        } finally {
            store.delete(key);
        }
    }

    static JsonNode tree(Object value) {
        return JSON.valueToTree(value);
    }

    static <T> T value(JsonNode tree, Class<T> type) {
        return JSON.treeToValue(tree, type);
    }

    private static String key(String token, Class<?> type) {
        return type.getSimpleName() + " " + Digests.hex(token);
    }
}
