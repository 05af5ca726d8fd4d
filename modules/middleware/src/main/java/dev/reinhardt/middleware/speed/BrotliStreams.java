package dev.reinhardt.middleware.speed;

import com.aayushatharva.brotli4j.Brotli4jLoader;
import com.aayushatharva.brotli4j.encoder.BrotliOutputStream;
import com.aayushatharva.brotli4j.encoder.Encoder;
import java.io.IOException;
import java.io.OutputStream;

/** The only class that names the Brotli library, so that the rest loads without it. */
final class BrotliStreams {
    private BrotliStreams() {}

    static OutputStream open(OutputStream out, boolean best) throws IOException {
        Brotli4jLoader.ensureAvailability();
        return new BrotliOutputStream(out, new Encoder.Parameters().setQuality(best ? 11 : 4));
    }
}
