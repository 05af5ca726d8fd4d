package dev.reinhardt.app;

import dev.reinhardt.core.Secret;
import dev.reinhardt.core.Tokens;
import dev.reinhardt.core.errors.ConfigurationException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** The secret key of a checkout that has set none. It is kept in a file, so that sessions outlive a restart. */
final class DevelopmentKey {
    static final String FILE = ".secret_key";

    private DevelopmentKey() {}

    static Secret read(Path directory) {
        var file = directory.resolve(FILE);
        try {
            if (!Files.exists(file) || Files.size(file) == 0) {
                // A temporary file is private from the start, and appears whole.
                Files.move(
                        Files.writeString(Files.createTempFile(directory, FILE, ""), Tokens.random(48)),
                        file,
                        StandardCopyOption.ATOMIC_MOVE);
            }
            return Secret.of(Files.readString(file).strip());
        } catch (IOException e) {
            throw new ConfigurationException(
                    "Cannot keep a development key in %s. Set REINHARDT_SECRET_KEY instead.".formatted(file), e);
        }
    }
}
