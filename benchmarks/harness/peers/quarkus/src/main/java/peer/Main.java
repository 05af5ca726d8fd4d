package peer;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.smallrye.common.annotation.Blocking;
import io.smallrye.common.annotation.NonBlocking;
import jakarta.transaction.Transactional;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

@Path("/")
public class Main {
    public record Message(String message) {}

    @CheckedTemplate
    static class Templates {
        static native TemplateInstance fortunes(List<Fortune> fortunes);
    }

    @GET
    @Path("json")
    @NonBlocking
    public Message json() {
        return new Message("Hello, World!");
    }

    @GET
    @Path("db")
    public World db() {
        return World.findById(ThreadLocalRandom.current().nextInt(1, 10_001));
    }

    @GET
    @Path("queries")
    public List<World> queries() {
        return read(ThreadLocalRandom.current().ints(1, 10_001).distinct().limit(20));
    }

    /** In the order of their keys, so that two requests cannot deadlock. */
    @GET
    @Path("updates")
    @Transactional
    public List<World> updates() {
        var rows = read(
                ThreadLocalRandom.current().ints(1, 10_001).distinct().limit(20).sorted());
        rows.forEach(world -> world.randomNumber = ThreadLocalRandom.current().nextInt(1, 10_001));
        return rows;
    }

    @GET
    @Path("fortunes")
    @Produces("text/html;charset=utf-8")
    @Blocking
    public TemplateInstance fortunes() {
        var all = new ArrayList<>(Fortune.<Fortune>listAll());
        var extra = new Fortune();
        extra.message = "Added at request time.";
        all.add(extra);
        all.sort(Comparator.comparing(fortune -> fortune.message));
        return Templates.fortunes(all);
    }

    private static List<World> read(java.util.stream.IntStream ids) {
        return ids.mapToObj(id -> World.<World>findById(id)).toList();
    }
}
