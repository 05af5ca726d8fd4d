package peer;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;

@Entity
public class World extends PanacheEntityBase {
    @Id
    public int id;

    @Column(name = "random_number")
    public int randomNumber;
}
