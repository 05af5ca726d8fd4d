package peer;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;

@Entity
public class Fortune {
    @Id
    public int id;

    public String message;
}
