package dev.reinhardt.exec;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.io.File;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.invoke.MethodHandle;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Where {@code setsid} is installed, each program leads a session of its own. Only so can what it started be ended after the
 * program itself has gone, since Java finds processes by their living parents.
 */
final class ProcessSessions {
    static final List<String> LAUNCHER = Stream.of("/usr/bin/setsid", "/bin/setsid")
            .filter(path -> Files.isExecutable(Path.of(path)))
            .limit(1)
            .toList();

    private static final int SIGKILL = 9;

    /** Linked only where there are sessions. */
    private static final class Libc {
        static final MethodHandle KILL = function("kill", FunctionDescriptor.ofVoid(JAVA_INT, JAVA_INT));
        static final MethodHandle GETSID = function("getsid", FunctionDescriptor.of(JAVA_INT, JAVA_INT));

        @SuppressWarnings("restricted")
        private static MethodHandle function(String name, FunctionDescriptor signature) {
            var linker = Linker.nativeLinker();
            return linker.downcallHandle(linker.defaultLookup().findOrThrow(name), signature);
        }
    }

    private ProcessSessions() {}

    static void end(Process process) {
        // A descendant may have left the session.
        var descendants = process.isAlive() ? process.descendants().toList() : List.<ProcessHandle>of();
        try {
            if (!LAUNCHER.isEmpty()) {
                endSession(Math.toIntExact(process.pid()));
            }
        } catch (Throwable e) {
            throw new IllegalStateException("A program's processes could not be ended.", e);
        } finally {
            process.toHandle().destroyForcibly();
            descendants.forEach(ProcessHandle::destroyForcibly);
        }
    }

    /** No call signals a whole session, and its members may have made groups of their own, as {@code timeout} does. */
    private static void endSession(int leader) throws Throwable {
        Libc.KILL.invokeExact(-leader, SIGKILL);
        var ended = new HashSet<Integer>();
        int known;
        do {
            known = ended.size();
            for (var name : Objects.requireNonNullElse(new File("/proc").list(), new String[0])) {
                if (Character.isDigit(name.charAt(0))) {
                    int pid = Integer.parseInt(name);
                    if ((int) Libc.GETSID.invokeExact(pid) == leader && ended.add(pid)) {
                        Libc.KILL.invokeExact(pid, SIGKILL);
                    }
                }
            }
        } while (ended.size() > known); // One of them may have forked meanwhile.
    }
}
