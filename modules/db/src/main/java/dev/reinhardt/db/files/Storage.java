package dev.reinhardt.db.files;

import dev.reinhardt.settings.MediaSettings;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/** Where files are kept. A project replaces the local disk by providing its own. Implementations must be thread-safe. */
public interface Storage {
    /** A folder on local disk, whose files are public under {@code url}, if that is given. */
    static Storage local(MediaSettings settings) {
        return new LocalStorage(settings);
    }

    /** Stores the content under a safe form of the name, which may have folders. It never replaces a file, and leaves none half-written. */
    StoredFile save(String name, InputStream content) throws IOException;

    /** The content. The caller closes it. */
    InputStream open(StoredFile file) throws IOException;

    boolean exists(StoredFile file) throws IOException;

    long size(StoredFile file) throws IOException;

    /** Deletes the file, if it exists. */
    void delete(StoredFile file) throws IOException;

    /** Where a browser can get the file, unless files are private. */
    Optional<String> url(StoredFile file);
}
