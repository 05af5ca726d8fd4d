package example.reports;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reinhardt.settings.Engine;
import dev.reinhardt.testkit.TestApp;
import dev.reinhardt.testkit.TestDatabase;
import io.trino.tpch.TpchTable;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ReportsTest {
    @ParameterizedTest
    @EnumSource(names = {"SQLITE", "POSTGRESQL", "MYSQL"})
    @Tag("databases")
    void everyReportGivesTheAnswerThatComesWithTheGenerator(Engine engine) throws IOException {
        try (var database = TestDatabase.empty(engine);
                var app = TestApp.of(new WarehouseApp())
                        .set("database.url", database.url())
                        .start()) {
            assertThat(app.manage("migrate").status()).isZero();
            assertThat(app.manage("load").out()).contains("Items: 60175");
            for (int number = 1; number <= Reports.COUNT; number++) {
                var printed = app.manage("report", Integer.toString(number));
                assertThat(rows(printed.out()))
                        .as("report %d: %s", number, printed.err())
                        .isEqualTo(rows(answer(number)));
            }
            assertThat(app.manage("report", "23").err()).contains("Choose one from 1 to 22");
        }
    }

    private static String answer(int number) throws IOException {
        try (var text = TpchTable.class.getResourceAsStream("queries/q" + number + ".result")) {
            return new String(text.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    /** The answers end some rows with a bar, and write 8971.00 beside 380456. */
    private static List<List<String>> rows(String text) {
        return text.lines()
                .filter(each -> !each.startsWith("--"))
                .map(each -> Stream.of(each.replaceFirst("\\|$", "").split("\\|", -1))
                        .map(ReportsTest::plain)
                        .toList())
                .toList();
    }

    private static String plain(String cell) {
        return cell.matches("-?\\d+\\.\\d+")
                ? new BigDecimal(cell).stripTrailingZeros().toPlainString()
                : cell;
    }
}
