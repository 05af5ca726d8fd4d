package dev.reinhardt.auth;

import dev.reinhardt.auth.internal.AccountLink;
import dev.reinhardt.auth.internal.AccountScreens;
import dev.reinhardt.auth.internal.AuthTemplatesApp;
import dev.reinhardt.auth.migrations.M0001_Initial;
import dev.reinhardt.auth.migrations.M0002_TokenScopes;
import dev.reinhardt.cache.Backend;
import dev.reinhardt.cache.Stores;
import dev.reinhardt.core.App;
import dev.reinhardt.core.Check;
import dev.reinhardt.core.Installed;
import dev.reinhardt.core.ManageCommand;
import dev.reinhardt.core.Part;
import dev.reinhardt.core.Signer;
import dev.reinhardt.core.Startup;
import dev.reinhardt.core.inject.Binding;
import dev.reinhardt.core.inject.Exports;
import dev.reinhardt.core.inject.Injector;
import dev.reinhardt.core.inject.Key;
import dev.reinhardt.core.internal.Internal;
import dev.reinhardt.core.signals.Receiver;
import dev.reinhardt.core.signals.Signals;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.Referable;
import dev.reinhardt.http.Request;
import dev.reinhardt.http.Router;
import dev.reinhardt.http.RoutesPart;
import dev.reinhardt.mail.Mailer;
import dev.reinhardt.middleware.StackEntry;
import dev.reinhardt.middleware.Stage;
import dev.reinhardt.middleware.internal.AccessModels;
import dev.reinhardt.middleware.resilience.RateLimitSettings;
import dev.reinhardt.middleware.session.SessionSettings;
import dev.reinhardt.migrations.ModelRenamed;
import dev.reinhardt.settings.CoreSettings;
import dev.reinhardt.settings.FragmentPart;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;

/** Adds accounts to a project: {@code @Project(apps = AuthApp.class)}. */
@Exports(
        value = {
            Accounts.class,
            Passwords.class,
            Logins.class,
            ApiTokens.class,
            Jwts.class,
            Authentication.class,
            Invitations.class
        },
        perRequest = {Auth.class, Account.class, User.class},
        keys = {"dev.reinhardt.auth.AccountModel<?>", "dev.reinhardt.auth.SignUpFields<?>"})
public final class AuthApp implements App {
    /** The key that a project's {@code @Provides AccountModel<?>} method replaces. */
    @Internal
    public static final Key<AccountModel<?>> ACCOUNT_MODEL = new Key<AccountModel<?>>() {};

    static final Key<SignUpFields<?>> SIGN_UP_FIELDS = new Key<SignUpFields<?>>() {};

    public AuthApp() {}

    @Override
    public List<App> requires() {
        return List.of(new AuthTemplatesApp());
    }

    @Override
    public List<Part> parts() {
        var parts = new ArrayList<Part>(List.of(
                Users.MODEL,
                Groups.MODEL,
                ApiTokenRows.MODEL,
                new M0001_Initial(),
                new M0002_TokenScopes(),
                new FragmentPart(AuthSettings.class),
                new FragmentPart(AccountSettings.class),
                Binding.instance(SIGN_UP_FIELDS, SignUpFields.NONE),
                Binding.shared(
                        Invitations.class,
                        in -> new Invitations(in.get(Accounts.class), links(in), in.get(Mailer.class))),
                (Check) AccountChecks::check,
                (AccessModels) in -> List.of(in.get(ACCOUNT_MODEL).model(), Groups.MODEL, ApiTokenRows.MODEL),
                Binding.instance(ACCOUNT_MODEL, AccountModel.standard()),
                Binding.shared(Passwords.class, in -> Passwords.create(in.get(AuthSettings.class))),
                Binding.shared(
                        Accounts.class,
                        in -> new Accounts(
                                () -> rows(in.get(ACCOUNT_MODEL), in),
                                in.get(Passwords.class),
                                in.get(AccountSettings.class),
                                in.get(Signer.class),
                                in.get(Clock.class))),
                Binding.shared(Logins.class, AuthApp::logins),
                Binding.shared(
                        ApiTokens.class,
                        in -> new ApiTokens(in.get(Accounts.class), () -> in.get(Database.class), in.get(Clock.class))),
                Binding.shared(
                        Jwts.class,
                        in -> new Jwts(
                                in.get(Accounts.class),
                                in.get(CoreSettings.class),
                                in.get(AuthSettings.class),
                                in.get(Clock.class))),
                Binding.shared(
                        Authentication.class,
                        in -> new Authentication(
                                in.get(AuthSettings.class),
                                in.get(Logins.class),
                                in.get(ApiTokens.class),
                                in.get(Jwts.class),
                                in)),
                Binding.perRequest(Auth.class, in -> Auth.of(in.get(Request.class))),
                Binding.perRequest(Account.class, in -> in.get(Auth.class).require()),
                Binding.perRequest(User.class, in -> (User) in.get(Account.class)),
                new StackEntry(Stage.AUTHENTICATION, in -> List.of(in.get(Authentication.class))),
                new StackEntry(
                        Stage.MESSAGES,
                        in -> in.get(AuthSettings.class).loginRequired() ? List.of(Guard.login()) : List.of()),
                (RoutesPart) AuthApp::addPages,
                (Startup) AuthApp::revokeOnDelete,
                (Startup) in ->
                        in.get(Signals.class).of(ModelRenamed.class).connect(Receiver.of(RenamedModels::follow))));
        parts.addAll(ManageCommand.of(
                CreateSuperuserCommand.class, in -> new CreateSuperuserCommand(in.get(Accounts.class))));
        parts.addAll(
                ManageCommand.of(ChangePasswordCommand.class, in -> new ChangePasswordCommand(in.get(Accounts.class))));
        parts.addAll(ManageCommand.of(ImportDjangoCommand.class, ImportDjangoCommand::new));
        return parts;
    }

    private static Logins logins(Injector in) {
        var failures = in.get(Stores.class).get(in.get(RateLimitSettings.class).backend(), "login");
        return new Logins(
                new LoginFlow(sessions(in), in.get(Installed.class), in.get(Signals.class)),
                in.get(AuthSettings.class).loginFailures(),
                failures,
                in.get(Clock.class));
    }

    /** The lists are kept with the sessions, or for cookies in the database. */
    private static SessionList sessions(Injector in) {
        var settings = in.get(SessionSettings.class);
        var backend = settings.backend() == SessionSettings.Storage.COOKIE
                ? Backend.DATABASE
                : Backend.valueOf(settings.backend().name());
        return new SessionList(
                in.get(AccountSettings.class).sessionList(),
                in.get(Stores.class).get(backend, "session list"),
                settings,
                in.get(Accounts.class),
                in.get(Clock.class),
                () -> in.get(Database.class));
    }

    private static <U extends Account & Referable<U>> AccountRows<U> rows(AccountModel<U> model, Injector in) {
        return new AccountRows<>(
                model,
                in.get(Database.class),
                () -> new RecentLogins(
                        in.get(Stores.class).get(Backend.DATABASE, "last login"),
                        in.get(AuthSettings.class).resetLifetime()));
    }

    /** In the database, so that a link outlives a restart, and is used up in the transaction that acts on it. */
    static MailedLinks links(Injector in) {
        return new MailedLinks(in.get(Stores.class).get(Backend.DATABASE, "account links"));
    }

    private static void addPages(Router router, Injector in) {
        var settings = in.get(AuthSettings.class);
        if (settings.pages()) {
            var resets = new ResetLinks(
                    in.get(Accounts.class),
                    in.get(Signer.class).forPurpose("password reset"),
                    settings.resetLifetime(),
                    in.get(Clock.class));
            var accounts = in.get(Accounts.class);
            var logins = in.get(Logins.class);
            var mailer = in.get(Mailer.class);
            var screens = AccountScreens.of(in);
            AccountScreens.mount(router, in, pages -> {
                new AccountPages(accounts, logins, screens, mailer, resets).addTo(pages);
                new SignUpPages(screens, accounts, in.get(Passwords.class), logins, links(in), mailer, in).addTo(pages);
                new AddressPages(screens, accounts, logins, links(in), mailer).addTo(pages);
                new SessionPages(screens, accounts, logins).addTo(pages);
                new OverviewPage(
                                screens,
                                accounts,
                                logins.flow.acting,
                                in.get(Installed.class).all(AccountLink.class))
                        .addTo(pages);
                if (accounts.settings.tokenPage()) {
                    AccountScreens.both(
                            pages,
                            "tokens",
                            "/tokens/",
                            new TokenPage(screens, accounts.settings, in.get(ApiTokens.class))::handle);
                }
            });
        }
    }

    /** A later account could be given the same natural key. Generated keys are never used again. */
    private static void revokeOnDelete(Injector in) {
        if (!in.get(ACCOUNT_MODEL).model().key().column().isGenerated()) {
            OutsideLogins.onDelete((_, account) -> in.get(ApiTokens.class).revokeAll(account))
                    .run(in);
        }
    }
}
