package example.livepolls;

import dev.reinhardt.core.errors.ConflictException;
import dev.reinhardt.db.Database;
import dev.reinhardt.http.Get;
import dev.reinhardt.http.Response;
import dev.reinhardt.live.LiveQueries;
import dev.reinhardt.pages.server.ServerFn;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.util.List;

/** The server's side. Components call it through the generated class {@code Server}. */
record PollFunctions(Database db, LiveQueries live) {
    private static final int MAX_CHOICES = 1000;

    @ServerFn
    List<Poll.Summary> getQuestions() {
        return Questions.objects(db)
                .orderBy(Questions.ID.desc())
                .limit(100)
                .select(Questions.ID, Questions.TEXT, Poll.Summary::new)
                .list();
    }

    @ServerFn
    Poll getQuestion(long id) {
        var question = Questions.objects(db).with(Questions.CHOICES).get(id);
        return new Poll(
                id,
                question.text(),
                question.published(),
                question.choices().stream()
                        .map(choice -> new Poll.Answer(choice.id(), choice.text(), choice.votes()))
                        .toList());
    }

    @ServerFn
    Poll vote(long question, long choice) {
        if (Choices.objects(db)
                        .filter(Choices.ID.eq(choice), Choices.QUESTION.eq(question))
                        .update(Choices.VOTES.set(Choices.VOTES.plus(1)))
                == 0) {
            throw new ConflictException("That choice has been withdrawn.");
        }
        return getQuestion(question);
    }

    @ServerFn
    Poll addChoice(long question, @NotBlank @Size(max = 200) String text) {
        var asked = Questions.objects(db).get(question);
        if (Questions.CHOICES.of(db, asked).count() >= MAX_CHOICES) {
            throw new ConflictException("This question has enough choices.");
        }
        Choices.of(asked, text).save(db);
        return getQuestion(question);
    }

    /** For other programs: an event with the whole question, now and after each change. */
    @Get("/questions/{id:int}/events")
    Response events(long id) {
        return live.events(() -> getQuestion(id));
    }
}
