package peer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.stereotype.Controller;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ResponseBody;

@SpringBootApplication
@Controller
public class Main {
    record Message(String message) {}

    private final Worlds worlds;
    private final Fortunes fortunes;

    Main(Worlds worlds, Fortunes fortunes) {
        this.worlds = worlds;
        this.fortunes = fortunes;
    }

    public static void main(String[] arguments) {
        SpringApplication.run(Main.class, arguments);
    }

    @GetMapping("/json")
    @ResponseBody
    public Message json() {
        return new Message("Hello, World!");
    }

    @GetMapping("/db")
    @ResponseBody
    public World db() {
        return worlds.findById(ThreadLocalRandom.current().nextInt(1, 10_001)).orElseThrow();
    }

    /** One transaction, or each of the twenty would begin and commit its own. */
    @GetMapping("/queries")
    @ResponseBody
    @Transactional(readOnly = true)
    public List<World> queries() {
        return ThreadLocalRandom.current()
                .ints(1, 10_001)
                .distinct()
                .limit(20)
                .mapToObj(id -> worlds.findById(id).orElseThrow())
                .toList();
    }

    @GetMapping("/updates")
    @ResponseBody
    @Transactional
    public List<World> updates() {
        var rows = queries();
        rows.forEach(world -> world.randomNumber = ThreadLocalRandom.current().nextInt(1, 10_001));
        return rows;
    }

    @GetMapping("/fortunes")
    public String fortunes(Model model) {
        var all = new ArrayList<>(fortunes.findAll());
        var extra = new Fortune();
        extra.message = "Added at request time.";
        all.add(extra);
        all.sort(Comparator.comparing(fortune -> fortune.message));
        model.addAttribute("fortunes", all);
        return "fortunes";
    }
}
