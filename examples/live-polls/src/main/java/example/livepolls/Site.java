package example.livepolls;

import static dev.reinhardt.pages.Tags.each;
import static dev.reinhardt.pages.Tags.fragment;
import static dev.reinhardt.pages.Tags.h1;
import static dev.reinhardt.pages.Tags.li;
import static dev.reinhardt.pages.Tags.link;
import static dev.reinhardt.pages.Tags.ul;

import dev.reinhardt.pages.Address;
import dev.reinhardt.pages.Component;
import dev.reinhardt.pages.Island;
import dev.reinhardt.pages.Node;
import dev.reinhardt.pages.Nothing;
import dev.reinhardt.pages.Page;
import dev.reinhardt.pages.Resource;
import dev.reinhardt.pages.Routing;

/** The whole page: its addresses, and the list of questions. */
@Island
public record Site() implements Component {
    static final Address<Nothing> HOME = Address.of("/");
    static final Address<Long> POLL = Address.ofLong("/questions/{id:int}/");

    @Override
    public Node render() {
        return Routing.create().route(HOME, _ -> questions()).route(POLL, Ballot::new);
    }

    private static Node questions() {
        Page.title(() -> "Live polls");
        return fragment(
                h1().text("Live polls"),
                Resource.live(Server::getQuestions)
                        .show(questions -> ul(each(
                                        questions,
                                        Poll.Summary::id,
                                        question -> li(link(POLL.with(
                                                        question.get().id()))
                                                .text(() -> question.get().text()))))
                                .classes("questions")));
    }
}
