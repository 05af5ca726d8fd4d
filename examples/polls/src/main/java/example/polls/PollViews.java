package example.polls;

import dev.reinhardt.core.Html;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.QuerySet;
import dev.reinhardt.http.Form;
import dev.reinhardt.http.Get;
import dev.reinhardt.http.Post;
import dev.reinhardt.http.Response;
import java.time.Clock;
import java.util.List;
import java.util.Optional;

/** The pages, and one JSON route. */
record PollViews(Database db, Clock clock) {
    record ChoiceJson(long id, String text, int votes) {}

    record PollJson(long id, String text, List<ChoiceJson> choices) {}

    @Get("/")
    Response home() {
        return Response.redirect(Urls.pollsIndex());
    }

    @Get(value = "/polls/", name = "polls.index")
    Html index() {
        return Templates.index(
                published().orderBy(Questions.PUBLISHED.desc()).limit(20).list(), clock.instant());
    }

    @Get(value = "/polls/{id:int}/", name = "polls.detail")
    Html detail(long id) {
        return Templates.detail(published().get(id), "");
    }

    @Post(value = "/polls/{id:int}/vote/", name = "polls.vote")
    Response vote(long id, @Form Optional<Long> choice) {
        var question = published().get(id);
        long counted = question.choices(db)
                .filter(Choices.ID.in(choice.stream().toList()))
                .update(Choices.VOTES.set(Choices.VOTES.plus(1)));
        return counted == 0
                ? Response.html(Templates.detail(question, "You didn't select a choice."))
                : Response.redirect(Urls.pollsResults(id));
    }

    @Get(value = "/polls/{id:int}/results/", name = "polls.results")
    Html results(long id) {
        return Templates.results(published().get(id));
    }

    @Get("/api/polls/{id:int}/")
    PollJson api(long id) {
        var question = published().get(id);
        return new PollJson(
                id,
                question.text(),
                question.choices().stream()
                        .map(choice -> new ChoiceJson(choice.id(), choice.text(), choice.votes()))
                        .toList());
    }

    private QuerySet<Question> published() {
        return Questions.objects(db)
                .filter(Questions.PUBLISHED.lte(clock.instant()))
                .with(Questions.CHOICES);
    }
}
