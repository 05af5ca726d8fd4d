package dev.reinhardt.dev;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.BuildStep;
import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.ServiceLoader;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.annotation.processing.Processor;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/** Compiles a whole project in this process, where the compiler's code is hot and the libraries are open. Not thread-safe. */
final class WarmCompiler {
    private static final Pattern TEMPLATE = Pattern.compile("JTE_NAME = \"([^\"]+)\"");
    /** After one mistake, the generated interface of every model is missing too. That is shown only if nothing else is wrong. */
    private static final Pattern MISSING_INTERFACE = Pattern.compile("symbol: +class \\w+Model\\b");

    private static final int MAX_ERRORS = 10;

    private final ProjectFolder project;
    private final JavaCompiler compiler = requireNonNull(ToolProvider.getSystemJavaCompiler());
    private final StandardJavaFileManager files = compiler.getStandardFileManager(null, Locale.ROOT, UTF_8);

    WarmCompiler(ProjectFolder project) {
        this.project = project;
    }

    /** Throws a {@link ConfigurationException} with the errors. */
    void compile(List<Path> sources, Path output) throws IOException {
        var libraries = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .map(entry -> Path.of(entry).toAbsolutePath().normalize())
                .filter(entry -> !entry.equals(project.target("classes")))
                .toList();
        files.setLocationFromPaths(StandardLocation.CLASS_PATH, libraries);
        files.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of());
        files.setLocationFromPaths(
                StandardLocation.CLASS_OUTPUT, List.of(Files.createDirectories(output.resolve("classes"))));
        files.setLocationFromPaths(
                StandardLocation.SOURCE_OUTPUT, List.of(Files.createDirectories(output.resolve("sources"))));
        var diagnostics = new DiagnosticCollector<JavaFileObject>();
        var task = compiler.getTask(
                Writer.nullWriter(),
                files,
                diagnostics,
                List.of("-g", "-parameters", "-nowarn", "-Xlint:none"),
                null,
                files.getJavaFileObjectsFromPaths(sources));
        task.setProcessors(ServiceLoader.load(Processor.class, WarmCompiler.class.getClassLoader()).stream()
                .map(ServiceLoader.Provider::get)
                .toList());
        if (!task.call()) {
            var errors = diagnostics.getDiagnostics().stream()
                    .filter(found -> found.getKind() == Diagnostic.Kind.ERROR)
                    .toList();
            var causes = errors.stream()
                    .filter(error -> !MISSING_INTERFACE
                            .matcher(error.getMessage(Locale.ROOT))
                            .find())
                    .toList();
            var text = new StringBuilder();
            for (var error : (causes.isEmpty() ? errors : causes)
                    .stream().limit(MAX_ERRORS).toList()) {
                text.append(describe(error)).append("\n\n");
            }
            throw new ConfigurationException(text.toString().strip());
        }
        for (var step : ServiceLoader.load(BuildStep.class, WarmCompiler.class.getClassLoader())) {
            step.run(output.resolve("classes"), libraries, project.target(""));
        }
    }

    private String describe(Diagnostic<? extends JavaFileObject> error) throws IOException {
        var message = error.getMessage(Locale.ROOT);
        if (error.getSource() == null || error.getLineNumber() < 1) {
            return message;
        }
        var source = error.getSource().getCharContent(true).toString();
        // Each statement of a compiled template is on the line that it has in the template.
        var template = TEMPLATE.matcher(source)
                .results()
                .findFirst()
                .map(match -> project.resources().resolve("templates").resolve(match.group(1)))
                .filter(Files::exists);
        var line = (template.isPresent() ? new String(Files.readAllBytes(template.get()), UTF_8) : source)
                .lines()
                .skip(error.getLineNumber() - 1)
                .findFirst()
                .orElse("");
        return "%s:%d: %s\n\n    %s"
                .formatted(
                        project.path().relativize(template.orElse(files.asPath(error.getSource()))),
                        error.getLineNumber(),
                        message,
                        line.strip());
    }
}
