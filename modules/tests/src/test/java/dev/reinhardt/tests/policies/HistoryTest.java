package dev.reinhardt.tests.policies;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reinhardt.core.errors.NotFoundException;
import dev.reinhardt.db.Referable;
import dev.reinhardt.db.history.Revision;
import dev.reinhardt.db.history.RowHistory;
import dev.reinhardt.db.policy.Viewers;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HistoryTest extends InTrade {
    private List<String> story(Referable<?> row) {
        return RowHistory.of(db, row).list().reversed().stream()
                .map(revision -> revision.action()
                        + revision.differences().stream()
                                .map(each -> " %s:%s>%s".formatted(each.field(), each.from(), each.to()))
                                .collect(joining()))
                .toList();
    }

    private Instant later() {
        var now = app.clock().instant();
        app.clock().advance(Duration.ofHours(1));
        return now;
    }

    @Test
    void everyKindOfWriteIsRecordedOnce() {
        north(() -> {
            var bills = Bills.objects(db);
            var saved = ourBill.withAmount(11).save(db).save(db);
            bills.updateAll(List.of(saved.withAmount(12)), Bills.AMOUNT);
            bills.update(Bills.AMOUNT.set(Bills.AMOUNT.plus(1)));
            bills.upsert(Bills.of(ours, 14).withId(ourBill.id()));
            ours.delete(db);
            Clients.objects(db).restore();
            Clients.objects(db).purge();
            assertThatThrownBy(() -> story(ourBill)).isInstanceOf(NotFoundException.class);
        });
        assertThat(Viewers.unrestricted(() -> story(ourBill)))
                .containsExactly(
                        "CREATED client:null>" + ours.id() + " amount:null>10 issued:null>false",
                        "UPDATED amount:10>11",
                        "UPDATED amount:11>12",
                        "UPDATED amount:12>13",
                        "UPDATED amount:13>14",
                        "DELETED",
                        "RESTORED",
                        "PURGED");
    }

    @Test
    void whatTheDatabaseCascadesOrClearsIsRecordedAndSoAreLinks() {
        Viewers.unrestricted(() -> north(() -> {
            var region = Regions.of("Alps").save(db);
            var label = Labels.of("Good").save(db);
            ours.withRegion(region).save(db);
            region.delete(db);
            Clients.LABELS.add(db, ours, List.of(label));
            Clients.LABELS.add(db, ours, List.of(label));
            Clients.LABELS.set(db, ours, List.of());
            assertThat(story(ours))
                    .hasSize(5)
                    .endsWith(
                            "UPDATED region:" + region.id() + ">null",
                            "UPDATED labels:null>" + label.id(),
                            "UPDATED labels:" + label.id() + ">null");
            var first = Memos.of("First").save(db);
            var reply = Memos.of("Reply").withParent(first).save(db);
            first.delete(db);
            assertThat(Viewers.unrestricted(() -> story(reply))).endsWith("DELETED");
        }));
    }

    @Test
    void itSharesTheWritesTransactionAndNamesWhoAndWhere() {
        north(() -> assertThatThrownBy(() -> db.transaction(() -> {
                    ourBill.withAmount(99).save(db);
                    throw new IllegalStateException();
                }))
                .isInstanceOf(IllegalStateException.class));
        var answer = client(NORTH)
                .patch("/bills/" + ourBill.id() + "/", Map.of("amount", 12))
                .expect(200);
        north(() -> assertThat(RowHistory.of(db, ourBill).list())
                .hasSize(2)
                .first()
                .satisfies(revision -> {
                    assertThat(List.of(revision.author(), revision.authorName()))
                            .containsExactly("1", "clerk of 1");
                    assertThat(revision.origin())
                            .startsWith("PATCH /bills/")
                            .endsWith(answer.header("X-Request-ID").orElseThrow());
                }));
    }

    @Test
    void aRowCanBeReadAsOfATimeComparedAndReverted() {
        north(() -> {
            var created = later();
            var changed = ourBill.withAmount(11).save(db);
            var afterChange = later();
            changed.delete(db);
            var afterDelete = later();
            Bills.objects(db).restore();
            var history = RowHistory.of(db, ourBill);
            assertThat(Stream.of(created.minusSeconds(1), created, afterChange, afterDelete)
                            .map(history::asOf))
                    .containsExactly(Optional.empty(), Optional.of(ourBill), Optional.of(changed), Optional.empty());
            var revisions = history.list();
            assertThat(history.compare(revisions.getLast(), revisions.getFirst()))
                    .containsExactly(new Revision.Difference("amount", "10", "11"));
            assertThat(history.at(revisions.getLast())).isEqualTo(ourBill);
            assertThat(history.revert(revisions.getLast())).isEqualTo(ourBill.withVersion(3));
            var foreign =
                    Viewers.as(SOUTH, () -> RowHistory.of(db, theirBill).list().getFirst());
            assertThatThrownBy(() -> history.at(foreign)).isInstanceOf(NotFoundException.class);
            assertThatThrownBy(() -> RowHistory.of(db, theirBill).asOf(created)).isInstanceOf(NotFoundException.class);
        });
    }

    @Test
    void secretsAndExcludedFieldsStayOut() {
        north(() -> {
            ours.withApiToken("hunter2").save(db).withVisits(7).save(db);
            assertThat(story(ours)).hasSize(2).endsWith("UPDATED apiToken:null>null");
            var history = RowHistory.of(db, ours);
            assertThat(history.revert(history.list().getLast()).apiToken()).isEqualTo("hunter2");
        });
        assertThat(Viewers.unrestricted(() ->
                                db.sql("SELECT content FROM reinhardt_history").list(String.class))
                        .toString())
                .contains("Northern Lights")
                .doesNotContain("hunter2", "visits");
    }

    @Test
    void aKeyThatIsUsedAgainDoesNotShowItsEarlierOwnersRow() {
        var gone = Viewers.as(SOUTH, () -> {
            var memo = Memos.of("Southern secret").save(db);
            memo.delete(db);
            return memo;
        });
        north(() -> {
            var mine = Memos.objects(db).create(Memos.of("Mine").withId(gone.id()));
            assertThat(story(mine)).singleElement().asString().doesNotContain("Southern");
            RowHistory.of(db, mine).erase();
            assertThat(story(mine)).isEmpty();
            assertThat(RowHistory.of(db, mine).erase()).isZero();
        });
    }

    @Test
    void itCanBeErasedAndExpired() {
        var created = later();
        north(() -> {
            ourBill.withAmount(11).save(db);
            assertThat(RowHistory.of(db, ours).erase()).isEqualTo(1);
            assertThat(story(ours)).isEmpty();
            assertThatThrownBy(() -> RowHistory.expire(db, Duration.ZERO)).hasMessageContaining("Viewers.unrestricted");
        });
        assertThat(app.manage("expirehistory", "--older-than", "30m").out()).contains("removed: 3");
        north(() -> {
            assertThat(story(ourBill)).containsExactly("UPDATED amount:10>11");
            assertThat(RowHistory.of(db, ourBill).asOf(created)).contains(ourBill);
        });
    }

    @Test
    void theAdminShowsItBesideItsOwnEntriesAndEachChangeOnce() {
        var admin = staff(NORTH);
        var page = "/admin/trade/client/" + ours.id();
        north(() -> IntStream.range(0, 55).forEach(i -> Clients.objects(db).update(Clients.NAME.set("Name " + i))));
        later();
        admin.submit(page + "/change/", Map.of("name", "By hand", "apiToken", "", "visits", 0))
                .expect(302);
        var first = admin.get(page + "/history/").expect(200).text();
        assertThat(first)
                .containsOnlyOnce("<td>By hand</td>")
                .contains("clerk of 1", "<td>Name 50</td>")
                .doesNotContain("Northern Lights");
        var next = Pattern.compile("rel=\"next\" href=\"([^\"]*)")
                .matcher(first)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
        assertThat(admin.get(page + "/history/" + next.replace("&amp;", "&")).text())
                .contains("<td>Northern Lights</td>")
                .doesNotContain("<td>Name 50</td>");
    }
}
