package peer;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;

@Entity
public class Article {
    @Id
    public long id;

    public String title;

    @ManyToOne(optional = false)
    public Author author;
}
