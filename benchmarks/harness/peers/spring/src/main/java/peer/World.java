package peer;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;

@Entity
public class World {
    @Id
    public int id;

    public int randomNumber;
}
