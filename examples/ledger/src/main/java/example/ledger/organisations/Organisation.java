package example.ledger.organisations;

import dev.reinhardt.core.ByteSize;
import dev.reinhardt.db.Condition;
import dev.reinhardt.db.Id;
import dev.reinhardt.db.Model;
import dev.reinhardt.db.files.DeletesOldFile;
import dev.reinhardt.db.files.ImageVariant;
import dev.reinhardt.db.files.StoredFile;
import dev.reinhardt.db.live.Live;
import dev.reinhardt.db.policy.Policy;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.time.ZoneId;
import java.util.Currency;
import org.jspecify.annotations.Nullable;

@Live
@Model(app = "organisations")
public record Organisation(
        @Id long id,
        @NotBlank @Size(max = 100) String name,
        ZoneId zone,
        Currency currency,

        @DeletesOldFile @ImageVariant(name = "small", width = 240, height = 96) @Nullable
        StoredFile logo)
        implements OrganisationModel {
    static final ByteSize MAX_LOGO = ByteSize.ofMegabytes(5);

    @Policy
    static Condition<Organisation> visibleTo(Person viewer) {
        return viewer.worksFor(Organisations.ID);
    }

    @Policy(Policy.Access.WRITE)
    static Condition<Organisation> editableBy(Person viewer) {
        return viewer.isOneOf(Role.OWNER);
    }
}
