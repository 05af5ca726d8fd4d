package example.livepolls;

import static dev.reinhardt.pages.Tags.button;
import static dev.reinhardt.pages.Tags.each;
import static dev.reinhardt.pages.Tags.element;
import static dev.reinhardt.pages.Tags.fragment;
import static dev.reinhardt.pages.Tags.h1;
import static dev.reinhardt.pages.Tags.input;
import static dev.reinhardt.pages.Tags.li;
import static dev.reinhardt.pages.Tags.link;
import static dev.reinhardt.pages.Tags.p;
import static dev.reinhardt.pages.Tags.span;
import static dev.reinhardt.pages.Tags.ul;
import static dev.reinhardt.pages.Tags.when;

import dev.reinhardt.pages.Component;
import dev.reinhardt.pages.Node;
import dev.reinhardt.pages.Page;
import dev.reinhardt.pages.Reactive;
import dev.reinhardt.pages.Resource;
import dev.reinhardt.pages.ServerForm;
import dev.reinhardt.pages.State;
import dev.reinhardt.pages.Tags;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** One question, with its votes as they arrive. */
record Ballot(long id) implements Component {
    @Override
    public Node render() {
        var poll = Resource.live(() -> Server.getQuestion(id));
        Page.title(() -> poll.value().map(Poll::text).orElse("Live polls"));
        return fragment(link(Site.HOME.place()).text("← All questions"), poll.show(this::results));
    }

    private Node results(Supplier<Poll> current) {

        var error = State.of("");
        var most = Reactive.memo(() -> current.get().answers().stream()
                .mapToInt(Poll.Answer::votes)
                .max()
                .orElse(0));
        Consumer<Long> vote = choice -> {
            error.set("");
            Server.vote(id, choice).send(_ -> {}, failure -> error.set(failure.message()));
        };
        var text = State.of("");
        var form = ServerForm.of(() -> Server.addChoice(id, text.get()), _ -> text.set(""));
        return fragment(
                h1().text(() -> current.get().text()),
                when(
                        () -> !error.get().isEmpty(),
                        () -> p().classes("error").attribute("role", "alert").text(error)),
                ul(each(
                                () -> current.get().answers(),
                                Poll.Answer::id,
                                answer -> li(
                                        button(
                                                answer.get().text(),
                                                () -> vote.accept(answer.get().id())),
                                        element("progress")
                                                .attribute("max", () -> Math.max(1, most.get()))
                                                .attribute(
                                                        "value",
                                                        () -> answer.get().votes())
                                                .attribute("aria-hidden", "true"),
                                        span().text(() -> answer.get().votes()))))
                        .classes("answers"),
                form.render("Add", form.field("text", "Another choice", input(Tags.InputType.TEXT, text))));
    }
}
