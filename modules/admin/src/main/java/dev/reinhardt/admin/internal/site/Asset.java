package dev.reinhardt.admin.internal.site;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.reinhardt.core.internal.Digests;
import dev.reinhardt.core.internal.Scaffold;
import dev.reinhardt.forms.FormField;
import dev.reinhardt.http.Request;
import dev.reinhardt.http.Response;
import dev.reinhardt.http.Route;
import dev.reinhardt.http.internal.MediaTypes;
import dev.reinhardt.middleware.speed.Compression;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The admin's style or script. It serves them itself, so that its policy holds wherever a project's static files are. */
record Asset(String name, String text, String hash) {
    static Asset style(Optional<String> colour) {
        return of(
                "admin.css",
                own("admin.css")
                        + own("lists.css")
                        + own("forms.css")
                        + own("home.css")
                        + colour.map(Palette::css).orElse(""));
    }

    static Asset script() {
        var parts = Stream.of("admin.js", "lists.js", "json.js", "forms.js", "search.js")
                .map(Asset::own)
                .collect(joining());
        return of("admin.js", Scaffold.resource(FormField.class, "/static/reinhardt/forms.js") + parts);
    }

    private static String own(String name) {
        return Scaffold.resource(Asset.class, "/dev/reinhardt/admin/" + name);
    }

    private static Asset of(String name, String text) {
        return new Asset(name, text, Digests.hex(text).substring(0, 12));
    }

    String url() {
        return name + "?v=" + hash;
    }

    Route route() {
        return Route.of(
                        "GET",
                        "/" + name,
                        request -> Response.bytes(MediaTypes.of(name), text.getBytes(UTF_8))
                                .withHeader("Cache-Control", caching(request)))
                .with(Compression.create(List.of(Compression.Coding.GZIP)));
    }

    private String caching(Request request) {
        return request.query().get("v").filter(hash::equals).isPresent() ? "max-age=31536000, immutable" : "no-cache";
    }
}
