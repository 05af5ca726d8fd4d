package example.livepolls;

import dev.reinhardt.db.CreatedAt;
import dev.reinhardt.db.Id;
import dev.reinhardt.db.Many;
import dev.reinhardt.db.Model;
import jakarta.validation.constraints.Size;
import java.time.Instant;

@Model(app = "livepolls")
public record Question(
        @Id long id,
        @Size(max = 200) String text,
        @CreatedAt Instant published,
        Many<Choice> choices) implements QuestionModel {}
