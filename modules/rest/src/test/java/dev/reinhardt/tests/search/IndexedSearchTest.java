package dev.reinhardt.tests.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reinhardt.migrations.Migrator;
import dev.reinhardt.settings.Engine;
import dev.reinhardt.testkit.TestApp;
import dev.reinhardt.testkit.TestDatabase;
import dev.reinhardt.tests.support.EachEngine;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;

@Tag("databases")
class IndexedSearchTest {
    @ParameterizedTest
    @EachEngine
    void aListIsSearchedRankedAndPagedByCursor(Engine engine) {
        try (var database = TestDatabase.empty(engine);
                var db = database.open()) {
            Migrator.createTables(db, List.of(Jottings.MODEL));
            Stream.of("tea and other things", "tea tea tea", "coffee", "Tea for two, tea", "milk", "water", "juice")
                    .forEach(text -> Jottings.of(text).save(db));
            try (var app = TestApp.of(new NotebookApp())
                    .set("database.url", database.url())
                    .start()) {
                var found = new ArrayList<Integer>();
                for (var next = "/notes/?search=tea%21"; next != null; ) {
                    var page = app.client()
                            .get(next.replaceFirst("^http://[^/]+", ""))
                            .expect(200)
                            .json();
                    found.add(page.get("results").get(0).get("id").asInt());
                    next = page.get("next").isNull() ? null : page.get("next").asString();
                }
                assertThat(found).containsExactly(2, 4, 1);
                assertThat(app.client()
                                .get("/notes/?search=tea&ordering=id&page_size=9")
                                .json()
                                .findValuesAsString("id"))
                        .containsExactly("1", "2", "4");
            }
        }
    }
}
