package dev.reinhardt.tests.writes.contract;

import static java.util.stream.Collectors.joining;

import de.siegmar.fastcsv.reader.CsvReader;
import dev.reinhardt.core.internal.Names;
import dev.reinhardt.db.Field;
import dev.reinhardt.testkit.TestClient;
import dev.reinhardt.tests.writes.Pages;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** The admin's export, edited and imported again. */
record ImportSurface(TestClient client) implements Surface {
    private static final String LIST = "/admin/cabinet/specimen/";

    @Override
    public Examples.Reach reach() {
        return Examples.Reach.TEXT;
    }

    @Override
    public Map<String, Object> show(long id) {
        var csv = client.get(LIST + "export.csv").expect(200).text().replace("\uFEFF", "");
        var line = CsvReader.builder().ofNamedCsvRecord(csv).stream()
                .filter(cells -> cells.getField("id").equals(Long.toString(id)))
                .findFirst();
        return new LinkedHashMap<>(line.orElseThrow().getFieldsAsMap());
    }

    /** An apostrophe before a formula's sign is how a spreadsheet's user marks a text. */
    @Override
    public <T> Object typed(Field<Cabinet.Specimen, T> field, T value) {
        var text = value == null ? "" : field.format(value);
        return value instanceof String && text.matches("(?s)'*(\\t|\\n|\\s*[-=]).*") ? "'" + text : text;
    }

    @Override
    public List<Fault> send(long id, Map<String, Object> changes) {
        var cells = show(id);
        cells.putAll(changes);
        var quoted = cells.values().stream().map(cell -> '"' + cell.toString().replace("\"", "\"\"") + '"');
        var csv = String.join(",", cells.keySet()) + "\r\n" + quoted.collect(joining(","));
        return Pages.importCsv(client, LIST, csv).stream()
                .map(error -> error.split(": ", 2))
                .filter(error -> error.length == 2)
                .map(error -> new Fault(path(error[0]), error[1], null))
                .toList();
    }

    @Override
    public boolean writesLinks() {
        return false;
    }

    /** A preview names a field by its label. */
    private static String path(String label) {
        return Stream.of(label.split("\\.| / ", -1))
                .map(part -> Names.camel(part.toLowerCase(Locale.ROOT)))
                .collect(joining("."));
    }
}
