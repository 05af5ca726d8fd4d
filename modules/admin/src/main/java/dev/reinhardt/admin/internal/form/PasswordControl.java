package dev.reinhardt.admin.internal.form;

import dev.reinhardt.admin.internal.site.AdminContext;
import dev.reinhardt.auth.Account;
import dev.reinhardt.auth.Accounts;
import dev.reinhardt.auth.Auth;
import dev.reinhardt.auth.Passwords;
import dev.reinhardt.forms.FormField;
import dev.reinhardt.forms.Widgets;
import dev.reinhardt.i18n.I18n;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Takes a new password for an account, and stores its hash. */
public record PasswordControl<U extends Account>() implements OwnControl<U> {
    @Override
    public FormField control(AdminContext context, String name, @Nullable U row) {
        return new FormField(
                name,
                I18n.text(row == null ? "Password" : "New password"),
                row == null ? "" : I18n.text("Leave it empty to keep the password."),
                Widgets.PASSWORD,
                row == null,
                Map.of("autocomplete", "new-password"),
                List.of(),
                List.of(),
                List.of());
    }

    @Override
    public Object read(AdminContext context, String name, @Nullable U row) {
        var typed = context.posted(name);
        var passwords = context.get(Passwords.class);
        return row != null && typed.isEmpty()
                ? row.passwordHash()
                : passwords.hash(context.get(Accounts.class)
                        .requireChoosable(row == null ? context.posted("username") : row.username(), typed));
    }

    /** A new password ends the account's sessions, which should not include this one. */
    @Override
    public void saved(AdminContext context, U row) {
        var accounts = context.get(Accounts.class);
        if (accounts.keyOf(row).equals(accounts.keyOf(context.account()))
                && !row.passwordHash().equals(context.account().passwordHash())) {
            context.db().afterCommit(() -> Auth.of(context.request()).keepAfterNewPassword(row));
        }
    }
}
