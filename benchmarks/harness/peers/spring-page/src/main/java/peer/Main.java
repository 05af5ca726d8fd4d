package peer;

import java.security.Principal;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;

/** Apart from the other Spring peer, so that Security and Session slow down only the scenario that asks for them. */
@SpringBootApplication
@Controller
public class Main {
    private final Articles articles;

    Main(Articles articles) {
        this.articles = articles;
    }

    public static void main(String[] arguments) {
        SpringApplication.run(Main.class, arguments);
    }

    @GetMapping("/page")
    public String page(Principal user, Model model) {
        model.addAttribute("name", user.getName()).addAttribute("articles", articles.findTop20ByOrderByIdDesc());
        return "page";
    }
}
