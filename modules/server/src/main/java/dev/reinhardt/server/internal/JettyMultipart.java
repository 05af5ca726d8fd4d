package dev.reinhardt.server.internal;

import dev.reinhardt.http.internal.MultipartSplitter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.eclipse.jetty.http.MultiPart;
import org.eclipse.jetty.http.MultiPartCompliance;
import org.eclipse.jetty.io.Content;
import org.jspecify.annotations.Nullable;

/** Splits multipart bodies with Jetty's parser. */
public final class JettyMultipart implements MultipartSplitter {
    private static final int MAX_PART_HEADERS = 8192;

    /** Called by the service loader. */
    public JettyMultipart() {}

    @Override
    public boolean split(InputStream body, String boundary, Parts parts) throws IOException {
        var listener = new Listener(parts);
        var parser = new MultiPart.Parser(boundary, MultiPartCompliance.RFC7578, listener);
        parser.setPartHeadersMaxLength(MAX_PART_HEADERS);
        parser.setMaxParts(-1); // The caller counts them against its own limit.
        var buffer = new byte[32 * 1024];
        for (int count = 0; count >= 0 && !listener.malformed; ) {
            count = body.read(buffer);
            parser.parse(count < 0 ? Content.Chunk.EOF : Content.Chunk.from(ByteBuffer.wrap(buffer, 0, count), false));
            listener.rethrow();
        }
        return listener.complete && !listener.malformed;
    }

    /** The parser swallows what its listener throws, so this one keeps it for the reading loop. */
    private static final class Listener implements MultiPart.Parser.Listener {
        private interface Step {
            void run() throws IOException;
        }

        private final Parts parts;
        private Map<String, String> headers = new HashMap<>();
        private OutputStream out = OutputStream.nullOutputStream();
        private @Nullable Exception thrown;
        private boolean complete;
        private boolean malformed;

        Listener(Parts parts) {
            this.parts = parts;
        }

        @Override
        public void onPartBegin() {
            headers = new HashMap<>();
        }

        @Override
        public void onPartHeader(String name, String value) {
            headers.putIfAbsent(name.toLowerCase(Locale.ROOT), value);
        }

        @Override
        public void onPartHeaders() {
            attempt(() -> out = parts.begin(headers));
        }

        @Override
        public void onPartContent(Content.Chunk chunk) {
            var bytes = new byte[chunk.remaining()];
            chunk.get(bytes, 0, bytes.length);
            attempt(() -> out.write(bytes, 0, bytes.length));
        }

        @Override
        public void onPartEnd() {
            attempt(out::close);
        }

        @Override
        public void onComplete() {
            complete = true;
        }

        @Override
        public void onFailure(Throwable failure) {
            malformed = true;
        }

        private void attempt(Step step) {
            try {
                if (thrown == null) {
                    step.run();
                }
            } catch (IOException | RuntimeException e) {
                thrown = e;
            }
        }

        void rethrow() throws IOException {
            if (thrown instanceof IOException e) {
                throw e;
            }
            if (thrown instanceof RuntimeException e) {
                throw e;
            }
        }
    }
}
