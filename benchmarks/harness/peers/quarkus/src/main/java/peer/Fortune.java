package peer;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;

@Entity
public class Fortune extends PanacheEntityBase {
    @Id
    public int id;

    public String message;
}
