package dev.reinhardt.auth.twofactor;

import dev.reinhardt.auth.Account;
import dev.reinhardt.auth.Accounts;
import dev.reinhardt.auth.AuthApp;
import dev.reinhardt.auth.AuthSettings;
import dev.reinhardt.auth.Logins;
import dev.reinhardt.auth.Public;
import dev.reinhardt.auth.twofactor.migrations.M0001_TwoFactor;
import dev.reinhardt.core.App;
import dev.reinhardt.core.ManageCommand;
import dev.reinhardt.core.Part;
import dev.reinhardt.core.Startup;
import dev.reinhardt.core.inject.Binding;
import dev.reinhardt.core.inject.Exports;
import dev.reinhardt.core.inject.Injector;
import dev.reinhardt.core.signals.Receiver;
import dev.reinhardt.core.signals.Signals;
import dev.reinhardt.db.AfterDelete;
import dev.reinhardt.db.Database;
import dev.reinhardt.http.Route;
import dev.reinhardt.http.Router;
import dev.reinhardt.http.RoutesPart;
import dev.reinhardt.settings.FragmentPart;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;

/** Adds second factors to the accounts: {@code @Project(apps = TwoFactorApp.class)}. It needs {@code encryption_keys}. */
@Exports(value = SecondFactors.class, apps = AuthApp.class)
public final class TwoFactorApp implements App {
    public TwoFactorApp() {}

    @Override
    public List<App> requires() {
        return List.of(new AuthApp());
    }

    @Override
    public List<Part> parts() {
        var parts = new ArrayList<Part>(List.of(
                Authenticators.MODEL,
                RecoveryCodes.MODEL,
                new M0001_TwoFactor(),
                new FragmentPart(TwoFactorSettings.class),
                new TwoFactorStep(),
                Binding.shared(
                        SecondFactors.class,
                        in -> new SecondFactors(
                                () -> in.get(Database.class),
                                in.get(Accounts.class),
                                in.get(Logins.class),
                                in.get(Clock.class))),
                (RoutesPart) TwoFactorApp::addPage,
                (Startup) TwoFactorApp::removeOnDelete));
        parts.addAll(ManageCommand.of(
                RemoveTwoFactorCommand.class,
                in -> new RemoveTwoFactorCommand(in.get(Accounts.class), in.get(SecondFactors.class))));
        return parts;
    }

    private static void addPage(Router router, Injector in) {
        for (var method : List.of("GET", "POST")) {
            router.add(Route.of(
                            method,
                            TwoFactorPages.path(in.get(AuthSettings.class)),
                            request -> new TwoFactorPages(request, in).handle())
                    .named("auth.two_factor")
                    .marked(Public.class));
        }
    }

    /** A later account could be given the same natural key. Generated keys are never used again. */
    private static void removeOnDelete(Injector in) {
        var model = in.get(AuthApp.ACCOUNT_MODEL).model();
        if (!model.key().column().isGenerated()) {
            var removing = Receiver.<AfterDelete>of(
                    deleted -> in.get(SecondFactors.class).remove((Account) deleted.row()));
            in.get(Signals.class).of(AfterDelete.class).connect(removing.from(model));
        }
    }
}
