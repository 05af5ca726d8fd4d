package example.harness;

import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** One run of {@code wrk} on loopback. {@code errors} are failed sockets and replies that are not 2xx or 3xx. */
record Wrk(double rate, double p99Millis, long errors, String output) {
    static Wrk run(Lab lab, URI url, String cookie, int connections, int seconds) throws Exception {
        var command = new ArrayList<>(List.of(
                "wrk", "-t1", "-c" + connections, "-d" + seconds, "--timeout", "20", "--latency", url.toString()));
        command.addAll(cookie.isEmpty() ? List.of() : List.of("-H", "Cookie: " + cookie));
        var output = lab.start(lab.scratch, Map.of(), command).succeed();
        var rate = Pattern.compile("Requests/sec:\\s+([\\d.]+)").matcher(output);
        var p99 = Pattern.compile("99%\\s+([\\d.]+)(us|ms|s)").matcher(output);
        Lab.require(rate.find() && p99.find(), output);
        return new Wrk(
                Double.parseDouble(rate.group(1)),
                Double.parseDouble(p99.group(1))
                        * (p99.group(2).equals("us") ? 0.001 : p99.group(2).equals("ms") ? 1 : 1000),
                Pattern.compile("(?:responses:|connect|read|write|timeout) (\\d+)(?=,|\n)")
                        .matcher(output)
                        .results()
                        .mapToLong(found -> Long.parseLong(found.group(1)))
                        .sum(),
                output);
    }

    static Wrk sound(Lab lab, URI url, String cookie, int connections, int seconds) throws Exception {
        var run = run(lab, url, cookie, connections, seconds);
        Lab.require(run.errors == 0, url + " gave " + run.errors + " errors:\n" + run.output);
        return run;
    }
}
