package dev.reinhardt.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reinhardt.core.errors.BadRequestException;
import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.inject.Injector;
import dev.reinhardt.core.inject.Key;
import dev.reinhardt.core.internal.Internal;
import dev.reinhardt.core.internal.Masking;
import dev.reinhardt.http.internal.AddressRanges;
import dev.reinhardt.http.internal.HeaderValue;
import dev.reinhardt.http.internal.Origins;
import dev.reinhardt.http.internal.Peer;
import dev.reinhardt.http.internal.body.RequestBody;
import dev.reinhardt.http.internal.routing.Match;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One request. It belongs to the thread that handles it, and ends when its response has been sent. */
public final class Request {
    private static final ScopedValue<Request> CURRENT = ScopedValue.newInstance();
    private static final Logger LOG = LoggerFactory.getLogger(Request.class);

    private final String method;
    private final String path;
    private final String queryString;
    private final String protocol;
    private final Headers headers;
    private final RequestBody body;
    private final Map<Attribute<?>, Object> attributes = new ConcurrentHashMap<>(8);
    private final Deque<AutoCloseable> toClose = new ConcurrentLinkedDeque<>();
    private final Set<String> dependencies = new CopyOnWriteArraySet<>();
    private Peer peer;
    boolean proxied;
    private String routedPath;
    private @Nullable Dispatcher dispatcher;
    private @Nullable Match match;
    private @Nullable Params query;
    private @Nullable Injector injector;

    Request(String method, String target, String protocol, Headers headers, Peer peer, Supplier<InputStream> body) {
        int mark = target.indexOf('?');
        this.method = method;
        this.path = mark < 0 ? target : target.substring(0, mark);
        this.queryString = mark < 0 ? "" : target.substring(mark + 1);
        this.routedPath = path;
        this.protocol = protocol;
        this.headers = headers;
        this.peer = peer;
        this.body = new RequestBody(body, this);
    }

    /** Starts a request for a target such as {@code /books?page=2}: for tests, and for calling a handler directly. */
    public static RequestBuilder builder(String method, String target) {
        return new RequestBuilder(method, target);
    }

    /** The request that this thread is handling. */
    public static Optional<Request> find() {
        return CURRENT.isBound() ? Optional.of(CURRENT.get()) : Optional.empty();
    }

    /** As {@link #find}, for code that makes sense only within a request, such as a template's CSRF field. */
    public static Request current() {
        return find().orElseThrow(
                        () -> new ConfigurationException(
                                "This needs a request, and this thread is handling none. Call it from a handler, or a template that one renders."));
    }

    public String method() {
        return method;
    }

    /** Whether the method only reads: GET, HEAD or OPTIONS. */
    public boolean isSafe() {
        return method.equals("GET") || method.equals("HEAD") || method.equals("OPTIONS");
    }

    /** The path as it was sent, still percent-encoded. */
    public String path() {
        return path;
    }

    /** What follows the question mark, still percent-encoded. */
    public String queryString() {
        return queryString;
    }

    /** The path and the query. */
    public String target() {
        return queryString.isEmpty() ? path : path + "?" + queryString;
    }

    /** Such as {@code HTTP/1.1} or {@code HTTP/2.0}. */
    public String protocol() {
        return protocol;
    }

    public Headers headers() {
        return headers;
    }

    public Optional<String> header(String name) {
        return headers.get(name);
    }

    /** The media type of the body, in lower case and without parameters. */
    public Optional<String> contentType() {
        return header("Content-Type").map(text -> HeaderValue.parse(text).value());
    }

    public Negotiation accepts() {
        return new Negotiation(headers);
    }

    /** The values of the route's parameters, each decoded once. */
    public Params pathValues() {
        return new Params("path", dispatcher == null ? Map.of() : match().values(), Map.of());
    }

    public Params query() {
        if (query == null) {
            query = Params.decode("query", queryString, UTF_8, limits().maxFields());
        }
        return query;
    }

    /** The headers, for reading as types. */
    public Params headerValues() {
        var values = new TreeMap<String, List<String>>(String.CASE_INSENSITIVE_ORDER);
        headers.forEach((name, value) ->
                values.computeIfAbsent(name, _ -> new ArrayList<>()).add(value));
        return new Params("header", values, Map.of());
    }

    /** Reading them makes the response vary on {@code Cookie}. */
    public Params cookies() {
        dependsOn("Cookie");
        return new Params("cookie", Cookie.parse(headers.all("Cookie")), Map.of());
    }

    /** The client's address. Forwarded headers count only when they come from one of {@code http.trusted_proxies}. */
    public InetAddress clientAddress() {
        return peer.address();
    }

    /** Whether it was handed over by one of {@code http.trusted_proxies}. */
    @Internal
    public boolean isFromTrustedProxy() {
        return proxied;
    }

    /** Whether the client used HTTPS, to this server or to a trusted proxy. */
    public boolean isSecure() {
        return peer.scheme().equals("https");
    }

    /**
     * The host that the client asked for, in lower case, with its port unless that is the scheme's usual one.
     *
     * @throws BadRequestException if it is not a host name
     */
    public String host() {
        return peer.checkedHost();
    }

    /** The host without its port. */
    public String hostName() {
        var host = host();
        int colon = host.lastIndexOf(':');
        return colon > host.lastIndexOf(']') ? host.substring(0, colon) : host;
    }

    /** The scheme and host, such as {@code https://example.com}. */
    public String origin() {
        return peer.scheme() + "://" + host();
    }

    /** Whether an origin is this site's own, or one of {@code http.trusted_origins}. */
    @Internal
    public boolean trusts(String origin) {
        return origin.equalsIgnoreCase(origin()) || Origins.contains(limits().trustedOrigins(), origin);
    }

    /** The full URL of a path on this site. */
    public String absoluteUrl(String path) {
        return origin() + path;
    }

    /** The route that answers this request, if one does. Global middleware can ask before it runs. */
    public Optional<Route> route() {
        return dispatcher == null ? Optional.empty() : Optional.ofNullable(match().route());
    }

    /** Has the router match another percent-encoded path, as when a language prefix has been cut off. */
    public void routeAs(String path) {
        routedPath = path;
        match = null;
    }

    /** What {@link #routeAs} has cut from the start of the path, such as {@code /de}: for links that should keep it. */
    public String pathPrefix() {
        return path.endsWith(routedPath) ? path.substring(0, path.length() - routedPath.length()) : "";
    }

    /** The target with or without the last slash of its path, if only that has a route and {@code http.slash_redirect} is on. */
    @Internal
    public Optional<String> slashTarget() {
        // A location that starts with two slashes would lead to another host.
        if (!limits().slashRedirect()
                || match().pathExists()
                || path.startsWith("//")
                || !dispatcher().hasPath(toggleSlash(routedPath))) {
            return Optional.empty();
        }
        return Optional.of(toggleSlash(path) + target().substring(path.length()));
    }

    private static String toggleSlash(String path) {
        return path.endsWith("/") ? path.substring(0, path.length() - 1) : path + "/";
    }

    /** The routes that serve this request, for reversing their names. */
    public Dispatcher dispatcher() {
        if (dispatcher == null) {
            throw new ConfigurationException(
                    "This request did not come through a router. Pass it to router.build().handle.");
        }
        return dispatcher;
    }

    /** The project's injector with this request's scope. */
    public Injector injector() {
        if (injector == null) {
            injector = dispatcher().injector().forRequest(Request.class, this);
            onClose(injector);
        }
        return injector;
    }

    @SuppressWarnings("unchecked") // Each value is stored under a key of its type.
    public <T> Optional<T> get(Attribute<T> key) {
        return Optional.ofNullable((T) attributes.get(key));
    }

    public <T> void set(Attribute<T> key, T value) {
        attributes.put(key, value);
    }

    /** Says that the response depends on a request header. It is added to {@code Vary}, and the page cache heeds it at once. */
    public void dependsOn(String header) {
        dependencies.add(header);
    }

    /** The headers that {@link #dependsOn} has named so far. */
    @Internal
    public Set<String> dependencies() {
        return Collections.unmodifiableSet(dependencies);
    }

    /** The whole body, up to {@code http.max_body}. It can be asked for again. */
    public byte[] bytes() {
        return body.bytes();
    }

    /** The whole body, decoded by its byte-order mark or charset. */
    public String text() {
        return body.text();
    }

    /** The body as it arrives, up to {@code http.max_upload}. It can be had once, and need not be closed. */
    public InputStream stream() {
        return body.stream();
    }

    /** Whether the body is a URL-encoded or multipart form. */
    public boolean hasForm() {
        return body.isForm();
    }

    /** The fields and files of a URL-encoded or multipart form. */
    public Params form() {
        return body.form();
    }

    /**
     * A JSON body as a type. A missing content type is a 400, and any but JSON a 415.
     *
     * @throws dev.reinhardt.core.errors.ValidationException with every field that is missing, of the wrong type or against its constraints
     */
    public <T> T json(Class<T> type) {
        return json(Key.of(type));
    }

    /** A JSON body as a generic type: {@code json(new Key<List<Line>>() {})}. */
    public <T> T json(Key<T> type) {
        return BodyReader.of(type).jsonOnly().read(this);
    }

    /** As {@link #json(Class)}, for a body in JSON, XML, YAML or either kind of form. */
    public <T> T body(Class<T> type) {
        return body(Key.of(type));
    }

    public <T> T body(Key<T> type) {
        return BodyReader.of(type).read(this);
    }

    /** A copy of the record with the fields that the body has. The others keep their values, booleans too. */
    @SuppressWarnings("unchecked") // A record's class is its type.
    public <R extends Record> R patch(R existing) {
        return BodyReader.of((Class<R>) existing.getClass()).patch(this, existing);
    }

    /** Writes the body into a file, from which it can then be read once more. The caller removes the file, in {@link #onClose}. */
    @Internal
    public void spool(Path file) throws IOException {
        body.spool(file);
    }

    RequestBody content() {
        return body;
    }

    /** Closes the resource when the response has been sent, whatever happened. The last added closes first. */
    public void onClose(AutoCloseable resource) {
        toClose.push(resource);
    }

    /** The method and target for a log: values of the path and query whose names look like a secret's are masked. */
    @Override
    public String toString() {
        // A path that lacks only its last slash holds the same secret.
        var secret = dispatcher == null
                ? Optional.<Route>empty()
                : Stream.of(routedPath, toggleSlash(routedPath))
                        .flatMap(each -> Stream.of(method, "GET")
                                .map(verb -> dispatcher().match(verb, each)))
                        .filter(found -> found.route() != null)
                        .findFirst()
                        .filter(found -> found.values().keySet().stream().anyMatch(Masking::isSecretName))
                        .map(Match::route);
        return method + " "
                + Masking.maskUrls(secret.map(route -> route.path() + target().substring(path.length()))
                                .orElse(target()))
                        .replaceAll("\\p{Cntrl}", "?");
    }

    @Internal
    public HttpSettings limits() {
        return dispatcher == null ? Dispatcher.defaultSettings() : dispatcher.settings();
    }

    Match match() {
        if (match == null) {
            match = dispatcher().match(method, routedPath);
        }
        return match;
    }

    /** Runs the work as this request, and then ends the request. */
    <T, X extends Throwable> T within(Dispatcher owner, AddressRanges proxies, ScopedValue.CallableOp<T, X> work)
            throws X {
        dispatcher = owner;
        proxied = proxied || proxies.contains(peer.address());
        peer = peer.behind(proxies, headers);
        try {
            return ScopedValue.where(CURRENT, this).call(work);
        } finally {
            for (var resource = toClose.poll(); resource != null; resource = toClose.poll()) {
                try {
                    resource.close();
                } catch (Exception e) {
                    LOG.error("Could not clean up after {}", this, e);
                }
            }
        }
    }

    /** The clock of the project that answers this thread's request, if there are both. */
    @Internal
    public static Clock projectClock() {
        var dispatcher = CURRENT.isBound() ? CURRENT.get().dispatcher : null;
        return dispatcher != null && dispatcher.injector().has(Key.of(Clock.class))
                ? dispatcher.injector().get(Clock.class)
                : Clock.systemUTC();
    }
}
