package example.harness;

import dev.reinhardt.db.Condition;
import dev.reinhardt.db.Id;
import dev.reinhardt.db.Index;
import dev.reinhardt.db.Model;
import dev.reinhardt.db.policy.Policy;
import dev.reinhardt.db.policy.Viewer;
import dev.reinhardt.db.policy.Viewers;
import dev.reinhardt.settings.Engine;
import dev.reinhardt.testkit.TestApp;
import jakarta.validation.constraints.Size;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.LongUnaryOperator;

/** The rate of reads under a row policy, over that of the same reads with the filter written by hand, on the same table. */
final class PolicyReads {
    private static final int TENANTS = 100;
    private static final int ROWS = 100_000;
    private static final int ROUNDS = 30_000;

    record Owner(long id) implements Viewer {
        @Override
        public String viewerKey() {
            return Long.toString(id);
        }
    }

    @Model(app = "tenants", table = "tenants_note")
    @Index({"owner", "id"})
    record GuardedNote(
            @Id long id, long owner, @Size(max = 100) String text) {
        @Policy
        static Condition<GuardedNote> own(Owner viewer) {
            return GuardedNotes.OWNER.eq(viewer.id());
        }
    }

    @Model(app = "tenants", table = "tenants_note", readOnly = true)
    record OpenNote(
            @Id long id, long owner, @Size(max = 100) String text) {}

    private PolicyReads() {}

    static void run(Lab lab) throws Exception {
        try (var app =
                TestApp.of(new MainApp()).engine(Engine.POSTGRESQL).fromModels().start()) {
            var db = app.db();
            Viewers.unrestricted(() -> db.sql(
                            "INSERT INTO tenants_note SELECT n, n % ?, 'Note ' || n FROM generate_series(1, ?) n",
                            TENANTS, ROWS)
                    .execute());
            db.sql("VACUUM ANALYZE").execute();
            measure(
                    lab,
                    "by-key",
                    key -> GuardedNotes.objects(db).get(key).id(),
                    key -> OpenNotes.objects(db)
                            .filter(OpenNotes.OWNER.eq(key % TENANTS))
                            .get(key)
                            .id());
            measure(
                    lab,
                    "20-rows",
                    _ -> GuardedNotes.objects(db).limit(20).list().getLast().id(),
                    key -> OpenNotes.objects(db)
                            .filter(OpenNotes.OWNER.eq(key % TENANTS))
                            .limit(20)
                            .list()
                            .getLast()
                            .id());
        }
    }

    /** They take turns, also at going first. The first half of the rounds is for warming. Setting the viewer is a part of the time. */
    private static void measure(Lab lab, String name, LongUnaryOperator guarded, LongUnaryOperator byHand)
            throws Exception {
        LongUnaryOperator asViewer = key -> Viewers.as(new Owner(key % TENANTS), () -> guarded.applyAsLong(key));
        var reads = List.of(asViewer, byHand);
        var times = List.of(new ArrayList<Double>(), new ArrayList<Double>());
        var random = new Random(1);
        for (int round = 0; round < ROUNDS; round++) {
            long key = 1L + random.nextInt(ROWS);
            var found = new long[2];
            for (int turn = 0; turn < 2; turn++) {
                int which = (round + turn) % 2;
                times.get(which)
                        .add(Lab.millis(1, () -> found[which] = reads.get(which).applyAsLong(key)));
            }
            Lab.require(found[0] == found[1], "the two reads gave different rows");
        }
        double plain = Results.median(times.getLast().subList(ROUNDS / 2, ROUNDS));
        lab.results.put("policy-by-hand-ms", name, plain);
        lab.results.put(
                "policy-ratio", name, plain / Results.median(times.getFirst().subList(ROUNDS / 2, ROUNDS)));
    }
}
