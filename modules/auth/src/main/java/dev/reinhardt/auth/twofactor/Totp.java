package dev.reinhardt.auth.twofactor;

import dev.reinhardt.core.Escape;
import dev.reinhardt.core.Tokens;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.bouncycastle.util.encoders.Base32;

/** Time-based codes as RFC 6238 gives them, with the parameters that every app has: HMAC-SHA1, six digits and 30 seconds. */
final class Totp {
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final int PERIOD_SECONDS = 30;

    private Totp() {}

    /** So many random bytes, in Base32. A multiple of five needs no padding. */
    static String random(int bytes) {
        var value = new byte[bytes];
        RANDOM.nextBytes(value);
        return Base32.toBase32String(value);
    }

    /** The period whose code it is. It may be one before or after the present, since clocks differ and people type slowly. */
    static OptionalLong periodOf(String secret, String code, Instant now) {
        long present = Math.floorDiv(now.getEpochSecond(), PERIOD_SECONDS);
        return LongStream.of(present + 1, present, present - 1)
                .filter(period -> Tokens.same(code(secret, period), code))
                .findFirst();
    }

    private static String code(String secret, long period) {
        try {
            var mac = Mac.getInstance("HmacSHA1");
            mac.init(new SecretKeySpec(Base32.decode(secret), "HmacSHA1"));
            var hash =
                    mac.doFinal(ByteBuffer.allocate(Long.BYTES).putLong(period).array());
            int number = ByteBuffer.wrap(hash).getInt(hash[hash.length - 1] & 0xF) & Integer.MAX_VALUE;
            return String.format(Locale.ROOT, "%06d", number % 1_000_000);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every JDK has HMAC-SHA1.", e);
        }
    }

    /** What an app is set up with. A colon would end the issuer. */
    static String link(String issuer, String username, String secret) {
        var name = Escape.url(issuer.replace(':', ' '));
        return "otpauth://totp/%s:%s?secret=%s&issuer=%1$s"
                .formatted(name, Escape.url(username.replace(':', ' ')), secret);
    }
}
