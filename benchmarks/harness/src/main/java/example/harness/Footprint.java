package example.harness;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;

/** The time to start, and the memory that is used. */
final class Footprint {
    private static final List<Stack> STACKS =
            List.of(Stack.REINHARDT, Stack.SPRING, Stack.QUARKUS, Stack.VERTX, Stack.JETTY);

    private Footprint() {}

    static void startup(Lab lab) throws Exception {
        var cache = lab.scratch.resolve("site.aot");
        for (var stack : STACKS) {
            stack.prepare(lab);
        }
        Stack.REINHARDT
                .start(lab, "warmup /db", Throughput.HEAP, "-XX:AOTCacheOutput=" + cache)
                .succeed();
        var timings = new LinkedHashMap<String, List<Double>>();
        for (int round = 0; round < 5; round++) {
            for (var stack : STACKS) {
                timings.computeIfAbsent("startup " + stack.label(), _ -> new ArrayList<>())
                        .add(firstReply(lab, stack, Throughput.HEAP));
            }
            timings.computeIfAbsent("startup-aot reinhardt", _ -> new ArrayList<>())
                    .add(firstReply(lab, Stack.REINHARDT, Throughput.HEAP, "-XX:AOTCache=" + cache, "-XX:AOTMode=on"));
        }
        for (var timing : timings.entrySet()) {
            var name = timing.getKey().split(" ", 2);
            lab.results.put(name[0], name[1], Results.median(timing.getValue()));
        }
    }

    private static double firstReply(Lab lab, Stack stack, String... options) throws Exception {
        long start = System.nanoTime();
        try (var server = stack.serve(lab, options)) {
            double millis = (System.nanoTime() - start) / 1e6;
            Lab.require(lab.get(server, "/db", "").body().contains("randomNumber"), stack + " gave no row");
            return millis;
        }
    }

    static void memory(Lab lab) throws Exception {
        var sizes = new LinkedHashMap<Stack, List<Double>>();
        for (int round = 0; round < 3; round++) {
            for (var stack : STACKS) {
                try (var server = stack.serve(lab, "-Xmx128m")) {
                    for (var path : List.of("/json", "/db", "/fortunes")) {
                        Wrk.sound(lab, server.url().resolve(path), "", Throughput.CONNECTIONS, 4);
                    }
                    sizes.computeIfAbsent(stack, _ -> new ArrayList<>()).add(server.residentMegabytes());
                }
            }
        }
        for (var size : sizes.entrySet()) {
            lab.results.put("memory", size.getKey().label(), Results.median(size.getValue()));
        }
    }
}
