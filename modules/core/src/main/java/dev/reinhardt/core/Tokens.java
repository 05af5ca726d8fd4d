package dev.reinhardt.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Base64;

/** Random tokens that cannot be guessed, and a comparison that does not leak through timing. Thread-safe. */
public final class Tokens {
    private static final SecureRandom RANDOM = new SecureRandom();

    private Tokens() {}

    /** 256 random bits, as 43 characters that are safe in URLs and cookies. */
    public static String random() {
        return random(32);
    }

    /** So many random bytes, in URL-safe Base64. */
    public static String random(int bytes) {
        var value = new byte[bytes];
        RANDOM.nextBytes(value);
        return Base64.getUrlEncoder().withoutPadding().encodeToString(value);
    }

    /** Whether two tokens are equal, in a time that does not depend on where they differ. */
    public static boolean same(String first, String second) {
        return MessageDigest.isEqual(first.getBytes(UTF_8), second.getBytes(UTF_8));
    }
}
