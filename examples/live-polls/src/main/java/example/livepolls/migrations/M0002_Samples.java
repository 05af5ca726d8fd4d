package example.livepolls.migrations;

import static dev.reinhardt.migrations.Steps.runJava;

import dev.reinhardt.migrations.Migration;
import dev.reinhardt.migrations.Step;
import dev.reinhardt.migrations.Tables;
import java.time.Instant;
import java.util.List;

public final class M0002_Samples extends Migration {
    public M0002_Samples() {
        super(FORMAT_1, "livepolls.0002_samples", "livepolls.0001_initial");
    }

    @Override
    public List<Step> steps() {
        return List.of(runJava("Add sample questions", tables -> {
            add(tables, "Tabs or spaces?", "Tabs", "Spaces");
            add(tables, "What is the best part of modern Java?", "Records", "Virtual threads", "Pattern matching");
        }));
    }

    private static void add(Tables tables, String text, String... choices) {
        var question = tables.rows("livepolls_question")
                .create(tables.blank("livepolls_question").with("text", text).with("published", Instant.now()));
        for (var choice : choices) {
            tables.rows("livepolls_choice")
                    .create(tables.blank("livepolls_choice").with("question_id", question.get("id")).with("text", choice));
        }
    }
}
