package dev.reinhardt.cli;

import static java.util.Objects.requireNonNullElse;

import dev.reinhardt.core.Tokens;
import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Scaffold;
import dev.reinhardt.core.internal.Texts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import javax.lang.model.SourceVersion;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Writes a new project. */
@Command(name = "startproject", description = "Writes a new Maven project into the folder NAME.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class StartProjectCommand implements Callable<Integer> {
    /** A template: a choice among the lines of {@code project.txt}. */
    enum Kind {
        FULL,
        REST,
        MINIMAL,
        PAGES
    }

    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "NAME", description = "Such as shop or my-shop.")
    String name;

    @Option(
            names = "--template",
            paramLabel = "KIND",
            description =
                    "full (templates, accounts and the admin; the default), rest (an API with tokens and OpenAPI), minimal, or pages (full, with browser code in Java).")
    Kind kind = Kind.FULL;

    @Option(
            names = "--package",
            paramLabel = "NAME",
            description = "Such as com.example.shop. By default the project's name.")
    @Nullable
    String packageName;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (!name.matches("[a-zA-Z][\\w-]{0,49}") || name.matches("reinhardt(-.*)?")) {
            throw new ConfigurationException(
                    "\"%s\" cannot name a project. Use up to 50 letters, digits, hyphens and underscores, starting with a letter, and not the framework's own name."
                            .formatted(Texts.excerpt(name)));
        }
        var root = requireNonNullElse(packageName, name.toLowerCase(Locale.ROOT).replace("-", ""));
        if (!SourceVersion.isName(root)
                || !root.matches("[\\w.]{1,200}")
                || root.matches("(javax?|dev\\.reinhardt)(\\..*)?")) {
            throw new ConfigurationException(
                    "\"%s\" cannot be its package. Choose one with --package, such as com.example.shop."
                            .formatted(Texts.excerpt(root)));
        }
        var folder = Path.of(name);
        var inside = folder.toFile().list((_, entry) -> !entry.equals(".git"));
        if (Files.exists(folder) && (inside == null || inside.length > 0)) {
            throw new ConfigurationException(
                    folder.toAbsolutePath() + " exists already. Choose another name, or remove it.");
        }
        Artifacts.install(spec.commandLine().getErr());
        Scaffold.write(
                Scaffold.resource(Main.class, "project/project.txt"),
                folder,
                kind == Kind.PAGES
                        ? Set.of("site", "pages")
                        : Set.of(kind == Kind.FULL ? "site" : kind.name().toLowerCase(Locale.ROOT)),
                Map.of(
                        "name",
                        () -> name,
                        "root",
                        () -> root,
                        "folder",
                        () -> root.replace('.', '/'),
                        "version",
                        Artifacts::version,
                        "secret",
                        () -> Tokens.random(48),
                        "functions",
                        () -> Scaffold.resource(Main.class, "project/java.sh").strip()));
        spec.commandLine()
                .getOut()
                .println("Wrote the project %1$s. To run it:\n\n  cd %1$s\n  ./manage migrate\n%2$s  ./manage runserver"
                        .formatted(
                                name, kind == Kind.FULL || kind == Kind.PAGES ? "  ./manage createsuperuser\n" : ""));
        return 0;
    }
}
