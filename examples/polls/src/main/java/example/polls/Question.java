package example.polls;

import dev.reinhardt.db.CreatedAt;
import dev.reinhardt.db.Id;
import dev.reinhardt.db.Many;
import dev.reinhardt.db.Model;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.time.Duration;
import java.time.Instant;

@Model(app = "polls")
public record Question(
        @Id long id,
        @NotBlank @Size(max = 200) String text,
        @CreatedAt Instant published,
        Many<Choice> choices) implements QuestionModel {
    /** Whether it was published within the last day, and not in the future. */
    public boolean isRecent(Instant now) {
        return !published.isAfter(now) && !published.isBefore(now.minus(Duration.ofDays(1)));
    }
}
