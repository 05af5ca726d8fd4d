package dev.reinhardt.migrations;

import dev.reinhardt.core.Secret;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.migrations.internal.drafting.Drafter;
import dev.reinhardt.migrations.internal.inspect.Introspector;
import dev.reinhardt.settings.DatabaseSettings;
import dev.reinhardt.settings.Engine;
import dev.reinhardt.testkit.TestDatabase;
import dev.reinhardt.tests.support.EachEngine;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;

/** Runs a class's tests on the three databases, each test with a database of its own. */
@ParameterizedClass
@EachEngine
@Tag("databases")
@Tag("pooler")
abstract class OnEmptyDatabase {
    static final Column ID = Column.of("id", SqlType.BIGINT).key().generated();

    @Parameter
    Engine engine;

    TestDatabase database;
    Database db;

    @BeforeEach
    void connect() {
        database = TestDatabase.empty(engine);
        db = Database.open(DatabaseSettings.fromUrl(database.url()), List.of(Secret.of("the first key")));
    }

    @AfterEach
    void disconnect() {
        if (db != null) {
            db.close();
            database.close();
        }
    }

    /** One migration of the app "shop" for each list of steps. */
    @SafeVarargs
    static List<Migration> chain(List<? extends Step>... steps) {
        return IntStream.range(0, steps.length)
                .<Migration>mapToObj(i -> new Drafter.Draft(
                        "shop.000" + (i + 1) + "_m", i == 0 ? List.of() : List.of("shop.000" + i + "_m"), steps[i]))
                .toList();
    }

    Migrator migrator(List<Migration> migrations) {
        return Migrator.create(db, migrations);
    }

    /** What the database itself says of its tables, in no particular order of columns. */
    Map<String, Set<Object>> live() {
        var introspector = new Introspector(db);
        return introspector.tableNames().stream()
                .filter(name -> !name.startsWith("reinhardt_"))
                .map(introspector::read)
                .collect(Collectors.toMap(
                        Introspector.Live::name,
                        table -> Stream.concat(table.columns().stream(), table.constraints().stream())
                                .collect(Collectors.<Object>toSet())));
    }
}
