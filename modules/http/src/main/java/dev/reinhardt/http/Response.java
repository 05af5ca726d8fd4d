package dev.reinhardt.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reinhardt.core.Escape;
import dev.reinhardt.core.Html;
import dev.reinhardt.core.SafeUrls;
import dev.reinhardt.core.errors.AuthorizationException;
import dev.reinhardt.core.errors.BadRequestException;
import dev.reinhardt.core.internal.Internal;
import dev.reinhardt.core.internal.Texts;
import dev.reinhardt.http.internal.Conditions;
import dev.reinhardt.http.internal.FileResponses;
import dev.reinhardt.http.internal.body.Formats;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A status, headers and content. Immutable: each {@code with} method returns a copy. */
public final class Response {
    private static final Headers TEXT = Headers.empty().plus("Content-Type", "text/plain; charset=utf-8");
    private static final Headers HTML = Headers.empty().plus("Content-Type", "text/html; charset=utf-8");
    private static final Headers JSON = Headers.empty().plus("Content-Type", Formats.JSON_TYPE);
    private static final Pattern NOT_IN_URL = Pattern.compile("[^!-~]+|\\\\");

    private final int status;
    private final Headers headers;
    private final Content content;
    private final @Nullable Throwable error;

    private Response(int status, Headers headers, Content content, @Nullable Throwable error) {
        if (status < 100 || status > 599) {
            throw new IllegalArgumentException("An HTTP status is from 100 to 599, not " + status + ".");
        }
        this.status = status;
        this.headers = headers;
        this.content = content;
        this.error = error;
    }

    /** Any status, with no content. */
    public static Response of(int status) {
        return new Response(status, Headers.empty(), Content.EMPTY, null);
    }

    public static Response ok() {
        return of(200);
    }

    public static Response created(String location) {
        return of(201).withLocation(location);
    }

    public static Response accepted() {
        return of(202);
    }

    public static Response noContent() {
        return of(204);
    }

    public static Response badRequest() {
        return of(400);
    }

    public static Response unauthorized() {
        return of(401);
    }

    public static Response forbidden() {
        return of(403);
    }

    public static Response notFound() {
        return of(404);
    }

    public static Response conflict() {
        return of(409);
    }

    public static Response serverError() {
        return of(500);
    }

    /** A 302. Check a location that came from a user first: it may lead to another site. */
    public static Response redirect(String location) {
        return of(302).withLocation(location);
    }

    /** A 301 for a GET or HEAD, and otherwise a 308, which keeps the method and body. */
    public static Response permanentRedirect(Request request, String location) {
        return of(request.method().equals("GET") || request.method().equals("HEAD") ? 301 : 308)
                .withLocation(location);
    }

    public static Response text(String text) {
        return new Response(200, TEXT, new Content.Bytes(text.getBytes(UTF_8)), null);
    }

    public static Response html(Html page) {
        return new Response(200, HTML, new Content.Bytes(page.render().getBytes(UTF_8)), null);
    }

    public static Response json(Object value) {
        return new Response(200, JSON, new Content.Bytes(Formats.write(Formats.JSON_TYPE, value)), null);
    }

    /** A JSON array that is written while its items are read, so it can be of any length. The stream is opened and closed then. */
    public static Response jsonArray(Supplier<? extends Stream<?>> items) {
        return stream(Formats.JSON_TYPE, out -> {
            try (var all = items.get()) {
                out.write('[');
                for (var iterator = all.iterator();
                        iterator.hasNext();
                        out.write(iterator.hasNext() ? new byte[] {','} : new byte[0])) {
                    out.write(Formats.write(Formats.JSON_TYPE, iterator.next()));
                }
                out.write(']');
            }
        });
    }

    public static Response bytes(String contentType, byte[] bytes) {
        return ok().withHeader("Content-Type", contentType).withContent(new Content.Bytes(bytes));
    }

    /** The value as JSON, XML or YAML, by the request's {@code Accept}. Browsers get JSON; no match is a 406. */
    public static Response negotiated(Request request, Object value) {
        var type = Negotiated.type(request);
        return bytes(type, Formats.write(type, value)).varying("Accept");
    }

    /** Content that is produced while it is sent, after the middleware has returned. */
    public static Response stream(String contentType, Content.Producer producer) {
        return ok().withHeader("Content-Type", contentType)
                .withContent(new Content.Streamed(OptionalLong.empty(), producer));
    }

    /** Server-sent events. */
    public static Response events(EventStream.Producer producer) {
        return stream("text/event-stream", out -> {
                    out.flush();
                    producer.run(new EventStream(out));
                })
                .withHeader("Cache-Control", "no-cache, no-transform")
                .withHeader("X-Accel-Buffering", "no");
    }

    /** A file with its type, validators and the byte range that the request asks for. A missing file is a 404. */
    public static Response file(Request request, Path file) {
        return FileResponses.serve(request, file);
    }

    /** Accepts a WebSocket handshake. One from a page of an origin that the request does not trust is a 403. */
    public static Response webSocket(Request request, WebSocket.Conversation conversation) {
        if (request.headers().items("Upgrade").stream().noneMatch("websocket"::equalsIgnoreCase)) {
            return text("This address takes WebSocket connections.")
                    .withStatus(426)
                    .withHeader("Upgrade", "websocket");
        }
        request.header("Origin").filter(origin -> !request.trusts(origin)).ifPresent(origin -> {
            throw new AuthorizationException(
                    "The origin \"%s\" may not open this WebSocket. Add it to http.trusted_origins."
                            .formatted(Texts.excerpt(origin)));
        });
        return of(101).withContent(new Content.Upgrade(conversation));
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

    public Content content() {
        return content;
    }

    /** What was thrown, if this response reports an error. */
    public Optional<Throwable> error() {
        return Optional.ofNullable(error);
    }

    public Response withStatus(int status) {
        return new Response(status, headers, content, error);
    }

    public Response withHeaders(Headers headers) {
        return new Response(status, headers, content, error);
    }

    /** Sets a header, in place of any with its name. */
    public Response withHeader(String name, String value) {
        return withHeaders(headers.with(name, value));
    }

    /** Sets a header, unless the response has one of that name. */
    public Response withDefaultHeader(String name, String value) {
        return headers.has(name) ? this : withHeaders(headers.plus(name, value));
    }

    public Response withCookie(Cookie cookie) {
        return withHeaders(headers.plus("Set-Cookie", cookie.header()));
    }

    public Response withContent(Content content) {
        return new Response(status, headers, content, error);
    }

    /** Sets {@code Location}, encoding what a URL may not hold. Schemes that run code, such as {@code javascript:}, are a 400. */
    public Response withLocation(String location) {
        var encoded = NOT_IN_URL.matcher(location).replaceAll(match -> Escape.url(match.group()));
        if (!SafeUrls.isSafe(encoded)) {
            throw new BadRequestException("A redirect must lead to an http, https, mailto or ftp URL, or to a path.");
        }
        return withHeader("Location", encoded);
    }

    /** Has a browser save the content under a name, which may hold any character. */
    public Response asAttachment(String filename) {
        return withHeader(
                "Content-Disposition",
                "attachment; filename=\"%s\"; filename*=UTF-8''%s"
                        .formatted(filename.replaceAll("[^\\w. -]", "_"), Escape.url(filename)));
    }

    /** Adds a request header to {@code Vary}, so that caches keep a copy for each of its values. */
    public Response varying(String header) {
        if (!headers.has("Vary")) {
            return withHeaders(headers.plus("Vary", header));
        }
        var names = new ArrayList<>(headers.items("Vary"));
        if (names.stream().anyMatch(name -> name.equals("*") || name.equalsIgnoreCase(header))) {
            return this;
        }
        names.add(header);
        return withHeader("Vary", String.join(", ", names));
    }

    @Override
    public String toString() {
        return "Response " + status;
    }

    @Internal
    public Response withError(Throwable error) {
        return new Response(status, headers, content, error);
    }

    /** This response, or a 304 or 412 where the conditions of a GET or HEAD say so of its {@code ETag} or {@code Last-Modified}. */
    public Response conditionalOn(Request request) {
        boolean reads = request.method().equals("GET") || request.method().equals("HEAD");
        return reads && status() == 200 ? Conditions.shortcut(request, this).orElse(this) : this;
    }
}
