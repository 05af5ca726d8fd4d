package example.harness;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** The file {@code results.json}, and a chart of it. A run replaces only the figures that it measures. */
final class Results {
    private final Path folder;
    private final ObjectNode figures;

    Results(Path folder) throws IOException {
        this.folder = Files.createDirectories(folder);
        var file = folder.resolve("results.json");
        figures = Files.exists(file)
                ? (ObjectNode) JsonMapper.shared().readTree(file)
                : JsonMapper.shared().createObjectNode();
    }

    static double median(List<Double> values) {
        return values.stream().sorted().toList().get(values.size() / 2);
    }

    void put(String scenario, String stack, double value) throws IOException {
        double rounded =
                new BigDecimal(value).round(new java.math.MathContext(4)).doubleValue();
        System.out.printf(Locale.ROOT, "%-24s %-22s %s%n", scenario, stack, rounded);
        figures.withObjectProperty(scenario).put(stack, rounded);
        Files.writeString(folder.resolve("results.json"), figures.toPrettyString() + "\n");
        Files.writeString(folder.resolve("chart.svg"), chart());
    }

    /** Each scenario has a scale of its own. */
    private String chart() {
        var bars = new StringBuilder();
        int y = 10;
        for (var scenario : Throughput.SCENARIOS.stream().filter(figures::has).toList()) {
            double most = figures.get(scenario)
                    .valueStream()
                    .mapToDouble(value -> value.asDouble())
                    .max()
                    .orElse(1);
            y += 24;
            bars.append("<text x=\"12\" y=\"%d\" font-weight=\"bold\">%s</text>\n".formatted(y, scenario));
            for (var stack : figures.get(scenario).properties()) {
                long width = Math.round(420 * stack.getValue().asDouble() / most);
                y += 18;
                bars.append(String.format(
                        Locale.ROOT,
                        "<text x=\"24\" y=\"%d\">%s</text><rect x=\"180\" y=\"%d\" width=\"%d\" height=\"13\" fill=\"%s\"/><text x=\"%d\" y=\"%1$d\">%,d</text>\n",
                        y,
                        stack.getKey(),
                        y - 11,
                        width,
                        stack.getKey().equals("reinhardt")
                                ? "#2a55c9"
                                : stack.getKey().startsWith("reinhardt") ? "#8fb0ff" : "#a3abb9",
                        186 + width,
                        Math.round(stack.getValue().asDouble())));
            }
        }
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"680\" height=\"%d\" font-family=\"sans-serif\" font-size=\"12\">\n<title>Requests a second</title><rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n%s</svg>\n"
                .formatted(y + 16, bars);
    }
}
