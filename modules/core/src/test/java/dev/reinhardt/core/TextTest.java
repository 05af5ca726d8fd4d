package dev.reinhardt.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reinhardt.core.internal.Conversions;
import dev.reinhardt.core.internal.Durations;
import dev.reinhardt.core.internal.Masking;
import dev.reinhardt.core.internal.Percent;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.UUID;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextTest {
    @Property(seed = "1", tries = 300)
    void percentDecodingUndoesUrlEscaping(@ForAll String text) {
        assertThat(Percent.decode(Escape.url(text), UTF_8)).contains(text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"%", "%4", "%zz", "%FF", "a%C3", "%-1"})
    void aMalformedEscapeIsRefused(String text) {
        assertThat(Percent.decode(text, UTF_8)).isEmpty();
    }

    @Property(seed = "1", tries = 300)
    void escapedTextHoldsNothingThatEndsItsContext(@ForAll String text) {
        var hostile = text + "<>\"'` =\\\n";
        assertThat(Escape.html(hostile)).doesNotContain("<", ">", "\"", "'");
        assertThat(Escape.attribute(hostile)).doesNotContain("<", ">", "\"", "'", "`", " ", "=", "\n");
        assertThat(Escape.javaScript(hostile)).matches("([\\w .,]|\\\\u\\p{XDigit}{4})*+");
    }

    @Property(seed = "1", tries = 300)
    void sizesAndDurationsReadWhatTheyPrint(@ForAll int number) {
        long amount = Math.abs((long) number);
        assertThat(ByteSize.parse(ByteSize.ofBytes(amount).toString()).bytes()).isEqualTo(amount);
        var duration = Duration.ofMillis(amount);
        assertThat(Conversions.require(Duration.class).parse(Durations.format(duration)))
                .contains(duration);
    }

    @Test
    void aSizeMayHaveAFractionAndNeitherItNorADurationOverflows() {
        assertThat(ByteSize.parse("1.5 GiB").bytes()).isEqualTo(1_610_612_736);
        assertThat(ByteSize.parse("0.0019kB").bytes()).isOne();
        assertThat(Conversions.require(ByteSize.class).parse("9999999TB")).isEmpty();
        assertThat(Conversions.require(Duration.class).parse("999999999999d")).isEmpty();
    }

    @Test
    void conversionsRefuseWhatTheJdkWouldBend() {
        assertThat(Conversions.require(int.class).parse("2.9")).isEmpty();
        assertThat(Conversions.require(int.class).parse("3000000000")).isEmpty();
        assertThat(Conversions.require(double.class).parse("1d")).isEmpty();
        assertThat(Conversions.require(double.class).parse("1e999")).isEmpty();
        assertThat(Conversions.require(BigDecimal.class).parse("1e999999999")).isEmpty();
        assertThat(Conversions.require(boolean.class).parse("maybe")).isEmpty();
        assertThat(Conversions.require(UUID.class).parse("1-1-1-1-1")).isEmpty();
        assertThat(Conversions.require(Duration.class).parse("30")).isEmpty();
        assertThat(Conversions.require(Duration.class).parse("1h 30m")).contains(Duration.ofMinutes(90));
    }

    @Test
    void secretsAreMaskedByNameAndInsideUrls() {
        assertThat(Secret.of("hunter2").toString()).doesNotContain("hunter2");
        assertThat(Masking.mask("X-Api-Key", "hunter2")).isEqualTo("********");
        assertThat(Masking.mask("cookie_name", "sid")).isEqualTo("sid");
        assertThat(Masking.mask("url", "postgres://me:a@b#c@db/shop?ssl=true&password=x"))
                .isEqualTo("postgres://me:********@db/shop?ssl=true&password=********");
    }
}
