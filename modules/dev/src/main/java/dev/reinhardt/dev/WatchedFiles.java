package dev.reinhardt.dev;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The files of a project with their times and sizes. Looking takes about a millisecond for each hundred files. Unlike a
 * watch service it is never late, and it works on any file system.
 *
 * @param code what the compiler reads: Java and templates
 */
record WatchedFiles(Map<Path, String> code, Map<Path, String> others) {
    static WatchedFiles of(ProjectFolder project) throws IOException {
        var files = new WatchedFiles(new HashMap<>(), new HashMap<>());
        var visitor = new SimpleFileVisitor<Path>() {
            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                var name = String.valueOf(file.getFileName());
                if (name.equals(".env") || !name.matches("[.#].*|.*(~|\\.swp|\\.tmp)")) { // An editor's own files.
                    (name.endsWith(".java") || name.endsWith(".jte") ? files.code : files.others)
                            .put(file, attributes.lastModifiedTime() + " " + attributes.size());
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException cause) {
                return FileVisitResult.CONTINUE;
            }
        };
        for (var root : List.of(
                project.sources(),
                project.resources(),
                project.path().resolve("settings"),
                project.path().resolve(".env"),
                project.path().resolve("pom.xml"))) {
            Files.walkFileTree(root, Set.of(FileVisitOption.FOLLOW_LINKS), 64, visitor);
        }
        return files;
    }

    List<Path> sources() {
        return code.keySet().stream()
                .filter(file -> file.toString().endsWith(".java"))
                .sorted()
                .toList();
    }
}
