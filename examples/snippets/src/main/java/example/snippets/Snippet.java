package example.snippets;

import dev.reinhardt.core.Default;
import dev.reinhardt.db.Id;
import dev.reinhardt.db.Model;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;

@Model(app = "snippets")
public record Snippet(
        @Id long id,
        @NotBlank @Size(max = 100) String title,
        @NotBlank String code,
        @Size(max = 50) @Default("") String language)
        implements SnippetModel {}
