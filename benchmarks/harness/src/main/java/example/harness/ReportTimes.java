package example.harness;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.db.Database;
import dev.reinhardt.settings.Engine;
import dev.reinhardt.testkit.TestApp;
import dev.reinhardt.testkit.TestDatabase;
import example.reports.Reports;
import example.reports.WarehouseApp;
import io.trino.tpch.TpchTable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** The time of each typed report, over that of the SQL which comes with the generator, on the same tables and the same pool. */
final class ReportTimes {
    /** For each report, first to warm and then to measure. */
    private static final Duration PHASE = Duration.ofSeconds(2);

    private ReportTimes() {}

    static void run(Lab lab) throws Exception {
        try (var database = TestDatabase.empty(Engine.POSTGRESQL);
                var app = TestApp.of(new WarehouseApp())
                        .set("database.url", database.url())
                        .start()) {
            Lab.require(
                    app.manage("migrate").status() == 0 && app.manage("load").status() == 0,
                    "the reports could not be loaded");
            var db = app.get(Database.class);
            db.sql("VACUUM ANALYZE").execute();
            for (int number = 1; number <= Reports.COUNT; number++) {
                measure(lab, db, number);
            }
        }
    }

    /** Ours is built and written anew each time. */
    private static void measure(Lab lab, Database db, int number) throws Exception {
        var statements = statements(number);
        statements
                .subList(0, statements.size() - 1)
                .forEach(view -> db.sql(view).execute());
        var sql = statements.getLast();
        Lab.require(
                plain(db, sql).size() == Reports.numbered(db, number).count(),
                "report " + number + " has other rows than its SQL");
        var typed = new ArrayList<Double>();
        var plain = new ArrayList<Double>();
        for (int phase = 0; phase < 2; phase++) {
            typed.clear();
            plain.clear();
            for (long start = System.nanoTime(); System.nanoTime() - start < PHASE.toNanos(); ) {
                typed.add(Lab.millis(1, () -> Reports.numbered(db, number).list()));
                plain.add(Lab.millis(1, () -> plain(db, sql)));
            }
        }
        lab.results.put("tpch-plain-ms", "q" + number, Results.median(plain));
        lab.results.put("tpch-ratio", "q" + number, Results.median(typed) / Results.median(plain));
    }

    private static List<String> statements(int number) throws IOException {
        try (var text = requireNonNull(TpchTable.class.getResourceAsStream("queries/q" + number + ".sql"))) {
            var sql = new String(text.readAllBytes(), StandardCharsets.UTF_8).replaceAll("(?m)^--.*$", "");
            return Stream.of(sql.split(";", -1))
                    .map(String::strip)
                    .filter(statement -> !statement.isEmpty())
                    .toList();
        }
    }

    private static List<String> plain(Database db, String sql) {
        return db.jdbc(connection -> {
            try (var statement = connection.createStatement();
                    var rows = statement.executeQuery(sql)) {
                var lines = new ArrayList<String>();
                for (int columns = rows.getMetaData().getColumnCount(); rows.next(); ) {
                    var line = new StringJoiner("|");
                    for (int i = 1; i <= columns; i++) {
                        line.add(String.valueOf(rows.getObject(i)));
                    }
                    lines.add(line.toString());
                }
                return lines;
            }
        });
    }
}
