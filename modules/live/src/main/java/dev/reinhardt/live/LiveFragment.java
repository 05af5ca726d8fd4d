package dev.reinhardt.live;

import dev.reinhardt.core.Escape;
import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Digests;
import dev.reinhardt.http.Request;
import dev.reinhardt.live.internal.web.PageStream;
import dev.reinhardt.middleware.files.StaticFiles;
import dev.reinhardt.middleware.htmx.Htmx;
import dev.reinhardt.templates.Template;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A part of a template that the browser keeps up to date. The page's route is watched for its visitor, and the part is swapped in when it differs.
 *
 * {@snippet :
 * ${LiveFragment.of("total", @`<strong>${total}</strong>`)}
 * }
 */
public final class LiveFragment {
    private static final Pattern NAME = Pattern.compile("[a-zA-Z][\\w-]{0,99}");

    private LiveFragment() {}

    /** The content in a {@code div} that has this id. */
    public static Template of(String id, gg.jte.Content content) {
        return of("div", id, content);
    }

    /**
     * The same in another element, such as a {@code tbody}.
     *
     * @throws ConfigurationException in a project without {@link LiveApp}
     */
    public static Template of(String element, String id, gg.jte.Content content) {
        if (!NAME.matcher(element).matches() || !NAME.matcher(id).matches()) {
            throw new ConfigurationException(
                    "The element and the id of a live fragment start with a letter, and have only letters, digits, - and _.");
        }
        return Template.fragment(
                id,
                Template.of(() ->
                        render(element, id, Template.compiled(content::writeTo).render())));
    }

    private static String render(String element, String id, String markup) {
        var request = Request.current();
        if (!request.dispatcher().hasRoute("POST", PageStream.PATH)) {
            throw new ConfigurationException(
                    "A live fragment needs LiveApp. Add LiveApp.class to @Project(apps = ...).");
        }
        var digest = Digests.hex(markup).substring(0, 16);
        PageStream.printed(request, id, digest, markup);
        // The answer to a POST cannot be asked for again. The page that htmx sent it from can.
        var source = request.isSafe()
                ? Optional.of(request.target())
                : Htmx.of(request).currentPath();
        var following = source.map(url -> " data-live-url=\"%s\" data-live-stream=\"%s\" data-live-digest=\"%s\""
                        .formatted(Escape.html(url), Escape.html(request.pathPrefix() + PageStream.PATH), digest))
                .orElse("");
        return "<%1$s id=\"%2$s\"%3$s>%4$s<script src=\"%5$s\" defer></script></%1$s>"
                .formatted(element, id, following, markup, Escape.html(StaticFiles.url("reinhardt/live.js")));
    }
}
