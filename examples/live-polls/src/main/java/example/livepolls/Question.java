package example.livepolls;

import dev.reinhardt.db.CreatedAt;
import dev.reinhardt.db.Id;
import dev.reinhardt.db.Many;
import dev.reinhardt.db.Model;
import dev.reinhardt.db.live.Live;
import jakarta.validation.constraints.Size;
import java.time.Instant;

@Live
@Model(app = "livepolls")
public record Question(
        @Id long id,
        @Size(max = 200) String text,
        @CreatedAt Instant published,
        Many<Choice> choices) implements QuestionModel {}
