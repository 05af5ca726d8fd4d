package dev.reinhardt.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reinhardt.http.Headers;
import dev.reinhardt.http.Response;
import java.io.ByteArrayOutputStream;
import java.util.Optional;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A response that has been read whole. */
public final class TestResponse {
    private final int status;
    private final Headers headers;
    private final byte[] bytes;

    TestResponse(int status, Headers headers, byte[] bytes) {
        this.status = status;
        this.headers = headers;
        this.bytes = bytes;
    }

    /** Reads what a handler returned when it was called directly. */
    public static TestResponse of(Response response) throws Exception {
        var out = new ByteArrayOutputStream();
        response.content().writeTo(out);
        return new TestResponse(response.status(), response.headers(), out.toByteArray());
    }

    public int status() {
        return status;
    }

    public Headers headers() {
        return headers;
    }

    public Optional<String> header(String name) {
        return headers.get(name);
    }

    public byte[] bytes() {
        return bytes.clone();
    }

    public String text() {
        return new String(bytes, UTF_8);
    }

    public JsonNode json() {
        return JsonMapper.shared().readTree(bytes);
    }

    public <T> T json(Class<T> type) {
        return JsonMapper.shared().readValue(bytes, type);
    }

    /** Fails, showing the body, unless the status is this one. */
    public TestResponse expect(int expected) {
        if (status != expected) {
            throw new AssertionError("Expected the status " + expected + ", and got " + this);
        }
        return this;
    }

    @Override
    public String toString() {
        return status + ": " + text();
    }
}
