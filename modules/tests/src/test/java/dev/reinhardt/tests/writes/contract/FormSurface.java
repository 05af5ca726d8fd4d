package dev.reinhardt.tests.writes.contract;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reinhardt.db.Field;
import dev.reinhardt.testkit.TestClient;
import dev.reinhardt.tests.writes.Pages;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;

/** A page with a form, filled in over HTTP: a model form, the admin's, or an inline row of the admin's. */
class FormSurface implements Surface {
    static final ZoneId ZONE = ZoneId.of("Europe/Berlin");

    final LongFunction<String> url;
    final String prefix;
    private final TestClient client;

    FormSurface(TestClient client, LongFunction<String> url, String prefix) {
        this.client = client;
        this.url = url;
        this.prefix = prefix;
    }

    @Override
    public Examples.Reach reach() {
        return Examples.Reach.CONTROLS;
    }

    /** Every control's values, of which an unticked box has none. */
    Map<String, List<String>> controls(long id) {
        return Pages.controls(Pages.open(client, url.apply(id)));
    }

    @Override
    public Map<String, Object> show(long id) {
        var controls = controls(id);
        var shown = new HashMap<String, Object>();
        Examples.fields()
                .forEach(field -> shown.put(field.name(), controls.getOrDefault(prefix + field.name(), List.of())));
        return shown;
    }

    @Override
    public <T> Object typed(Field<Cabinet.Specimen, T> field, T value) {
        return switch (value) {
            case null -> List.of("");
            case Boolean ticked when field.equals(Specimens.FLAG) -> ticked ? List.of("on") : List.of();
            case List<?> items
            when field == Specimens.GRADES ->
                items.stream().map(String::valueOf).toList();
            case List<?> items
            when field == Specimens.WORDS ->
                List.of(items.stream().map(String::valueOf).collect(joining("\n")));
            case Instant time -> List.of(LocalDateTime.ofInstant(time, ZONE).toString());
            case OffsetDateTime time ->
                List.of(time.atZoneSameInstant(ZONE).toLocalDateTime().toString());
            default -> List.of(field.format(value));
        };
    }

    @Override
    public List<Fault> send(long id, Map<String, Object> changes) {
        var controls = new LinkedHashMap<String, Object>(controls(id));
        changes.forEach((name, values) -> controls.put(prefix + name, values));
        var answer = client.submit(url.apply(id), controls);
        return answer.status() == 302
                ? List.of()
                : faults(
                        Jsoup.parse(answer.expect(200).text()),
                        answer.header("Codes").orElse(""));
    }

    final List<Fault> faults(Document page, String codes) {
        var faults = new ArrayList<Fault>();
        var each = List.of(codes.split(" ", -1));
        for (var item : page.select("[id$=_errors] li")) {
            var name = item.parent().id().replaceFirst("^id_" + prefix + "(.*)_errors$", "$1");
            var placed = item.text().split("(?<=^\\S{1,40}): ", 2);
            var path = placed.length == 1 ? name : name + "." + placed[0];
            faults.add(new Fault(path, placed[placed.length - 1], codes.isEmpty() ? null : each.get(faults.size())));
        }
        assertThat(faults).as(page.select("[role=alert]").text()).isNotEmpty();
        return faults;
    }
}
