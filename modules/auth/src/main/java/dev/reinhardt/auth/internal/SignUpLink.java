package dev.reinhardt.auth.internal;

import dev.reinhardt.auth.AccountSettings;
import dev.reinhardt.http.Request;
import java.util.Optional;

/** For the login template. A new parameter would not fit the templates that projects have put in its place. */
public final class SignUpLink {
    private SignUpLink() {}

    /** Nothing unless anyone can sign up. */
    public static Optional<String> url() {
        var request = Request.current();
        return request.injector().get(AccountSettings.class).signUp() == AccountSettings.SignUp.OPEN
                ? Optional.of(request.pathPrefix() + request.dispatcher().url("auth.signup"))
                : Optional.empty();
    }
}
