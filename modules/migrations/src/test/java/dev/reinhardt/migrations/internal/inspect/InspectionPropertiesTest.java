package dev.reinhardt.migrations.internal.inspect;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reinhardt.core.internal.Names;
import dev.reinhardt.db.internal.dialect.TimeSpelling;
import dev.reinhardt.db.schema.SqlType;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;
import org.junit.jupiter.api.Test;

class InspectionPropertiesTest {
    private static final String[] PIECES = {
        "a", "B", "_", " ", "9", "class", "id", "s", "é", "名", "²", "-", "$", "(", ")", ",", "'", "\"", "--", "/*",
        "CHECK (", "model", "Object"
    };

    private static String odd(Random random) {
        return random.ints(1 + random.nextInt(4), 0, PIECES.length)
                .mapToObj(i -> PIECES[i])
                .collect(joining());
    }

    @Test
    void anyNameGivesAJavaNameThatNoOtherHas() {
        var random = new Random(1);
        var types = new JavaNames();
        var members = new JavaNames();
        var constants = new JavaNames();
        var given = new ArrayList<String>();
        for (int i = 0; i < 1000; i++) {
            var name = odd(random);
            var type = types.type(JavaNames.singular(name), "Model");
            var member = members.member(name);
            var constant = constants.constant(name);
            assertThat(List.of(type, member, Names.constant(member), constant))
                    .as(name)
                    .allMatch(SourceVersion::isName);
            given.addAll(List.of(
                    "type " + type,
                    "type " + Names.plural(type),
                    "type " + type + "Model",
                    "member " + Names.constant(member),
                    "constant " + constant));
        }
        assertThat(given).doesNotHaveDuplicates();
    }

    @Test
    void namesAreThoseThatAPersonWouldChoose() {
        assertThat(Stream.of(
                                "ORDER_ITEMS",
                                "categories",
                                "addresses",
                                "people",
                                "status",
                                "InvoiceLine",
                                "boxes",
                                "news")
                        .map(JavaNames::singular))
                .containsExactly("OrderItem", "Category", "Address", "Person", "Status", "InvoiceLine", "Box", "News");
    }

    @Test
    void nothingInQuotesOrCommentsMisleadsTheReaderOfAStatement() {
        var random = new Random(2);
        for (int i = 0; i < 1000; i++) {
            var name = odd(random);
            var quoted = '"' + name.replace("\"", "\"\"") + '"';
            var sql = "f('" + odd(random).replace("'", "''") + "', " + quoted + ") > (1)";
            var statement = new SqliteStatement(
                    "CREATE TABLE %1$s (first, -- %3$s\n %1$s int AS (%2$s) /* %3$s */, CONSTRAINT %1$s CHECK (%2$s))"
                            .formatted(quoted, sql, odd(random).replace("*/", "")));
            assertThat(statement.computation(name)).as(sql).contains(sql);
            assertThat(statement.checks("t")).containsExactly(new Catalog.Clause(name, sql));
        }
    }

    @Test
    void aTimeIsWrittenBackJustAsItWasFound() {
        var random = new Random(3);
        var spellings = List.of(
                "yyyy-MM-dd",
                "yyyy-MM-dd HH:mm",
                "yyyy-MM-dd'T'HH:mm:ssXXX",
                "yyyy-MM-dd HH:mm:ss.SSS xxx",
                "yyyy-MM-dd HH:mm:ss.SSSSSSx",
                TimeSpelling.SECONDS,
                TimeSpelling.MILLIS,
                TimeSpelling.MICROS,
                TimeSpelling.JULIAN);
        for (int i = 0; i < 1000; i++) {
            var time = Instant.ofEpochSecond(
                    random.nextLong(200_000_000L, 4_000_000_000L), random.nextInt(1_000_000) * 1000L);
            for (var spelling : spellings) {
                var stored = TimeSpelling.write(time, spelling);
                assertThat(TimeSpelling.of(stored)).contains(spelling);
                var read = (Instant) TimeSpelling.find(stored, SqlType.Kind.INSTANT, spelling)
                        .orElseThrow();
                assertThat(read).isBetween(time.minus(Duration.ofDays(1)), time);
                assertThat(TimeSpelling.write(read, spelling)).isEqualTo(stored);
            }
        }
    }
}
