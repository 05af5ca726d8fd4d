package dev.reinhardt.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reinhardt.core.internal.Internal;
import dev.reinhardt.http.internal.Peer;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Assembles a {@link Request}. By default it comes from the loopback address, over HTTP, to {@code localhost}. */
public final class RequestBuilder {
    private final String method;
    private final String target;
    private final List<String> headers = new ArrayList<>(32);
    private InetAddress address = InetAddress.getLoopbackAddress();
    private String protocol = "HTTP/1.1";
    private boolean secure;
    private boolean proxied;
    private Supplier<InputStream> body = InputStream::nullInputStream;

    RequestBuilder(String method, String target) {
        this.method = method;
        this.target = target;
    }

    public RequestBuilder header(String name, String value) {
        headers.add(name);
        headers.add(value);
        return this;
    }

    /** The address at the other end of the connection. */
    public RequestBuilder from(InetAddress address) {
        this.address = address;
        return this;
    }

    public RequestBuilder secure(boolean secure) {
        this.secure = secure;
        return this;
    }

    /** Whether it counts as handed over by a trusted proxy, which has named this address. */
    @Internal
    public RequestBuilder proxied(boolean proxied) {
        this.proxied = proxied;
        return this;
    }

    public RequestBuilder protocol(String protocol) {
        this.protocol = protocol;
        return this;
    }

    /** The body, which is opened when it is first read. */
    public RequestBuilder body(Supplier<InputStream> body) {
        this.body = body;
        return this;
    }

    public RequestBuilder body(String contentType, String text) {
        return header("Content-Type", contentType).body(() -> new ByteArrayInputStream(text.getBytes(UTF_8)));
    }

    public Request build() {
        var all = new Headers(headers.toArray(String[]::new));
        var request = new Request(
                method,
                target,
                protocol,
                all,
                new Peer(address, secure ? "https" : "http", all.get("Host").orElse("localhost")),
                body);
        request.proxied = proxied;
        return request;
    }
}
