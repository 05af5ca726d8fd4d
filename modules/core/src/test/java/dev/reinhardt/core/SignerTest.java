package dev.reinhardt.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SignerTest {
    private static final Instant NOON = Instant.parse("2025-01-01T12:00:00Z");

    private static Signer signer(String key, Instant now, String... fallbacks) {
        return Signer.create(
                Secret.of(key), Stream.of(fallbacks).map(Secret::of).toList(), Clock.fixed(now, ZoneOffset.UTC));
    }

    @Property(seed = "1", tries = 200)
    void signedTextReturnsWholeAndAnyChangeIsRefused(@ForAll String text, @ForAll int position) {
        var signer = signer("key", NOON);
        var signed = signer.sign(text);
        assertThat(signer.verify(signed)).contains(text);
        var changed = new StringBuilder(signed);
        int at = Math.floorMod(position, signed.length());
        changed.setCharAt(at, signed.charAt(at) == 'A' ? 'B' : 'A');
        assertThat(signer.verify(changed.toString())).isEmpty();
    }

    @Test
    void anOldKeyStillVerifiesOnlyWhileItIsAFallback() {
        var signed = signer("old", NOON).forPurpose("mail").sign("x");
        assertThat(signer("new", NOON, "old").forPurpose("mail").verify(signed)).contains("x");
        assertThat(signer("new", NOON).forPurpose("mail").verify(signed)).isEmpty();
        assertThat(signer("old", NOON).forPurpose("login").verify(signed)).isEmpty();
    }

    @Test
    void aValueExpires() {
        var signed = signer("key", NOON).sign("x");
        assertThat(signer("key", NOON.plusSeconds(60)).verify(signed, Duration.ofMinutes(1)))
                .contains("x");
        assertThat(signer("key", NOON.plusSeconds(61)).verify(signed, Duration.ofMinutes(1)))
                .isEmpty();
    }
}
