package dev.reinhardt.tests.models;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reinhardt.testkit.TestResponse;
import dev.reinhardt.tests.office.InOffice;
import dev.reinhardt.tests.office.Parcels;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class ModelsInTheApiTest extends InOffice {
    private static List<String> faults(TestResponse answer) {
        return answer.expect(400)
                .json()
                .get("errors")
                .valueStream()
                .map(error ->
                        error.get("field").asString() + " " + error.get("code").asString())
                .toList();
    }

    private TestResponse send(String method, String path, String json) {
        return app.client()
                .request(method, "/api/" + path)
                .body("application/json", json.replace('\'', '"'))
                .send();
    }

    private JsonNode get(String path) {
        return app.client().get("/api/" + path).expect(200).json();
    }

    @Test
    void anEmbeddedRecordIsANestedObject() {
        var made = send(
                        "POST",
                        "clients/",
                        "{'code': 'bob', 'name': 'Bob', 'audit': {}, 'postal': {'street': ' Lane ', 'zip': '70173', 'lift': false}}")
                .expect(201)
                .json();
        var path = "clients/" + made.get("id") + "/";
        assertThat(made.get("postal").toString())
                .isEqualTo("{\"street\":\"Lane\",\"zip\":\"70173\",\"country\":\"DE\",\"lift\":false,\"point\":null}");
        assertThat(send("PATCH", path, "{'postal': {'lift': true}, 'audit': {'created': '2001-01-01T00:00:00Z'}}")
                        .expect(200)
                        .json()
                        .get("audit"))
                .isEqualTo(made.get("audit"));
        assertThat(get("clients/?postal.lift=true&postal.zip__gte=7&ordering=-postal.zip")
                        .at("/results/0/postal/street")
                        .asString())
                .isEqualTo("Lane");
        assertThat(faults(send("PATCH", path, "{'postal': {'street': ''}, 'audit': {'by': -1}, 'code': 'ann'}")))
                .containsExactly("code unique", "postal.street required", "audit.by exists");
        assertThat(get("clients/?postal__isnull=true").get("count").asInt()).isEqualTo(1);
        assertThat(faults(send("PATCH", path, "{'postal': {'zip': '1'}}")))
                .containsExactly("postal.zip zip_fits_country");
        assertThat(send("PATCH", path, "{'postal': null}")
                        .expect(200)
                        .json()
                        .get("postal")
                        .isNull())
                .isTrue();
    }

    @Test
    void listsEnumsAndCaseAreAsInCode() {
        send("PATCH", "clients/" + client.id() + "/", "{'tags': ['x', 'y'], 'rank': 'HIGH', 'email': 'A@b.c'}")
                .expect(200);
        assertThat(get("clients/?tags=y&tags=z").at("/results/0/rank").asString())
                .isEqualTo("HIGH");
        assertThat(get("clients/?tags=z").get("count").asInt()).isZero();
        assertThat(faults(send("POST", "clients/", "{'code': 'b', 'name': '', 'email': 'a@B.c', 'audit': {}}")))
                .containsExactly("email unique");
    }

    @Test
    void aBillNamesItsClientByCodeAndGetsTheDatabasesDefaults() {
        var made = send("POST", "bills/", "{'client': 'ann', 'number': 2, 'total': {'amount': 5, 'currency': 'usd'}}")
                .expect(201)
                .json();
        assertThat(made.get("total").toString()).contains("\"currency\":\"USD\"");
        assertThat(Instant.parse(made.get("issued").asString())).isAfterOrEqualTo(bill.issued());
        assertThat(faults(send(
                        "POST",
                        "bills/",
                        "{'client': 'no', 'number': 3, 'total': {'amount': 0.00001, 'currency': 'EUR'}}")))
                .containsExactly("client exists", "total.amount digits");
        assertThat(send("POST", "bills/", "{'client': 'ann', 'number': 1, 'total': {'amount': 5, 'currency': 'EUR'}}")
                        .expect(400)
                        .text())
                .contains("That client has a bill with this number.");
    }

    @Test
    void aCompositeKeyIsInPathsBodiesAndCursors() {
        var body = "{'id': {'bill': %d, 'place': 'c'}, 'count': 2, 'price': 1.5, 'sum': 99, 'main': '%1$d~a'}"
                .formatted(bill.id());
        var made = send("POST", "lines/", body).expect(201);
        assertThat(made.header("Location").orElseThrow()).endsWith("/api/lines/" + bill.id() + "~c/");
        assertThat(made.json().get("sum").asInt()).isEqualTo(3);
        assertThat(faults(send("POST", "lines/", body))).containsExactly("id.bill unique", "id.place unique");
        assertThat(send("PUT", "lines/" + bill.id() + "~a/", body.replace("'count': 2", "'count': 4"))
                        .expect(200)
                        .json()
                        .at("/id/place")
                        .asString())
                .isEqualTo("a");
        var next = URI.create(get("lines/").get("next").asString());
        assertThat(get("lines/?" + next.getRawQuery()).at("/results/0/main").asString())
                .isEqualTo(bill.id() + "~a");
        var keys = get("bills/" + bill.id() + "/").get("lines");
        var parcel = send(
                        "POST",
                        "parcels/",
                        "{'line': %s, 'grams': 1, 'alsoFor': [%s]}".formatted(keys.get(1), keys.get(2)))
                .expect(201)
                .json();
        assertThat(Parcels.objects(db).get().lineId()).isEqualTo(second.id());
        assertThat(parcel.at("/alsoFor/0")).isEqualTo(keys.get(2));
        assertThat(faults(send("POST", "parcels/", "{'line': 'a', 'grams': 200, 'alsoFor': ['1~none']}")))
                .containsExactly("line type", "alsoFor exists");
        app.client().get("/api/lines/nonsense/").expect(404);
        app.client().delete("/api/lines/" + bill.id() + "~c/").expect(204);
    }

    @Test
    void aReferenceToOneOfSeveralModelsTakesExactlyOne() {
        var made = send("POST", "remarks/", "{'text': 'a', 'subject': {'bill': %d}}".formatted(bill.id()))
                .expect(201)
                .json();
        var path = "remarks/" + made.get("id") + "/";
        assertThat(faults(send("PATCH", path, "{'subject': {'client': %d}}".formatted(client.id()))))
                .containsExactly("subject.client one_of");
        assertThat(faults(send("POST", "remarks/", "{'text': 'a', 'subject': {}}")))
                .containsExactly("subject.client one_of");
        send("PUT", path, "{'text': 'a', 'subject': {'line': '%d~a'}}".formatted(bill.id()))
                .expect(200);
        assertThat(first.remarks(db).count()).isEqualTo(1);
    }

    @Test
    void aViewHasOnlyRoutesThatRead() {
        assertThat(get("turnovers/ann/").get("bills").asInt()).isEqualTo(1);
        send("POST", "turnovers/", "{}").expect(405);
        app.client().delete("/api/turnovers/ann/").expect(405);
    }

    @Test
    void openApiDescribesWhatABodyMayHold() {
        var document = get("openapi.json");
        Function<String, JsonNode> input = name -> document.get("paths")
                .get("/api/" + name + "/")
                .at("/post/requestBody/content/application~1json/schema");
        var postal = input.apply("clients").at("/properties/postal");
        assertThat(postal.get("required").valueStream().map(JsonNode::asString))
                .containsExactly("street", "zip", "lift");
        assertThat(postal.at("/properties/street/maxLength").asInt()).isEqualTo(40);
        assertThat(input.apply("clients").at("/properties/audit/properties").propertyNames())
                .containsExactly("by");
        assertThat(input.apply("bills").get("required").valueStream().map(JsonNode::asString))
                .containsExactly("client", "number", "total");
        assertThat(input.apply("bills")
                        .at("/properties/total/properties/currency/type")
                        .asString())
                .isEqualTo("string");
        assertThat(input.apply("lines").get("properties").propertyNames())
                .containsExactly("id", "count", "price", "main");
        assertThat(document.get("paths")
                        .get("/api/lines/{id}/")
                        .at("/get/parameters/0/schema/type")
                        .asString())
                .isEqualTo("string");
    }
}
