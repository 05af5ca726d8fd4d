package peer;

import java.util.List;
import org.springframework.data.jpa.repository.EntityGraph;
import org.springframework.data.jpa.repository.JpaRepository;

interface Articles extends JpaRepository<Article, Long> {
    @EntityGraph(attributePaths = "author")
    List<Article> findTop20ByOrderByIdDesc();
}
