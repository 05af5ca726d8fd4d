package example.conduit;

import dev.reinhardt.auth.Account;
import dev.reinhardt.db.Id;
import dev.reinhardt.db.Many;
import dev.reinhardt.db.ManyToMany;
import dev.reinhardt.db.Model;
import dev.reinhardt.db.Unique;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import org.jspecify.annotations.Nullable;

@Model(app = "conduit")
public record Member(
        @Id long id,
        @Unique @NotBlank @Size(max = 100) String username,

        @Unique @NotBlank @jakarta.validation.constraints.Email @Size(max = 320)
        String email,

        @Size(max = 255) String passwordHash,
        @Nullable String bio,
        @Nullable String image,
        @ManyToMany(relatedName = "followers") Many<Member> following)
        implements MemberModel, Account {
    @Override
    public boolean active() {
        return true;
    }
}
