package dev.reinhardt.tests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reinhardt.tests.support.Child;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** A sample of the tests, run as on a machine with no server. {@code .ci/no-services} runs them all. */
class WithoutServicesTest {
    /** Runs test classes, and prints how each test or group of tests ended. */
    static final class Run implements TestExecutionListener {
        public static void main(String[] classes) {
            var request = LauncherDiscoveryRequestBuilder.request()
                    .selectors(Stream.of(classes)
                            .map(DiscoverySelectors::selectClass)
                            .toList())
                    .build();
            LauncherFactory.create().execute(request, new Run());
            System.exit(0);
        }

        @Override
        public void executionFinished(TestIdentifier test, TestExecutionResult result) {
            var reason = result.getThrowable().map(Throwable::getMessage).orElse("");
            IO.println(result.getStatus() + " " + test.getDisplayName() + ": " + reason);
        }
    }

    @Test
    void testsPassOnWhatIsEmbeddedAndSayWhatTheyLack(@TempDir Path folder) throws Exception {
        var unset = Map.of(
                "REINHARDT_TEST_POSTGRES_URL", "",
                "REINHARDT_TEST_MYSQL_URL", "",
                "REINHARDT_TEST_REDIS_URL", "",
                "REINHARDT_TEST_RABBITMQ_URL", "");
        try (var child = Child.java(
                folder,
                unset,
                List.of("-Djava.util.logging.SimpleFormatter.format=%5$s%n"),
                Run.class,
                "dev.reinhardt.tests.middleware.StoresTest",
                "dev.reinhardt.tests.tasks.TasksTest")) {
            assertThat(child.succeed())
                    .containsPattern("ABORTED .*There is no MYSQL server")
                    .containsPattern("ABORTED .*REINHARDT_TEST_REDIS_URL")
                    .containsPattern("ABORTED .*REINHARDT_TEST_RABBITMQ_URL")
                    .containsPattern("(?i)SUCCESSFUL .*postgres")
                    .doesNotContainPattern("(?m)^(FAILED|WARNING:|ABORTED .*POSTGRESQL server)");
        }
    }
}
