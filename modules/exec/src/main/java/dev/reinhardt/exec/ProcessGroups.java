package dev.reinhardt.exec;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where {@code setsid} is installed, each program leads a group of its own. Only so can what it started be ended after the
 * program itself has gone, since Java finds processes by their living parents.
 */
final class ProcessGroups {
    static final List<String> LAUNCHER = Stream.of("/usr/bin/setsid", "/bin/setsid")
            .filter(path -> Files.isExecutable(Path.of(path)))
            .limit(1)
            .toList();

    private static final int SIGKILL = 9;

    @SuppressWarnings("restricted")
    private static final @Nullable MethodHandle KILL = LAUNCHER.isEmpty()
            ? null
            : Linker.nativeLinker()
                    .downcallHandle(
                            Linker.nativeLinker().defaultLookup().findOrThrow("kill"),
                            FunctionDescriptor.ofVoid(ValueLayout.JAVA_INT, ValueLayout.JAVA_INT));

    private ProcessGroups() {}

    static void end(Process process) {
        // A descendant may have left the group.
        var descendants = process.isAlive() ? process.descendants().toList() : List.<ProcessHandle>of();
        try {
            if (KILL != null) {
                KILL.invokeExact(-Math.toIntExact(process.pid()), SIGKILL);
            }
        } catch (Throwable e) {
            throw new IllegalStateException("A program's processes could not be ended.", e);
        } finally {
            process.toHandle().destroyForcibly();
            descendants.forEach(ProcessHandle::destroyForcibly);
        }
    }

    /** Also ends those that have made groups of their own, as {@code timeout} does. It reads every process, so it is for when something is amiss. */
    static void endSession(Process process) {
        if (KILL != null) {
            ProcessHandle.allProcesses()
                    .filter(other -> sessionOf(other).equals(Long.toString(process.pid())))
                    .forEach(ProcessHandle::destroyForcibly);
        }
    }

    private static String sessionOf(ProcessHandle process) {
        try {
            var status = Files.readString(Path.of("/proc/" + process.pid() + "/stat"), ISO_8859_1);
            return status.substring(status.lastIndexOf(')')).split(" ", 6)[4];
        } catch (IOException | IndexOutOfBoundsException e) {
            return ""; // It has ended meanwhile.
        }
    }
}
