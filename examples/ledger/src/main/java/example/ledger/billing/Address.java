package example.ledger.billing;

import dev.reinhardt.db.model.Embeddable;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;

@Embeddable
public record Address(
        @NotBlank @Size(max = 100) String street,
        @NotBlank @Size(max = 10) String postcode,
        @NotBlank @Size(max = 100) String city) {
    @Override
    public String toString() {
        return street + ", " + postcode + " " + city;
    }
}
