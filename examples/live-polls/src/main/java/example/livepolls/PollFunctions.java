package example.livepolls;

import dev.reinhardt.core.errors.ConflictException;
import dev.reinhardt.core.signals.Signals;
import dev.reinhardt.db.Database;
import dev.reinhardt.http.Get;
import dev.reinhardt.http.Response;
import dev.reinhardt.pages.server.ServerFn;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** The server's side. Components call it through the generated class {@code Server}. */
record PollFunctions(Database db, Signals signals) {
    private static final int MAX_CHOICES = 1000;

    record Changed(long question) {}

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
        return changed(question);
    }

    @ServerFn
    Poll addChoice(long question, @NotBlank @Size(max = 200) String text) {
        var asked = Questions.objects(db).get(question);
        if (Questions.CHOICES.of(db, asked).count() >= MAX_CHOICES) {
            throw new ConflictException("This question has enough choices.");
        }
        Choices.of(asked, text).save(db);
        return changed(question);
    }

    /** A vote in this process wakes it at once. One in another is noticed within two seconds. */
    @Get("/questions/{id:int}/events")
    Response events(long id) {
        var wake = new Semaphore(0);
        return Response.events(events -> {
            try (var _ = signals.of(Changed.class).connect(change -> wake.release(change.question() == id ? 1 : 0))) {
                for (var sent = ""; ; wake.drainPermits()) {
                    var now = Choices.objects(db)
                            .filter(Choices.QUESTION.eq(id))
                            .select(
                                    Choices.ID.count(),
                                    Choices.VOTES.sum().orElse(0),
                                    (choices, votes) -> choices + " " + votes)
                            .get();
                    if (now.equals(sent)) {
                        events.comment("Nothing new");
                    } else {
                        events.send(now);
                    }
                    sent = now;
                    var _ = wake.tryAcquire(2, TimeUnit.SECONDS);
                }
            }
        });
    }

    private Poll changed(long question) {
        signals.of(Changed.class).send(new Changed(question));
        return getQuestion(question);
    }
}
