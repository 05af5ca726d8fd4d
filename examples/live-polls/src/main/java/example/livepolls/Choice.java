package example.livepolls;

import dev.reinhardt.core.Default;
import dev.reinhardt.db.ForeignKey;
import dev.reinhardt.db.Id;
import dev.reinhardt.db.Model;
import dev.reinhardt.db.Ref;
import dev.reinhardt.db.live.Live;
import dev.reinhardt.db.schema.OnDelete;
import jakarta.validation.constraints.Size;

@Live
@Model(app = "livepolls")
public record Choice(
        @Id long id,

        @ForeignKey(relatedName = "choices", onDelete = OnDelete.CASCADE)
        Ref<Question> question,

        @Size(max = 200) String text,
        @Default("0") int votes)
        implements ChoiceModel {}
