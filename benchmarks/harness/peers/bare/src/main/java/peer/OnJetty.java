package peer;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import javax.sql.DataSource;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** Jetty with virtual threads and JDBC, and nothing else. */
public final class OnJetty extends Handler.Abstract {
    private final ObjectMapper json = new ObjectMapper();
    private final DataSource pool = Rows.pool();

    public static void main(String[] arguments) throws Exception {
        var threads = new QueuedThreadPool();
        threads.setVirtualThreadsExecutor(Executors.newVirtualThreadPerTaskExecutor());
        var server = new Server(threads);
        var connector = new ServerConnector(server);
        connector.setHost("127.0.0.1");
        connector.setPort(Rows.setting("PORT"));
        server.addConnector(connector);
        server.setHandler(new OnJetty());
        server.start();
    }

    @Override
    public boolean handle(Request request, Response response, Callback done) throws Exception {
        var path = request.getHttpURI().getPath();
        var body = switch (path) {
            case "/json" -> json.writeValueAsBytes(new Rows.Message("Hello, World!"));
            case "/db" -> json.writeValueAsBytes(read(Rows.random()).getFirst());
            case "/queries" -> json.writeValueAsBytes(read(Rows.twentyKeys()));
            case "/updates" -> json.writeValueAsBytes(write(Rows.changed(read(Rows.twentyKeys()))));
            default -> fortunes().getBytes(UTF_8);
        };
        response.getHeaders()
                .put(
                        HttpHeader.CONTENT_TYPE,
                        path.equals("/fortunes") ? "text/html;charset=utf-8" : "application/json");
        response.write(true, ByteBuffer.wrap(body), done);
        return true;
    }

    private List<Rows.World> read(int... ids) throws SQLException {
        try (var connection = pool.getConnection();
                var statement = connection.prepareStatement("SELECT id, random_number FROM world WHERE id = ?")) {
            var worlds = new ArrayList<Rows.World>();
            for (int id : ids) {
                statement.setInt(1, id);
                try (var row = statement.executeQuery()) {
                    row.next();
                    worlds.add(new Rows.World(row.getInt(1), row.getInt(2)));
                }
            }
            return worlds;
        }
    }

    private List<Rows.World> write(List<Rows.World> worlds) throws SQLException {
        try (var connection = pool.getConnection();
                var statement = connection.prepareStatement("UPDATE world SET random_number = ? WHERE id = ?")) {
            for (var world : worlds) {
                statement.setInt(1, world.randomNumber());
                statement.setInt(2, world.id());
                statement.addBatch();
            }
            statement.executeBatch();
            return worlds;
        }
    }

    private String fortunes() throws SQLException {
        var fortunes = new ArrayList<Rows.Fortune>();
        try (var connection = pool.getConnection();
                var statement = connection.prepareStatement("SELECT id, message FROM fortune");
                var row = statement.executeQuery()) {
            while (row.next()) {
                fortunes.add(new Rows.Fortune(row.getInt(1), row.getString(2)));
            }
        }
        return Rows.page(fortunes);
    }
}
