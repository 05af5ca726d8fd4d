package example.conduit;

import dev.reinhardt.app.Reinhardt;
import dev.reinhardt.auth.AccountModel;
import dev.reinhardt.auth.AuthApp;
import dev.reinhardt.core.Project;
import dev.reinhardt.core.inject.Provides;
import dev.reinhardt.http.ErrorViews;
import dev.reinhardt.http.Failure;
import dev.reinhardt.http.Request;
import dev.reinhardt.http.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The project. */
@Project(apps = AuthApp.class)
public final class Conduit {
    private Conduit() {}

    public static void main(String[] arguments) {
        Reinhardt.run(new ConduitApp(), arguments);
    }

    @Provides
    static AccountModel<?> accounts() {
        return AccountModel.of(
                Members.EMAIL,
                Members.PASSWORD_HASH,
                draft -> Members.of(draft.username(), draft.username(), draft.passwordHash()));
    }

    /** The API has errors of its own shape: <code>{"errors": {"title": ["can't be blank"]}}</code>. */
    @Provides
    static ErrorViews errors() {
        return new ErrorViews() {
            @Override
            public Response problem(Request request, Failure failure) {
                var errors = new TreeMap<String, List<String>>();
                failure.errors()
                        .forEach(error -> errors.computeIfAbsent(error.field(), _ -> new ArrayList<>())
                                .add(Map.of("required", "can't be blank", "unique", "has already been taken")
                                        .getOrDefault(error.code(), error.message())));
                if (errors.isEmpty()) {
                    var said = failure.status() == 401 && !failure.detail().contains(": ")
                            ? (request.headers().has("Authorization") ? "token: is invalid" : "token: is missing")
                            : failure.detail();
                    var parts = (said.matches("\\w+: .*") ? said : "request: " + said).split(": ", 2);
                    errors.put(parts[0], List.of(parts[1]));
                }
                return Response.json(Map.of("errors", errors))
                        .withStatus(failure.status() == 400 ? 422 : failure.status());
            }
        };
    }
}
