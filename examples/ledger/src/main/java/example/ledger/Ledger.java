package example.ledger;

import dev.reinhardt.admin.AdminApp;
import dev.reinhardt.app.Reinhardt;
import dev.reinhardt.core.Project;
import dev.reinhardt.live.LiveApp;
import dev.reinhardt.migrations.history.HistoryApp;
import dev.reinhardt.oidc.OidcApp;
import dev.reinhardt.passkeys.PasskeysApp;
import dev.reinhardt.webhooks.WebhooksApp;

/** The project. */
@Project(
        apps = {AdminApp.class, HistoryApp.class, LiveApp.class, OidcApp.class, PasskeysApp.class, WebhooksApp.class},
        localizeTemplates = true)
public final class Ledger {
    private Ledger() {}

    public static void main(String[] arguments) {
        Reinhardt.run(new LedgerApp(), arguments);
    }
}
