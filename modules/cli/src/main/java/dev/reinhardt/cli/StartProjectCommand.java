package dev.reinhardt.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.reinhardt.core.Tokens;
import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Scaffold;
import dev.reinhardt.core.internal.Texts;
import dev.reinhardt.settings.Engine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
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

    @Option(
            names = "--from",
            paramLabel = "DATABASE_URL",
            description = "An existing database. The project uses it, and gets a model for each of its tables.")
    @Nullable
    String from;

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
        var adopted = from == null ? null : AdoptedProject.read(from, root, name, kind);
        Artifacts.install(spec.commandLine().getErr());
        var words = new HashSet<>(
                kind == Kind.PAGES
                        ? Set.of("site", "pages")
                        : Set.of(kind == Kind.FULL ? "site" : kind.name().toLowerCase(Locale.ROOT)));
        var engine =
                adopted == null ? Engine.SQLITE : adopted.database().settings().engine();
        words.addAll(List.of(
                adopted == null ? "fresh" : "adopted",
                engine == Engine.SQLITE ? "sqlite" : "server",
                engine.name().toLowerCase(Locale.ROOT)));
        Scaffold.write(
                Scaffold.resource(Main.class, "project/project.txt"),
                folder,
                words,
                Map.of(
                        "name", () -> name,
                        "root", () -> root,
                        "folder", () -> root.replace('.', '/'),
                        "version", Artifacts::version,
                        "secret", () -> Tokens.random(48),
                        "engine", engine::name,
                        "url", () -> requireNonNull(adopted).quotedUrl(),
                        "functions",
                                () -> Scaffold.resource(Main.class, "project/java.sh")
                                        .strip()));
        var out = spec.commandLine().getOut();
        if (adopted != null) {
            adopted.addTo(folder, out);
        }
        out.println("Wrote the project %1$s. To run it:\n\n  cd %1$s\n  ./manage migrate%2$s\n%3$s  ./manage runserver"
                .formatted(
                        name,
                        adopted == null ? "" : " --fake-initial",
                        words.contains("site") ? "  ./manage createsuperuser\n" : ""));
        return 0;
    }
}
