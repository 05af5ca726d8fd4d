package dev.reinhardt.auth.twofactor;

import dev.reinhardt.db.ForeignKey;
import dev.reinhardt.db.Id;
import dev.reinhardt.db.Model;
import dev.reinhardt.db.Ref;
import dev.reinhardt.db.schema.OnDelete;
import jakarta.validation.constraints.Size;

/** A code that stands in for the app once. Only its hash is kept. */
@Model(app = "twofactor", table = "reinhardt_recovery_code")
record RecoveryCode(
        @Id @Size(max = 64) String digest,
        @ForeignKey(onDelete = OnDelete.CASCADE) Ref<Authenticator> authenticator) {}
