package example.harness;

import dev.reinhardt.app.internal.Logs;
import dev.reinhardt.db.Database;
import dev.reinhardt.http.Dispatcher;
import dev.reinhardt.http.Response;
import dev.reinhardt.http.Router;
import dev.reinhardt.settings.LoggingSettings;
import dev.reinhardt.settings.Settings;
import example.site.World;
import example.site.Worlds;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Reading rows and matching routes, in JMH. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(2)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 4, time = 1)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
public class Micro {
    private Database db;
    private Dispatcher few;
    private Dispatcher many;

    public Micro() {}

    static void run(Lab lab) throws Exception {
        lab.fill();
        var options = new OptionsBuilder()
                .include(Micro.class.getName())
                .jvmArgs("-Dbench.database=" + lab.database.url(), "--sun-misc-unsafe-memory-access=allow")
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true)
                .build();
        for (var result : new Runner(options).run()) {
            var name = result.getParams().getBenchmark().replaceFirst(".*\\.", "");
            lab.results.put(
                    name.startsWith("rows") ? "rows-us" : "routes-us",
                    name.replaceFirst("rows|routes", "").toLowerCase(Locale.ROOT),
                    result.getPrimaryResult().getStatistics().getPercentile(50));
        }
    }

    @Setup
    public void open() {
        Logs.configure(Settings.builder().load(LoggingSettings.class));
        db = Database.open(System.getProperty("bench.database"));
        few = routes(10);
        many = routes(1000);
        Lab.require(rowsReinhardt().equals(rowsJdbc()) && routes10() && routes1000(), "the two sides differ");
    }

    @TearDown
    public void close() {
        db.close();
    }

    private static Dispatcher routes(int count) {
        var router = Router.create();
        IntStream.range(0, count)
                .forEach(i -> router.get("/api/things" + i + "/{id:int}/parts/{name}", _ -> Response.ok()));
        return router.build();
    }

    @Benchmark
    public List<World> rowsReinhardt() {
        return Worlds.objects(db).filter(Worlds.ID.lte(1000)).list();
    }

    @Benchmark
    public List<World> rowsJdbc() {
        return db.jdbc(connection -> {
            try (var statement =
                    connection.prepareStatement("SELECT id, random_number FROM world WHERE id <= ? ORDER BY id")) {
                statement.setInt(1, 1000);
                var worlds = new ArrayList<World>();
                try (var row = statement.executeQuery()) {
                    while (row.next()) {
                        worlds.add(new World(row.getInt(1), row.getInt(2)));
                    }
                }
                return worlds;
            }
        });
    }

    @Benchmark
    public boolean routes10() {
        return few.hasPath("/api/things9/42/parts/wheel");
    }

    @Benchmark
    public boolean routes1000() {
        return many.hasPath("/api/things999/42/parts/wheel");
    }
}
