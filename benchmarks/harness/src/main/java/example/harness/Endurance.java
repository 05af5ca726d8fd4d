package example.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;

/** The server under more load, and for longer, than is good for it. */
final class Endurance {
    private Endurance() {}

    /** Ten minutes at 1,000 connections, on the page with a login. */
    static void soak(Lab lab) throws Exception {
        try (var server = Stack.REINHARDT.serve(lab, "-Xmx256m")) {
            var cookie = Throughput.logIn(lab, server, "/accounts/login/");
            long errors = 0;
            for (int minute = 2; minute <= 10; minute += 2) {
                var run = Wrk.run(lab, server.url().resolve("/page"), cookie, 1000, 120);
                errors += run.errors();
                lab.results.put("soak-rate", "minute-" + minute, run.rate());
                lab.results.put("soak-resident-mb", "minute-" + minute, server.residentMegabytes());
            }
            lab.results.put("soak-errors", "reinhardt", (double) errors);
        }
    }

    /** Requests arrive at twice the rate that a route can take, whether or not earlier ones were answered, and then at half. */
    static void overload(Lab lab) throws Exception {
        try (var server = Stack.REINHARDT.serve(lab, Throughput.HEAP)) {
            Wrk.sound(lab, server.url().resolve("/slow"), "", Throughput.CONNECTIONS, 10);
            double capacity = Wrk.sound(lab, server.url().resolve("/slow"), "", Throughput.CONNECTIONS, 5)
                    .rate();
            lab.results.put("overload", "capacity", capacity);
            for (var phase : List.of(Map.entry("twice", 2.0), Map.entry("then-half", 0.5))) {
                var outcomes = offer(server.url().resolve("/slow"), capacity * phase.getValue(), 20);
                for (var outcome : List.of("served", "refused-503", "failed")) {
                    lab.results.put("overload", phase.getKey() + "-" + outcome, outcomes.getOrDefault(outcome, 0));
                }
            }
        }
    }

    /** With a bare socket for each request, since a full client would take the cores that the server needs. */
    private static Map<String, Integer> offer(URI url, double rate, int seconds) {
        var outcomes = new ConcurrentHashMap<String, Integer>();
        var request =
                ("GET " + url.getPath() + " HTTP/1.1\r\nHost: 127.0.0.1\r\nConnection: close\r\n\r\n").getBytes(UTF_8);
        try (var threads = Executors.newVirtualThreadPerTaskExecutor()) {
            long start = System.nanoTime();
            for (int sent = 0; sent < rate * seconds; sent++) {
                LockSupport.parkNanos(start + (long) (sent * 1e9 / rate) - System.nanoTime());
                threads.execute(() -> {
                    try (var socket = new java.net.Socket(java.net.InetAddress.getLoopbackAddress(), url.getPort())) {
                        socket.setSoTimeout(30_000);
                        socket.getOutputStream().write(request);
                        var reply = new String(socket.getInputStream().readAllBytes(), UTF_8);
                        outcomes.merge(
                                reply.startsWith("HTTP/1.1 204")
                                        ? "served"
                                        : reply.startsWith("HTTP/1.1 503") ? "refused-503" : "failed",
                                1,
                                Integer::sum);
                    } catch (IOException e) {
                        outcomes.merge("failed", 1, Integer::sum);
                    }
                });
            }
        }
        return outcomes;
    }
}
