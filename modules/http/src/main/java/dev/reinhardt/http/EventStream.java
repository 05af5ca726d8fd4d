package dev.reinhardt.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.stream.Stream;

/** Sends server-sent events. Each call waits until it has been written, and throws once the client has left. Thread-safe. */
public final class EventStream {
    /** Sends events until it returns. */
    @FunctionalInterface
    public interface Producer {
        void run(EventStream events) throws Exception;
    }

    private final OutputStream out;

    EventStream(OutputStream out) {
        this.out = out;
    }

    /** An event of the default type. The data may have several lines. */
    public void send(String data) throws IOException {
        write(lines("data", data));
    }

    public void send(String type, String data) throws IOException {
        write(line("event", type) + lines("data", data));
    }

    /** An event with an id, which a browser returns in {@code Last-Event-ID} when it reconnects. */
    public void send(String type, String data, String id) throws IOException {
        write(line("id", id) + line("event", type) + lines("data", data));
    }

    /** Gives a browser an id to return when it reconnects, with no event. */
    public void id(String id) throws IOException {
        write(line("id", id));
    }

    /** How long a browser waits before it reconnects. */
    public void retry(Duration delay) throws IOException {
        write(line("retry", Long.toString(delay.toMillis())));
    }

    /** Text that clients ignore. It keeps a quiet connection open, and finds out whether the client is still there. */
    public void comment(String text) throws IOException {
        write(lines("", text));
    }

    private static String line(String field, String value) {
        if (value.contains("\n") || value.contains("\r")) {
            throw new IllegalArgumentException("The " + field + " of an event must be one line.");
        }
        return field + ": " + value + "\n";
    }

    private static String lines(String field, String text) {
        return Stream.of(text.split("\r\n|[\r\n]", -1))
                .map(line -> line(field, line))
                .collect(joining());
    }

    private synchronized void write(String fields) throws IOException {
        out.write((fields + "\n").getBytes(UTF_8));
        out.flush();
    }
}
