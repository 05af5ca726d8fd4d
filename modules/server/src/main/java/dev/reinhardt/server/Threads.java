package dev.reinhardt.server;

import java.util.concurrent.Executors;
import org.eclipse.jetty.util.thread.ThreadPool;
import org.eclipse.jetty.util.thread.VirtualThreadPool;

/** Chooses the threads that watch the sockets. Handlers run on virtual ones in either case. */
final class Threads {
    private Threads() {}

    /**
     * A virtual thread that finds a request ready answers it, and starts another to find the next, so no request waits for
     * the system to switch threads. Under full load each such chain keeps a carrier to itself. Jetty has one for every two
     * processors, so only a lone processor needs a platform thread to watch.
     */
    static ThreadPool create() {
        var virtual = Executors.newThreadPerTaskExecutor(
                Thread.ofVirtual().inheritInheritableThreadLocals(false).factory());
        if (Runtime.getRuntime().availableProcessors() > 1) {
            var threads = new VirtualThreadPool(0);
            threads.setVirtualThreadsExecutor(virtual);
            return threads;
        }
        var threads = new org.eclipse.jetty.util.thread.QueuedThreadPool();
        threads.setName("server");
        threads.setVirtualThreadsExecutor(virtual);
        return threads;
    }
}
