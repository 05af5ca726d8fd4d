package dev.reinhardt.http.internal.body;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reinhardt.core.ByteSize;
import dev.reinhardt.core.errors.ErrorKind;
import dev.reinhardt.core.errors.ReinhardtException;
import dev.reinhardt.core.internal.Conversions;
import dev.reinhardt.core.internal.Texts;
import dev.reinhardt.http.Params;
import dev.reinhardt.http.Request;
import dev.reinhardt.http.internal.HeaderValue;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The body of one request: read once, within the limits, and parsed by its content type. */
public final class RequestBody {
    private static final String URL_ENCODED = "application/x-www-form-urlencoded";
    private static final String MULTIPART = "multipart/form-data";
    private static final int SMALL_BODY = 1024;
    private static final Pattern XML_ENCODING = Pattern.compile("<\\?xml[^>]*encoding=[\"']([\\w.-]+)");

    private Supplier<InputStream> source;
    private final Request request;
    private boolean consumed;
    private byte @Nullable [] bytes;
    private @Nullable Params form;
    private @Nullable ReinhardtException refusal;

    public RequestBody(Supplier<InputStream> source, Request request) {
        this.source = source;
        this.request = request;
    }

    static ReinhardtException tooLarge(ByteSize limit, String setting) {
        return new ReinhardtException(
                ErrorKind.CONTENT_TOO_LARGE,
                "The body is larger than %s. Send less, or raise http.%s.".formatted(limit, setting));
    }

    static Optional<Charset> charset(HeaderValue type) {
        return type.parameter("charset").map(RequestBody::charset);
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new ReinhardtException(
                    ErrorKind.UNSUPPORTED_MEDIA_TYPE,
                    "The charset \"%s\" is not known. Send UTF-8.".formatted(Texts.excerpt(name)));
        }
    }

    static String decode(byte[] content, @Nullable Charset charset) {
        try {
            return Texts.decode(content, charset);
        } catch (Texts.UnreadableException e) {
            throw new ReinhardtException(ErrorKind.PARSE, "The body " + e.getMessage());
        }
    }

    public InputStream stream() {
        return bytes != null
                ? new ByteArrayInputStream(bytes)
                : open(request.limits().maxUpload(), "max_upload");
    }

    public void spool(Path file) throws IOException {
        try (var out = Files.newOutputStream(file)) {
            stream().transferTo(out);
        }
        consumed = false;
        source = () -> reading(() -> {
            var in = Files.newInputStream(file);
            request.onClose(in);
            return in;
        });
    }

    public byte[] bytes() {
        if (bytes == null) {
            bytes = reading(() -> whole(open(request.limits().maxBody(), "max_body")));
        }
        return bytes;
    }

    /** Most bodies are small, and {@code readAllBytes} would take 16 kB for each. */
    private static byte[] whole(InputStream in) throws IOException {
        var start = in.readNBytes(SMALL_BODY);
        if (start.length < SMALL_BODY) {
            return start;
        }
        return new SequenceInputStream(new ByteArrayInputStream(start), in).readAllBytes();
    }

    public String text() {
        return decode(
                bytes(),
                request.header("Content-Type")
                        .map(HeaderValue::parse)
                        .flatMap(RequestBody::charset)
                        .orElse(null));
    }

    public boolean isForm() {
        return request.contentType()
                .filter(type -> type.equals(URL_ENCODED) || type.equals(MULTIPART))
                .isPresent();
    }

    public Params form() {
        if (form == null) {
            form = readForm();
        }
        return form;
    }

    public Tree json() {
        var type = type(Formats.JSON_TYPE);
        if (!is(type, "json")) {
            throw unsupported(type, Formats.JSON_TYPE);
        }
        return new TreeReader(request.limits().maxDepth()).json(text());
    }

    public Tree any() {
        var accepted = String.join(", ", Formats.JSON_TYPE, Formats.XML_TYPE, Formats.YAML_TYPE, URL_ENCODED) + " or "
                + MULTIPART;
        var type = type(accepted);
        var reader = new TreeReader(request.limits().maxDepth());
        if (is(type, "json")) {
            return json();
        }
        if (is(type, "yaml")) {
            return reader.yaml(text());
        }
        if (is(type, "xml")) {
            var declared = XML_ENCODING.matcher(new String(bytes(), 0, Math.min(bytes().length, 200), ISO_8859_1));
            return reader.xml(
                    charset(type).isEmpty() && declared.lookingAt()
                            ? decode(bytes(), charset(declared.group(1)))
                            : text());
        }
        if (isForm()) {
            return form().tree();
        }
        throw unsupported(type, accepted);
    }

    private Params readForm() {
        if (request.contentType().isEmpty() && bytes().length == 0) {
            return new Params("form", Map.of(), Map.of());
        }
        var accepted = URL_ENCODED + " or " + MULTIPART;
        var type = type(accepted);
        return switch (type.value()) {
            case URL_ENCODED ->
                Params.decode(
                        "form",
                        text(),
                        charset(type)
                                .filter(charset -> !charset.name().startsWith("UTF"))
                                .orElse(UTF_8),
                        request.limits().maxFields());
            case MULTIPART -> reading(() -> new MultipartForm(request.limits(), request::onClose).read(stream(), type));
            default -> throw unsupported(type, accepted);
        };
    }

    private static boolean is(HeaderValue type, String format) {
        return type.value().endsWith("/" + format)
                || type.value().endsWith("+" + format)
                || type.value().endsWith("/x-" + format);
    }

    private HeaderValue type(String accepted) {
        request.header("Content-Encoding")
                .filter(coding -> !coding.equalsIgnoreCase("identity"))
                .ifPresent(_ -> {
                    throw new ReinhardtException(
                            ErrorKind.UNSUPPORTED_MEDIA_TYPE,
                            "A compressed body is not accepted. Send it without Content-Encoding.");
                });
        return request.header("Content-Type")
                .filter(text -> !text.isBlank())
                .map(HeaderValue::parse)
                .orElseThrow(() -> new ReinhardtException(
                        ErrorKind.MISSING_CONTENT_TYPE, "The request has no Content-Type. Send " + accepted + "."));
    }

    private static ReinhardtException unsupported(HeaderValue type, String accepted) {
        return new ReinhardtException(
                ErrorKind.UNSUPPORTED_MEDIA_TYPE,
                "The Content-Type \"%s\" is not accepted here. Send %s."
                        .formatted(Texts.excerpt(type.value()), accepted));
    }

    private interface Reading<T> {
        T run() throws IOException;
    }

    /** Remembers a refusal, so that a second reader hears the cause and not that the body is gone. */
    private <T> T reading(Reading<T> work) {
        if (refusal != null) {
            throw refusal;
        }
        try {
            return work.run();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (ReinhardtException e) {
            refusal = e;
            throw e;
        }
    }

    private InputStream open(ByteSize limit, String setting) {
        if (consumed) {
            throw new ReinhardtException(
                    ErrorKind.BODY_ALREADY_CONSUMED,
                    "The body was read as a stream already. Read it once, or call bytes() first.");
        }
        if (request.header("Content-Length")
                        .flatMap(Conversions.require(Long.class)::parse)
                        .orElse(0L)
                > limit.bytes()) {
            throw tooLarge(limit, setting);
        }
        consumed = true;
        return new LimitedStream(source.get(), limit.bytes(), () -> tooLarge(limit, setting));
    }
}
