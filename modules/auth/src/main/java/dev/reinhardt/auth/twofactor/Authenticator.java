package dev.reinhardt.auth.twofactor;

import dev.reinhardt.db.Id;
import dev.reinhardt.db.Model;
import dev.reinhardt.db.model.Encrypted;
import jakarta.validation.constraints.Size;

/**
 * The secret that an account shares with its authenticator app.
 *
 * @param account its key as text, since the model of accounts can be replaced
 * @param lastPeriod that of the last code which was used, so that neither it nor an earlier one works again
 */
@Model(app = "twofactor", table = "reinhardt_authenticator")
record Authenticator(
        @Id @Size(max = 255) String account, @Encrypted String secret, long lastPeriod) {}
