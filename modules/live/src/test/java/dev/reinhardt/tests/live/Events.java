package dev.reinhardt.tests.live;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.reinhardt.testkit.TestApp;
import dev.reinhardt.testkit.TestClient;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** A client of server-sent events. */
final class Events implements AutoCloseable {
    static final String END = "the end";

    final int status;

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final BlockingQueue<String> lines = new LinkedBlockingQueue<>();

    Events(HttpRequest.Builder request) throws IOException, InterruptedException {
        var response = http.send(request.build(), HttpResponse.BodyHandlers.ofLines());
        status = response.statusCode();
        Thread.ofVirtual().start(() -> {
            try {
                response.body()
                        .filter(line -> line.matches("(data|event|id): .*"))
                        .forEach(lines::add);
                lines.add(END);
            } catch (UncheckedIOException e) {
                lines.add("cut off");
            }
        });
    }

    static String cookies(TestClient client) {
        return client.cookies().entrySet().stream().map(Object::toString).collect(joining("; "));
    }

    static HttpRequest.Builder to(TestApp app, String path, TestClient as) {
        return HttpRequest.newBuilder(app.url().resolve(path)).header("Cookie", cookies(as));
    }

    static HttpRequest.Builder toParts(TestApp app, String parts, TestClient as) {
        return to(app, "/_live/", as)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString("{\"parts\":[" + parts + "]}"));
    }

    String next() throws InterruptedException {
        return requireNonNull(lines.poll(1, TimeUnit.MINUTES), "Nothing came.");
    }

    @Override
    public void close() {
        http.shutdownNow();
    }
}
