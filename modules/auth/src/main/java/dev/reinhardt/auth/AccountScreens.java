package dev.reinhardt.auth;

import dev.reinhardt.core.errors.ThrottledException;
import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.http.Handler;
import dev.reinhardt.http.Request;
import dev.reinhardt.http.Response;
import dev.reinhardt.http.Route;
import dev.reinhardt.http.Router;
import dev.reinhardt.i18n.I18n;
import dev.reinhardt.templates.TemplateCatalog;
import dev.reinhardt.validation.Format;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/** What the account pages share. A project's template of the same name replaces each of theirs. */
record AccountScreens(AuthSettings settings, TemplateCatalog templates) {
    static void both(Router router, String name, String path, Handler handler) {
        List.of("GET", "POST")
                .forEach(method -> router.add(Route.of(method, path, handler).named(name)));
    }

    /** For a page whose path holds a token, which must not reach another site. */
    static Handler secret(Handler handler) {
        return request -> handler.handle(request).withHeader("Referrer-Policy", "same-origin");
    }

    static String field(Request request, String name) {
        return request.isSafe() ? "" : request.form().get(name).orElse("");
    }

    static String token(Request request) {
        return request.pathValues().require("token", String.class);
    }

    /** With its domain in the one form that mail goes to, so that another spelling is no other address. */
    static String requireAddress(String typed) {
        if (!Format.EMAIL.isValid(typed.strip())) {
            throw new ValidationException("email", "email", "Enter an email address such as name@example.com.");
        }
        var address = typed.strip();
        int domain = address.lastIndexOf('@') + 1;
        return address.substring(0, domain)
                + java.net.IDN.toASCII(address.substring(domain)).toLowerCase(Locale.ROOT);
    }

    /** Shows the page for a GET. For a post it runs the work, and shows the page again with whatever refused that. */
    static Response posting(Request request, Function<String, Response> page, Supplier<Response> work) {
        try {
            return request.isSafe() ? page.apply("") : work.get();
        } catch (ValidationException e) {
            var error = e.fieldErrors().getFirst();
            return page.apply(I18n.text(error.template(), error.parameters()));
        } catch (ThrottledException e) {
            return page.apply(I18n.text("Too many attempts. Try again later."))
                    .withStatus(429)
                    .withHeader("Retry-After", Long.toString(e.retryAfter().toSeconds()));
        }
    }

    Response spentLink() {
        return notice(
                        I18n.text("This link no longer works"),
                        I18n.text("It has expired or has been used. Ask for a new one."))
                .withStatus(404);
    }

    Response notice(String title, String text) {
        return Response.html(
                templates.get("auth/notice.jte", Map.of("title", title, "text", text, "next", settings.afterLogin())));
    }

    Response page(String name, String error, Map<String, Object> values) {
        var all = new HashMap<>(values);
        all.put("error", error);
        return Response.html(templates.get("auth/" + name + ".jte", all));
    }
}
