package dev.reinhardt.live.internal.bus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;

import dev.reinhardt.core.internal.json.JsonForms;
import dev.reinhardt.db.internal.changes.Footprint;
import dev.reinhardt.db.internal.changes.Pins;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.util.RawValue;

/** What processes send each other, as JSON. The manual's page of formats describes it. */
public final class Notices {
    /** Of a message's JSON. With its topic, it stays under the 8,000 bytes that NOTIFY takes. */
    public static final int MAX_MESSAGE = 7000;

    public static final JsonMapper JSON = JsonForms.storing().build();

    static final String MISSED = "{\"format\":1,\"missed\":true}";

    private static final int FORMAT = 1;
    private static final int MAX_BYTES = 7900;

    /** PostgreSQL would take equal notices of one transaction for one. */
    private static final AtomicLong NUMBERS = new AtomicLong();

    private Notices() {}

    static String message(String topic, String json) {
        var notice = start().put("number", NUMBERS.incrementAndGet()).put("topic", topic);
        return JSON.writeValueAsString(notice.putRawValue("message", new RawValue(json)));
    }

    /** A notice that would be too long leaves out the columns with the most values, and so covers more rows. */
    static String changes(Footprint written) {
        for (int most = 512; most > 0; most /= 2) {
            var text = changes(written, most);
            if (text.getBytes(UTF_8).length <= MAX_BYTES) {
                return text;
            }
        }
        return JSON.writeValueAsString(start().put("changed", "all"));
    }

    private static String changes(Footprint written, int most) {
        var notice = start();
        var parts = notice.putArray("changed");
        written.forEach((table, pins) -> {
            var rows = parts.addObject().put("table", table).putObject("rows");
            pins.columns().forEach((column, hashes) -> {
                if (hashes.size() < most) {
                    var values = rows.putArray(column);
                    hashes.forEach(values::add);
                }
            });
        });
        return JSON.writeValueAsString(notice);
    }

    private static ObjectNode start() {
        return JSON.createObjectNode().put("format", FORMAT);
    }

    /** A notice that cannot be read, as from a later release, may have said anything. */
    static Consumer<Bus.Receiver> read(String text) {
        try {
            var notice = JSON.readTree(text);
            if (notice.path("format").asInt(0) != FORMAT) {
                return Bus.Receiver::missed;
            }
            if (notice.has("topic")) {
                var topic = notice.path("topic").asString();
                var json = notice.required("message").toString();
                return receiver -> receiver.message(topic, json);
            }
            if (notice.path("changed").isArray()) {
                var written = footprint(notice.path("changed"));
                return receiver -> receiver.changed(written);
            }
            return notice.has("changed") ? Bus.Receiver::changedAnything : Bus.Receiver::missed;
        } catch (JacksonException e) {
            LoggerFactory.getLogger("dev.reinhardt.live")
                    .warn("A notice could not be read: {}", e.getOriginalMessage());
            return Bus.Receiver::missed;
        }
    }

    private static Footprint footprint(JsonNode parts) {
        var written = new Footprint();
        for (var part : parts) {
            var pins = new Pins();
            part.path("rows")
                    .forEachEntry((column, hashes) -> pins.narrow(
                            column,
                            hashes.asArray()
                                    .valueStream()
                                    .map(JsonNode::intValue)
                                    .collect(toSet())));
            written.add(part.required("table").asString(), pins);
        }
        return written;
    }
}
