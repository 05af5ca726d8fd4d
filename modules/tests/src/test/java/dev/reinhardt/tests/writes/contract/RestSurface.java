package dev.reinhardt.tests.writes.contract;

import dev.reinhardt.db.Field;
import dev.reinhardt.testkit.TestClient;
import java.util.List;
import java.util.Map;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A client that sends back with PUT what GET gave. */
record RestSurface(TestClient client) implements Surface {
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .build();

    @Override
    public Examples.Reach reach() {
        return Examples.Reach.ALL;
    }

    @Override
    public Map<String, Object> show(long id) {
        return JSON.readValue(client.get("/api/" + id + "/").expect(200).text(), new TypeReference<>() {});
    }

    @Override
    public <T> Object typed(Field<Cabinet.Specimen, T> field, T value) {
        return value instanceof Cabinet.SlotKey ? field.format(value) : value;
    }

    @Override
    public List<Fault> send(long id, Map<String, Object> changes) {
        var body = show(id);
        changes.forEach((path, value) -> put(body, path, value));
        var answer = client.request("PUT", "/api/" + id + "/")
                .body("application/json", JSON.writeValueAsString(body))
                .send();
        return answer.status() == 200
                ? List.of()
                : answer.expect(400)
                        .json()
                        .get("errors")
                        .valueStream()
                        .map(RestSurface::fault)
                        .toList();
    }

    private static Fault fault(JsonNode error) {
        return new Fault(
                error.get("field").asString(),
                error.get("message").asString(),
                error.get("code").asString());
    }

    @SuppressWarnings("unchecked")
    private static void put(Map<String, Object> object, String path, Object value) {
        var names = path.split("\\.", 2);
        if (names.length == 1) {
            object.put(path, value);
        } else {
            put((Map<String, Object>) object.get(names[0]), names[1], value);
        }
    }
}
