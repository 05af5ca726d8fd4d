import java.nio.file.Files;
import java.nio.file.Path;
import java.util.TreeMap;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Element;

/** Adds up Surefire's reports, and lists why tests were skipped. */
final class TestTotals {
    public static void main(String[] arguments) throws Exception {
        int passed = 0;
        int failed = 0;
        var skipped = new TreeMap<String, Integer>();
        try (var files = Files.walk(Path.of(arguments[0]), 5)) {
            for (var file : files.filter(path -> path.toString().matches(".*surefire-reports.TEST-.*\\.xml")).toList()) {
                var tests = DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(file.toFile())
                        .getElementsByTagName("testcase");
                for (int i = 0; i < tests.getLength(); i++) {
                    var test = (Element) tests.item(i);
                    if (test.getElementsByTagName("skipped").item(0) instanceof Element skip) {
                        var reason = skip.getAttribute("message") + skip.getTextContent();
                        skipped.merge(reason.lines().findFirst().orElse("").replaceFirst("^[\\w.]+Exception: ", ""), 1, Integer::sum);
                    } else if (test.getElementsByTagName("failure").getLength()
                                    + test.getElementsByTagName("error").getLength()
                            > 0) {
                        failed++;
                    } else {
                        passed++;
                    }
                }
            }
        }
        skipped.forEach((reason, count) -> System.out.println("Skipped " + count + ": " + reason));
        int skips = skipped.values().stream().mapToInt(Integer::intValue).sum();
        System.out.println(passed + " passed, " + failed + " failed, " + skips + " skipped");
        System.exit(passed == 0 || failed > 0 || (skips > 0 && arguments.length > 1) ? 1 : 0);
    }
}
