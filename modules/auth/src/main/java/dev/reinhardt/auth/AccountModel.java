package dev.reinhardt.auth;

import dev.reinhardt.core.internal.Internal;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.Referable;
import dev.reinhardt.db.TextField;
import dev.reinhardt.db.ToMany;
import java.time.Instant;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Says which model holds the accounts. Provide one to use your own in place of {@link User}. Immutable. */
public final class AccountModel<U extends Account & Referable<U>> {
    /** What {@link Accounts#create} knows of a new account. */
    public record Draft(String username, String email, String passwordHash, boolean superuser) {}

    final ModelType<U> model;
    final TextField<U> username;
    final TextField<U> passwordHash;
    final Function<Draft, U> factory;
    final @Nullable TextField<U> email;
    final @Nullable Field<U, Instant> lastLogin;
    final @Nullable ToMany<U, Group> groups;

    private AccountModel(
            TextField<U> username,
            TextField<U> passwordHash,
            Function<Draft, U> factory,
            @Nullable TextField<U> email,
            @Nullable Field<U, Instant> lastLogin,
            @Nullable ToMany<U, Group> groups) {
        this.model = username.model();
        this.username = username;
        this.passwordHash = passwordHash;
        this.factory = factory;
        this.email = email;
        this.lastLogin = lastLogin;
        this.groups = groups;
    }

    /** The field that people log in by must be unique, and that of the hash must hold 255 characters. */
    public static <U extends Account & Referable<U>> AccountModel<U> of(
            TextField<U> username, TextField<U> passwordHash, Function<Draft, U> factory) {
        return new AccountModel<>(username, passwordHash, factory, null, null, null);
    }

    /** Lets passwords be reset by mail. */
    public AccountModel<U> email(TextField<U> field) {
        return new AccountModel<>(username, passwordHash, factory, field, lastLogin, groups);
    }

    public AccountModel<U> lastLogin(Field<U, Instant> field) {
        return new AccountModel<>(username, passwordHash, factory, email, field, groups);
    }

    /** Gives accounts the permissions of their groups. */
    public AccountModel<U> groups(ToMany<U, Group> relation) {
        return new AccountModel<>(username, passwordHash, factory, email, lastLogin, relation);
    }

    @Internal
    public ModelType<U> model() {
        return model;
    }

    @Internal
    public TextField<U> passwordHash() {
        return passwordHash;
    }

    static AccountModel<User> standard() {
        return of(
                        Users.USERNAME,
                        Users.PASSWORD_HASH,
                        draft -> Users.of(draft.username, draft.passwordHash)
                                .withEmail(draft.email)
                                .withStaff(draft.superuser)
                                .withSuperuser(draft.superuser))
                .email(Users.EMAIL)
                .lastLogin(Users.LAST_LOGIN)
                .groups(Users.GROUPS);
    }
}
