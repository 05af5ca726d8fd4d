package dev.reinhardt.core.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProgramsTest {
    @Test
    void longWorkSaysHowLongItHasRunAndHidesItsOwnOutput(@TempDir Path folder) throws Exception {
        var shown = folder.resolve("shown");
        var untilShown = new ProcessBuilder("sh", "-c", "echo Noise; until grep -q '1 s' shown; do sleep 0.05; done")
                .directory(folder.toFile());

        try (var progress = new PrintWriter(Files.newBufferedWriter(shown, UTF_8), true)) {
            Programs.runQuietly("Packaging", untilShown, progress, Duration.ofSeconds(1));
        }

        assertThat(Files.readAllLines(shown))
                .startsWith("Packaging ...", "Packaging ... 1 s")
                .doesNotContain("Noise");
    }

    @Test
    void aFailureShowsTheEndOfTheOutput() {
        var failing = new ProcessBuilder("sh", "-c", "seq 100; exit 3");

        assertThatThrownBy(() -> Programs.runQuietly("Packaging", failing, new PrintWriter(Writer.nullWriter())))
                .hasMessageStartingWith("41\n42\n")
                .hasMessageEndingWith("100\nPackaging failed.");
    }
}
