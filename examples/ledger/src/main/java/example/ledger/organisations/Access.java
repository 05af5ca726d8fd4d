package example.ledger.organisations;

import dev.reinhardt.app.ViewerProvider;
import dev.reinhardt.auth.Auth;
import dev.reinhardt.auth.User;
import dev.reinhardt.auth.Users;
import dev.reinhardt.core.inject.Provides;
import dev.reinhardt.db.Database;
import dev.reinhardt.http.Request;
import java.util.Optional;

/** Finds the person behind a request, and behind a task that they enqueued. */
record Access(Database db) implements ViewerProvider {
    @Provides
    static ViewerProvider provide(Database db) {
        return new Access(db);
    }

    @Override
    public Optional<Person> of(Request request) {
        return Auth.of(request).account(User.class).flatMap(this::person);
    }

    @Override
    public Optional<Person> withKey(String key) {
        return Users.objects(db).find(Long.parseLong(key)).filter(User::active).flatMap(this::person);
    }

    private Optional<Person> person(User user) {
        return user.staff()
                ? Optional.of(new Support(user))
                : Memberships.objects(db)
                        .filter(Memberships.USER.eq(user))
                        .find()
                        .map(found -> new Member(user, found.organisationId(), found.role()));
    }
}
