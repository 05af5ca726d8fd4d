package example.polls;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reinhardt.db.Database;
import dev.reinhardt.settings.Engine;
import dev.reinhardt.testkit.Browsers;
import dev.reinhardt.testkit.Queries;
import dev.reinhardt.testkit.ReinhardtTest;
import dev.reinhardt.testkit.TestApp;
import dev.reinhardt.testkit.TestClient;
import dev.reinhardt.testkit.TestClock;
import dev.reinhardt.testkit.TestDatabase;
import dev.reinhardt.testkit.TestResponse;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;

@ReinhardtTest(PollsApp.class)
class PollsTest {
    @BeforeEach
    void load(TestApp app) {
        assertThat(app.manage("loaddata", "sample.json").status()).isZero();
    }

    @Test
    void aPersonVotesInABrowser(TestApp app) throws IOException {
        var browser = Browsers.open();
        try {
            var shots = Files.createDirectories(Path.of("target", "screenshots"));
            browser.get(app.url().toString());
            Files.write(shots.resolve("index.png"), browser.getScreenshotAs(OutputType.BYTES));
            browser.findElement(By.partialLinkText("modern Java")).click();
            browser.findElement(By.tagName("button")).click();
            assertThat(browser.findElement(By.className("error")).getText()).isEqualTo("You didn't select a choice.");
            browser.findElement(By.xpath("//label[.='Records']")).click();
            Files.write(shots.resolve("form.png"), browser.getScreenshotAs(OutputType.BYTES));
            browser.findElement(By.tagName("button")).click();
            assertThat(browser.findElement(By.cssSelector(".results li")).getText())
                    .contains("Records", "13 votes");
            Files.write(shots.resolve("results.png"), browser.getScreenshotAs(OutputType.BYTES));
        } finally {
            browser.quit();
        }
    }

    @Test
    void aVoteShowsInTheApi(TestClient client) {
        assertThat(client.get("/").header("Location")).contains("/polls/");
        assertThat(client.submit("/polls/2/vote/", Map.of("choice", 4)).header("Location"))
                .contains("/polls/2/results/");
        assertThat(client.get("/api/polls/2/").text())
                .isEqualTo(
                        "{\"id\":2,\"text\":\"Tabs or spaces?\",\"choices\":[{\"id\":4,\"text\":\"Tabs\",\"votes\":5},{\"id\":5,\"text\":\"Spaces\",\"votes\":9}]}");
    }

    @Test
    void badVotesCountForNothing(TestClient client, Database db) {
        assertThat(client.submit("/polls/1/vote/", Map.of("choice", 4)).text()).contains("select a choice");
        client.submit("/polls/99/vote/", Map.of("choice", 1)).expect(404);
        client.withoutCsrf().submit("/polls/1/vote/", Map.of("choice", 1)).expect(403);
        assertThat(Choices.objects(db).aggregate(Choices.VOTES.sum())).contains(48);
    }

    @Test
    void aQuestionIsTextAndWaitsForItsTime(TestClient client, Database db, TestClock clock) {
        var question = Questions.of("<script>alert(1)</script>")
                .withPublished(clock.instant().plusSeconds(1))
                .save(db);
        client.visit(Urls.pollsDetail(question.id())).expect(404);
        clock.advance(Duration.ofSeconds(1));
        assertThat(List.of(Urls.pollsIndex(), Urls.pollsDetail(question.id()), Urls.pollsResults(question.id())))
                .allSatisfy(url -> assertThat(client.visit(url).text())
                        .contains("&lt;script&gt;")
                        .doesNotContain("<script>"));
    }

    @ParameterizedTest
    @CsvSource({"-1, false", "0, true", "86400, true", "86401, false"})
    void aQuestionIsRecentForADay(long age, boolean recent) {
        assertThat(Questions.of("?").withPublished(Instant.EPOCH).isRecent(Instant.ofEpochSecond(age)))
                .isEqualTo(recent);
    }

    @Test
    void theIndexTakesTwoQueriesAndTheMigrationIsCurrent(TestApp app, TestClient client) {
        Queries.assertCount(2, () -> client.visit(Urls.pollsIndex()).expect(200));
        assertThat(app.manage("makemigrations", "--check").status()).isZero();
    }

    @ParameterizedTest
    @EnumSource(names = {"SQLITE", "POSTGRESQL"})
    void fourHundredVotesFromThirtyTwoClientsAllCountAndSurviveARestart(Engine engine) throws Exception {
        try (var database = TestDatabase.empty(engine)) {
            var project = TestApp.of(new PollsApp()).set("database.url", database.url());
            try (var app = project.start();
                    var pool = Executors.newFixedThreadPool(32)) {
                app.manage("migrate");
                app.manage("loaddata", "sample.json");
                for (var vote : pool.invokeAll(Collections.<Callable<TestResponse>>nCopies(
                        400, () -> app.liveClient().submit("/polls/1/vote/", Map.of("choice", 2))))) {
                    vote.get().expect(302);
                }
            }
            try (var again = project.start()) {
                again.manage("loaddata", "--keep-existing", "sample.json");
                assertThat(Choices.objects(again.db()).get(2).votes()).isEqualTo(400);
            }
        }
    }
}
