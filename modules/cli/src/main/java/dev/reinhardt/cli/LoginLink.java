package dev.reinhardt.cli;

import dev.reinhardt.admin.AdminSettings;
import dev.reinhardt.auth.Auth;
import dev.reinhardt.auth.Users;
import dev.reinhardt.core.Tokens;
import dev.reinhardt.core.inject.Injector;
import dev.reinhardt.db.Database;
import dev.reinhardt.http.Response;
import dev.reinhardt.http.Router;
import dev.reinhardt.http.RoutesPart;
import java.util.concurrent.atomic.AtomicBoolean;

/** A link that logs in once, as an account that has no password.  */
final class LoginLink implements RoutesPart {
    private final String token = Tokens.random();
    private final AtomicBoolean used = new AtomicBoolean();

    String path() {
        return "/enter/" + token;
    }

    @Override
    public void addTo(Router router, Injector in) {
        var home = in.get(AdminSettings.class).url();
        router.get("/", _ -> Response.redirect(home));
        router.get("/enter/{token}", request -> {
            boolean right = Tokens.same(request.pathValues().require("token", String.class), token);
            if (right && request.method().equals("GET") && used.compareAndSet(false, true)) {
                Auth.of(request)
                        .login(Users.of("you", "!")
                                .withStaff(true)
                                .withSuperuser(true)
                                .save(in.get(Database.class)));
            }
            var response = Auth.of(request).account().isPresent()
                    ? Response.redirect(home)
                    : Response.text("This link logs in only once. For a new one, start browse again.")
                            .withStatus(403);
            return response.withHeader("Cache-Control", "no-store");
        });
    }
}
