package dev.reinhardt.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reinhardt.core.App;
import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Folders;
import dev.reinhardt.db.internal.TablePrefix;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.tools.ToolProvider;

/** A project of generated sources, compiled into a temporary folder and loaded into this process. Closing it removes the folder. */
final class ScratchProject implements AutoCloseable {
    private static final String MAIN = "Scratch";

    final Path folder = Folders.temporary();
    private final String packageName;
    private final URLClassLoader loader;

    /** The framework's own tables get a prefix, so that no table of the sources can have one of their names. */
    ScratchProject(String packageName) throws IOException {
        this.packageName = packageName;
        var classes = Files.createDirectory(folder.resolve("classes"));
        Files.writeString(classes.resolve(TablePrefix.FILE), TablePrefix.USUAL);
        this.loader = new URLClassLoader(new URL[] {classes.toUri().toURL()}, ScratchProject.class.getClassLoader());
    }

    /** The sources are by the names of their classes. From here on, this thread finds resources among them. */
    App compile(Map<String, String> sources) throws IOException {
        var compiler = ToolProvider.getSystemJavaCompiler();
        if (compiler == null) {
            throw new ConfigurationException("This needs a JDK, and is running on a JRE. Set JAVA_HOME to a JDK 25.");
        }
        var all = new HashMap<>(sources);
        all.put(MAIN, "package %s;\n\n@dev.reinhardt.core.Project\nfinal class %s {}\n".formatted(packageName, MAIN));
        var files = new ArrayList<Path>();
        for (var source : all.entrySet()) {
            files.add(Files.writeString(Folders.resolve(folder, source.getKey() + ".java"), source.getValue()));
        }
        var errors = new StringWriter();
        var options = List.of(
                "-proc:full",
                "-nowarn",
                "-g:none",
                "-parameters",
                "-XDstringConcat=inline",
                "-implicit:none",
                "-d",
                folder.resolve("classes").toString());
        try (var manager = compiler.getStandardFileManager(null, Locale.ROOT, UTF_8)) {
            if (!compiler.getTask(errors, manager, null, options, null, manager.getJavaFileObjectsFromPaths(files))
                    .call()) {
                throw new ConfigurationException(
                        errors
                                + "The models for this database do not compile. To correct them by hand, run inspectdb in a project.");
            }
        }
        Thread.currentThread().setContextClassLoader(loader);
        try {
            return loader.loadClass(packageName + "." + MAIN + "App")
                    .asSubclass(App.class)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("The processor wrote no app.", e);
        }
    }

    @Override
    public void close() {
        try {
            loader.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            Folders.delete(folder);
        }
    }
}
