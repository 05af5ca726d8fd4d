package example.conduit;

import dev.reinhardt.auth.Jwts;
import dev.reinhardt.auth.LoginRequired;
import dev.reinhardt.auth.Logins;
import dev.reinhardt.auth.Passwords;
import dev.reinhardt.auth.Public;
import dev.reinhardt.core.Provided;
import dev.reinhardt.core.errors.AuthenticationException;
import dev.reinhardt.core.inject.PerRequest;
import dev.reinhardt.db.Database;
import dev.reinhardt.http.Delete;
import dev.reinhardt.http.Get;
import dev.reinhardt.http.Json;
import dev.reinhardt.http.Post;
import dev.reinhardt.http.Put;
import dev.reinhardt.http.Request;
import dev.reinhardt.http.Routes;
import dev.reinhardt.middleware.security.CsrfExempt;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

@Routes("/api")
@CsrfExempt
@LoginRequired
@PerRequest
record UserApi(Database db, Viewer viewer, Passwords passwords, Jwts jwts) {
    record Login(@NotBlank String email, @NotBlank String password) {}

    record Signup(
            @NotBlank String username,
            @NotBlank String email,
            @NotBlank @Size(min = 8, max = 1024) String password) {}

    record Change(
            Provided<String> username,
            Provided<String> email,
            @NotBlank @Size(min = 8, max = 1024) Provided<String> password,
            Provided<@Nullable String> bio,
            Provided<@Nullable String> image) {}

    record Me(
            String email,
            String token,
            String username,
            @Nullable String bio,
            @Nullable String image) {}

    @Post(value = "/users", status = 201)
    @Public
    Map<String, Me> register(@Json("user") Signup user) {
        return me(Members.of(user.username, user.email, passwords.hash(user.password))
                .save(db));
    }

    @Post("/users/login")
    @Public
    Map<String, Me> login(@Json("user") Login user, Logins logins, Request request) {
        return me((Member) logins.attempt(request, user.email, user.password)
                .orElseThrow(() -> new AuthenticationException("credentials: invalid")));
    }

    @Get("/user")
    Map<String, Me> current() {
        return me(viewer.me());
    }

    @Put("/user")
    Map<String, Me> update(@Json("user") Change user) {
        var me = viewer.me();
        return me(me.withUsername(user.username.orElse(me.username()))
                .withEmail(user.email.orElse(me.email()))
                .withPasswordHash(user.password.value().map(passwords::hash).orElse(me.passwordHash()))
                .withBio(emptyAsNull(user.bio.orElse(me.bio())))
                .withImage(emptyAsNull(user.image.orElse(me.image())))
                .save(db));
    }

    @Get("/profiles/{username}")
    @Public
    Map<String, Viewer.Profile> profile(String username) {
        var member = member(username);
        return Map.of("profile", viewer.profiles(Stream.of(member.id())).apply(member));
    }

    @Post("/profiles/{username}/follow")
    Map<String, Viewer.Profile> follow(String username) {
        Members.FOLLOWING.add(db, viewer.me(), List.of(member(username)));
        return profile(username);
    }

    @Delete("/profiles/{username}/follow")
    Map<String, Viewer.Profile> unfollow(String username) {
        Members.FOLLOWING.remove(db, viewer.me(), List.of(member(username)));
        return profile(username);
    }

    private Member member(String username) {
        return Viewer.found(Members.objects(db).filter(Members.USERNAME.eq(username)), "profile");
    }

    private Map<String, Me> me(Member member) {
        return Map.of(
                "user", new Me(member.email(), jwts.issue(member), member.username(), member.bio(), member.image()));
    }

    private static @Nullable String emptyAsNull(@Nullable String text) {
        return text == null || text.isEmpty() ? null : text;
    }
}
