package dev.reinhardt.core.internal;

import dev.reinhardt.core.Escape;
import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.util.HexFormat;
import java.util.Optional;

/** Percent-decoding that refuses what it cannot read exactly. */
public final class Percent {
    private Percent() {}

    /** The decoded text, or nothing if an escape is malformed or the bytes are not of the charset. */
    public static Optional<String> decode(String text, Charset charset) {
        if (text.indexOf('%') < 0) {
            return Optional.of(text);
        }
        var out = new StringBuilder(text.length());
        var run = new ByteArrayOutputStream();
        try {
            for (int i = 0; i < text.length(); ) {
                if (text.charAt(i) != '%') {
                    out.append(text.charAt(i++));
                    continue;
                }
                run.reset();
                // In Shift_JIS and the like, the second byte of a character may be written as a plain letter.
                while (i < text.length() && text.charAt(i) < 0x80) {
                    boolean escaped = text.charAt(i) == '%';
                    run.write(escaped ? HexFormat.fromHexDigits(text, i + 1, i + 3) : text.charAt(i));
                    i += escaped ? 3 : 1;
                }
                out.append(Texts.decode(run.toByteArray(), 0, charset));
            }
        } catch (IllegalArgumentException | IndexOutOfBoundsException | Texts.UnreadableException e) {
            return Optional.empty();
        }
        return Optional.of(out.toString());
    }

    /** Escapes each segment of a path, and keeps its slashes. */
    public static String encodePath(String path) {
        return Escape.url(path).replace("%2F", "/");
    }
}
