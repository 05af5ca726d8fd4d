package dev.reinhardt.migrations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reinhardt.tests.support.Sources;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

/** Runs commands on a project whose source changes and is compiled again, as a user's does. */
abstract class OnProject extends OnEmptyDatabase {
    @TempDir
    Path root;

    Sources models(String text) {
        return new Sources(root).java("Shop", "@Project class Shop {}\n" + text);
    }

    Sources item(String components) {
        return models("@Model(app = \"shop\") record Item(@Id UUID id, " + components + ") {}");
    }

    String run(Sources project, String command) throws Exception {
        var output = project.manage(database.url(), command.split(" ", -1));
        assertThat(output.status()).as(output.toString()).isZero();
        return output.out();
    }

    String fail(Sources project, String command) throws Exception {
        var output = project.manage(database.url(), command.split(" ", -1));
        assertThat(output.status()).as(output.toString()).isEqualTo(1);
        return output.out() + output.err();
    }
}
