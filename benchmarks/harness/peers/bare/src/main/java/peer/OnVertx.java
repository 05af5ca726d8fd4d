package peer;

import io.vertx.core.DeploymentOptions;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import io.vertx.core.Vertx;
import io.vertx.ext.web.Router;
import io.vertx.pgclient.PgBuilder;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.sqlclient.PoolOptions;
import io.vertx.sqlclient.SqlClient;
import io.vertx.sqlclient.Tuple;
import java.util.ArrayList;
import java.util.List;

/** One event loop for each core, with a pipelined client each. */
public final class OnVertx extends VerticleBase {
    private static final int LOOPS = Runtime.getRuntime().availableProcessors();

    private SqlClient client;

    public static void main(String[] arguments) {
        Vertx.vertx()
                .deployVerticle(OnVertx::new, new DeploymentOptions().setInstances(LOOPS))
                .await();
    }

    @Override
    public Future<?> start() {
        var database = PgConnectOptions.fromUri(System.getenv("DATABASE_URL"))
                .setCachePreparedStatements(true)
                .setPipeliningLimit(256);
        client = PgBuilder.client()
                .with(new PoolOptions().setMaxSize(Math.max(1, Rows.setting("POOL") / LOOPS)))
                .connectingTo(database)
                .using(vertx)
                .build();
        var router = Router.router(vertx);
        router.get("/json").handler(context -> context.json(new Rows.Message("Hello, World!")));
        router.get("/db").respond(_ -> read(Rows.random()));
        router.get("/queries").respond(_ -> readInTurn());
        router.get("/updates")
                .respond(_ -> readInTurn()
                        .map(Rows::changed)
                        .compose(worlds -> client.preparedQuery("UPDATE world SET random_number = $1 WHERE id = $2")
                                .executeBatch(worlds.stream()
                                        .map(world -> Tuple.of(world.randomNumber(), world.id()))
                                        .toList())
                                .map(worlds)));
        router.get("/fortunes")
                .handler(context -> client.preparedQuery("SELECT id, message FROM fortune")
                        .execute()
                        .onFailure(context::fail)
                        .onSuccess(rows -> {
                            var fortunes = new ArrayList<Rows.Fortune>();
                            rows.forEach(row -> fortunes.add(new Rows.Fortune(row.getInteger(0), row.getString(1))));
                            context.response()
                                    .putHeader("Content-Type", "text/html;charset=utf-8")
                                    .end(Rows.page(fortunes));
                        }));
        return vertx.createHttpServer().requestHandler(router).listen(Rows.setting("PORT"), "127.0.0.1");
    }

    private Future<Rows.World> read(int id) {
        return client.preparedQuery("SELECT id, random_number FROM world WHERE id = $1")
                .execute(Tuple.of(id))
                .map(rows -> rows.iterator().next())
                .map(row -> new Rows.World(row.getInteger(0), row.getInteger(1)));
    }

    private Future<List<Rows.World>> readInTurn() {
        Future<List<Rows.World>> all = Future.succeededFuture(new ArrayList<>());
        for (int id : Rows.twentyKeys()) {
            all = all.compose(worlds -> read(id).map(worlds::add).map(worlds));
        }
        return all;
    }
}
