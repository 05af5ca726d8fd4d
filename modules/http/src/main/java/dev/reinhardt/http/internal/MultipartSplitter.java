package dev.reinhardt.http.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;

/** Cuts a multipart body into its parts. The server module provides it, with its engine's parser. */
public interface MultipartSplitter {
    /** Takes the parts in order. */
    @FunctionalInterface
    interface Parts {
        /** Where the content of the part with these headers goes. Their names are in lower case. It is closed at the part's end. */
        OutputStream begin(Map<String, String> headers) throws IOException;
    }

    /** Returns false if the body is malformed or cut short. */
    boolean split(InputStream body, String boundary, Parts parts) throws IOException;
}
