package example.livepolls;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reinhardt.pages.ServerError;
import dev.reinhardt.pages.testing.ComponentTester;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A component on the JVM, with its server functions answered by the test. */
class BallotTest {
    private static Poll poll(int votes) {
        return new Poll(1, "Tea?", Instant.EPOCH, List.of(new Poll.Answer(7, "Yes", votes)));
    }

    @Test
    void aVoteAndSomebodyElsesAreShown() {
        try (var page = ComponentTester.mount(new Site(), "/questions/1/")) {
            assertThat(page.text()).contains("Loading");
            page.answer(Server.getQuestion(1), poll(0))
                    .click("Yes")
                    .answer(Server.vote(1, 7), poll(1))
                    .answer(Server.getQuestion(1), poll(1));
            assertThat(page.text()).contains("Yes1");
            page.answer(Server.getQuestion(1), poll(2));
            assertThat(page.text()).contains("Yes2");
            assertThat(page.title()).isEqualTo("Tea?");
            assertThat(page.click("Yes")
                            .fail(Server.vote(1, 7), new ServerError.Permission("Log in first."))
                            .text())
                    .contains("Log in first.");
        }
    }
}
