package dev.reinhardt.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Lazy;
import java.security.GeneralSecurityException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/**
 * Signs text with HMAC-SHA256, so that it can leave the server and be trusted when it returns. Signed text is not
 * hidden. Immutable and thread-safe.
 *
 * <p>Format 1 is {@code 1.<text in Base64>.<epoch second>.<signature>}, which is safe in URLs and cookies.
 */
public final class Signer {
    private static final String ALGORITHM = "HmacSHA256";
    private static final String FORMAT = "1";
    private static final Base64.Encoder BASE64 = Base64.getUrlEncoder().withoutPadding();

    private final Supplier<List<byte[]>> keys;
    private final Clock clock;

    private Signer(Supplier<List<byte[]>> keys, Clock clock) {
        this.keys = keys;
        this.clock = clock;
    }

    /** Signs with {@code key}, and also accepts what was signed with one of the older {@code fallbacks}. */
    public static Signer create(Secret key, List<Secret> fallbacks, Clock clock) {
        var keys = Stream.concat(Stream.of(key), fallbacks.stream())
                .map(secret -> secret.reveal().getBytes(UTF_8))
                .toList();
        if (keys.stream().anyMatch(bytes -> bytes.length == 0)) {
            throw new ConfigurationException("A signing key is empty. Set it to a long random text.");
        }
        return new Signer(() -> keys, clock);
    }

    /** A signer with 32-byte keys of its own: what was signed for one purpose is refused for every other. */
    public Signer forPurpose(String purpose) {
        return new Signer(
                new Lazy<>(() -> keys.get().stream()
                        .map(key -> hmac(key, "purpose:" + purpose))
                        .toList()),
                clock);
    }

    public String sign(String text) {
        var body = FORMAT + "." + BASE64.encodeToString(text.getBytes(UTF_8)) + "."
                + clock.instant().getEpochSecond();
        return body + "." + signature(body);
    }

    /** The text that was signed, or nothing if the value was not made by {@link #sign} with one of the keys. */
    public Optional<String> verify(String signed) {
        return verify(signed, ChronoUnit.FOREVER.getDuration());
    }

    /** The text that was signed, or nothing if the value is false or older than {@code maxAge}. */
    public Optional<String> verify(String signed, Duration maxAge) {
        var parts = signed.split("\\.", 4);
        if (parts.length != 4
                || !parts[0].equals(FORMAT)
                || !matches(signed.substring(0, signed.length() - parts[3].length() - 1), parts[3])) {
            return Optional.empty();
        }
        var age = Duration.between(Instant.ofEpochSecond(Long.parseLong(parts[2])), clock.instant());
        return age.compareTo(maxAge) > 0
                ? Optional.empty()
                : Optional.of(new String(Base64.getUrlDecoder().decode(parts[1]), UTF_8));
    }

    /** The bare signature of a text, for values that travel without it. */
    public String signature(String text) {
        return BASE64.encodeToString(hmac(keys.get().getFirst(), text));
    }

    /** Whether {@code signature} is what {@link #signature} gives for the text, with any of the keys. */
    public boolean matches(String text, String signature) {
        return keys.get().stream().anyMatch(key -> Tokens.same(BASE64.encodeToString(hmac(key, text)), signature));
    }

    private static byte[] hmac(byte[] key, String text) {
        try {
            var mac = Mac.getInstance(ALGORITHM);
            mac.init(new SecretKeySpec(key, ALGORITHM));
            return mac.doFinal(text.getBytes(UTF_8));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("This JDK lacks " + ALGORITHM, e);
        }
    }
}
