package dev.reinhardt.core.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reinhardt.core.errors.ConfigurationException;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** Runs another program for a command, with no shell between. */
public final class Programs {
    private Programs() {}

    /** Maven, on the JDK that is running. */
    public static ProcessBuilder maven(Path pom, List<String> arguments) {
        var program = new ProcessBuilder(Stream.concat(
                        Stream.of(
                                File.separatorChar == '\\' ? "mvn.cmd" : "mvn",
                                "--batch-mode",
                                "--no-transfer-progress",
                                "--file",
                                pom.toString()),
                        arguments.stream())
                .toList());
        program.environment().put("JAVA_HOME", System.getProperty("java.home"));
        program.environment()
                .merge(
                        "MAVEN_OPTS",
                        "-XX:TieredStopAtLevel=1 --sun-misc-unsafe-memory-access=allow --enable-native-access=ALL-UNNAMED",
                        (own, quick) -> quick + " " + own);
        return program;
    }

    /** With this process's input and output. Gives its status. */
    public static int run(ProcessBuilder program) throws InterruptedException {
        return start(program.inheritIO()).waitFor();
    }

    /** Says what it is doing, and now and then for how long. The program's own output is shown only if it fails. */
    public static void runQuietly(String doing, ProcessBuilder program, PrintWriter progress)
            throws IOException, InterruptedException {
        runQuietly(doing, program, progress, Duration.ofSeconds(15));
    }

    static void runQuietly(String doing, ProcessBuilder program, PrintWriter progress, Duration every)
            throws IOException, InterruptedException {
        var log = Files.createTempFile("reinhardt", ".log");
        try {
            progress.println(doing + " ...");
            var process = start(program.redirectErrorStream(true).redirectOutput(log.toFile()));
            process.getOutputStream().close();
            for (var spent = every; !process.waitFor(every); spent = spent.plus(every)) {
                progress.println(doing + " ... " + spent.toSeconds() + " s");
            }
            if (process.exitValue() != 0) {
                var lines = new String(Files.readAllBytes(log), UTF_8).lines().toList();
                throw new ConfigurationException(String.join(
                                "\n", lines.subList(Math.max(0, lines.size() - 60), lines.size()))
                        + "\n" + doing + " failed.");
            }
        } finally {
            Files.deleteIfExists(log);
        }
    }

    private static Process start(ProcessBuilder program) {
        try {
            var process = program.start();
            Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
            return process;
        } catch (IOException e) {
            throw new ConfigurationException(
                    "Cannot start " + program.command().getFirst() + ". Install it, and put it on the PATH.", e);
        }
    }
}
