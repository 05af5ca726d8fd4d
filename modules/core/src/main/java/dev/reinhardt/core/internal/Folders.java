package dev.reinhardt.core.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Folders, and the files in them. */
public final class Folders {
    private Folders() {}

    public static Path temporary() {
        try {
            return Files.createTempDirectory("reinhardt-");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The file with this relative name in UTF-8. {@link Path#resolve} would refuse all but ASCII in the POSIX locale. */
    public static Path resolve(Path folder, String name) {
        return name.chars().allMatch(c -> c < 128) || !folder.getFileSystem().equals(FileSystems.getDefault())
                ? folder.resolve(name)
                : Path.of(URI.create(folder.toUri().toString().replaceFirst("/?$", "/") + Percent.encodePath(name)));
    }

    /** Deletes a folder with all that is in it, if it exists. Links are not followed. */
    public static void delete(Path folder) {
        try (var files = Files.exists(folder) ? Files.walk(folder) : Stream.<Path>empty()) {
            for (var file : files.toList().reversed()) {
                Files.deleteIfExists(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The attribute for permissions such as {@code rw-------}, or none where that file system has no such thing. */
    public static java.nio.file.attribute.FileAttribute<?>[] permissions(Path near, String permissions) {
        return near.getFileSystem().supportedFileAttributeViews().contains("posix")
                ? new java.nio.file.attribute.FileAttribute<?>[] {
                    java.nio.file.attribute.PosixFilePermissions.asFileAttribute(
                            java.nio.file.attribute.PosixFilePermissions.fromString(permissions))
                }
                : new java.nio.file.attribute.FileAttribute<?>[0];
    }
}
