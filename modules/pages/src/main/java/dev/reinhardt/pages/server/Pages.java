package dev.reinhardt.pages.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reinhardt.core.Escape;
import dev.reinhardt.core.Html;
import dev.reinhardt.core.Installed;
import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.http.Request;
import dev.reinhardt.http.Response;
import dev.reinhardt.http.Router;
import dev.reinhardt.http.internal.Replay;
import dev.reinhardt.middleware.files.StaticFiles;
import dev.reinhardt.middleware.security.Csrf;
import dev.reinhardt.pages.Address;
import dev.reinhardt.pages.Component;
import dev.reinhardt.pages.Island;
import dev.reinhardt.pages.Page;
import dev.reinhardt.pages.Root;
import dev.reinhardt.pages.Routing;
import dev.reinhardt.pages.internal.Host;
import dev.reinhardt.pages.internal.MemoryNode;
import dev.reinhardt.pages.wire.Codec;
import dev.reinhardt.pages.wire.IslandType;
import dev.reinhardt.pages.wire.WireJson;
import dev.reinhardt.templates.Template;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Renders an {@link Island} with its data, within a request, as HTML that the browser then brings to life. */
public final class Pages {
    /**
     * A rendered component, for a layout to place.
     *
     * @param title what {@link Page#title} last said, or empty
     * @param status 404 if a resource was not found or the component said so, and otherwise 200
     */
    public record Rendered(Template html, String title, int status) {}

    private Pages() {}

    /** For a template: <code>${Pages.island(new Counter(3))}</code>. */
    public static Template island(Component component) {
        return render(component).html();
    }

    /** A whole page. */
    public static Response page(Component component, Function<Rendered, Html> layout) {
        var rendered = render(component);
        return Response.html(layout.apply(rendered)).withStatus(rendered.status());
    }

    /** Serves the same page at each address of its {@link Routing}. */
    public static Router router(Component component, Function<Rendered, Html> layout, Address<?>... addresses) {
        var router = Router.create();
        Stream.of(addresses).forEach(address -> router.get(address.pattern(), _ -> page(component, layout)));
        return router;
    }

    /** The response of a server function. Generated code calls this. */
    public static <R extends @Nullable Object> Response result(Codec<R> codec, R value) {
        // With a new token, since the function may have logged somebody in or out.
        var response = Response.bytes(
                "application/json", WireJson.write(codec.write(value)).getBytes(UTF_8));
        return Replay.isWatched(Request.current()) ? response : response.withHeader(Csrf.HEADER, Csrf.token());
    }

    private static Rendered render(Component component) {
        var request = Request.current();
        var island = request.injector().get(Installed.class).all(IslandType.class).stream()
                .<IslandType<?>>map(type -> type)
                .filter(type -> type.type().isInstance(component))
                .findFirst()
                .orElseThrow(
                        () -> new ConfigurationException(component.getClass().getSimpleName()
                                + " cannot start a page. Make it a record of this project, with @Island."));
        var host = new RequestHost(request);
        var container = new MemoryNode("div");
        var root = new Root(host, container, component);
        var html = container.innerHtml();
        root.end();
        var state = WireJson.write(WireJson.object(
                "props",
                props(island, component),
                "calls",
                host.calls,
                "token",
                Csrf.token(),
                "prefix",
                host.prefix()));
        return new Rendered(
                Template.of(Html.trusted("<div data-island=\"" + Escape.html(island.name()) + "\" data-state=\""
                        + Escape.html(state) + "\">" + html + "</div>" + liveScript(request) + script(request))),
                host.title,
                host.found ? 200 : 404);
    }

    private static <C extends Component> @Nullable Object props(IslandType<C> island, Component component) {
        return island.codec().write(island.type().cast(component));
    }

    private static String liveScript(Request request) {
        return request.dispatcher().hasRoute("POST", Host.LIVE)
                ? "<script defer src=\"" + Escape.html(StaticFiles.url("reinhardt/live.js")) + "\"></script>"
                : "";
    }

    /** Each island has the tag, so that none depends on another being shown. The client starts only once. */
    private static String script(Request request) {
        boolean wasm = request.injector().get(PagesSettings.class).target() == PagesSettings.Target.WASM;
        try {
            return "<script defer src=\""
                    + Escape.html(StaticFiles.url(wasm ? "pages/client-wasm.js" : "pages/client.js"))
                    + (wasm ? "\" data-wasm=\"" + Escape.html(StaticFiles.url("pages/client.wasm")) : "")
                    + "\"></script>";
        } catch (ConfigurationException e) {
            throw new ConfigurationException(
                    "The browser's client has not been built. In pom.xml, add reinhardt-pages-compiler and exec-maven-plugin, and name this target in reinhardt.pages.targets.",
                    e);
        }
    }
}
