package dev.reinhardt.testkit;

import dev.reinhardt.auth.Accounts;
import dev.reinhardt.auth.Auth;
import dev.reinhardt.auth.Public;
import dev.reinhardt.core.App;
import dev.reinhardt.core.Part;
import dev.reinhardt.core.Tokens;
import dev.reinhardt.http.Response;
import dev.reinhardt.http.RoutesPart;
import dev.reinhardt.middleware.security.Csrf;
import java.util.List;

/** Routes, under a path that cannot be guessed, that give a test's client a CSRF token or a login. */
final class BackDoor implements App {
    final String prefix = "/" + Tokens.random();

    @Override
    public List<Part> parts() {
        return List.of((RoutesPart) (router, in) -> router.group(
                prefix,
                routes -> routes.marked(Public.class)
                        .get("/csrf", _ -> Response.text(Csrf.token()))
                        .get("/login", request -> {
                            var key = request.query().require("key", String.class);
                            var account = in.get(Accounts.class).byKey(key).orElseThrow();
                            Auth.of(request).assume(account);
                            return Response.noContent();
                        })));
    }
}
