package dev.reinhardt.tests.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reinhardt.tests.support.Sources;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ModelMistakesTest {
    static Stream<Arguments> mistakes() {
        return Stream.of(
                Arguments.of(
                        "This holds an @Encrypted text",
                        "@Embeddable record P(@Encrypted String pin) {} @Model(app = \"shop\") record A(@Id long id, @JsonColumn List<P> all) {}"),
                Arguments.of("@Encrypted applies only in a model", "record P(@Encrypted String pin) {}"),
                Arguments.of(
                        "@Embedded needs a record that is marked @Embeddable",
                        "record P(int x) {} @Model(app = \"shop\") record A(@Id long id, @Embedded P p) {}"),
                Arguments.of(
                        "The generated class PFields would clash with yours.",
                        "@Embeddable record P(int x) {} class PFields {}"),
                Arguments.of(
                        "A policy is not private, and has this form: static Condition<A> own(MyViewer viewer)",
                        "@Model(app = \"shop\") record A(@Id long id) { @Policy static Condition<A> own(String name) { return null; } }"),
                Arguments.of(
                        "A policy is not private",
                        "record V() implements Viewer { public String viewerKey() { return \"\"; } } @Model(app = \"shop\") record A(@Id long id) { @Policy Condition<A> own(V v) { return null; } }"),
                Arguments.of(
                        "A policy is not private",
                        "record V() implements Viewer { public String viewerKey() { return \"\"; } } @Model(app = \"shop\") record A(@Id long id) { @Policy static Condition<V> own(V v) { return null; } }"),
                Arguments.of(
                        "@Policy, @Tenant, @SoftDelete and @Tracked work only in a record with @Model",
                        "record V() implements Viewer { public String viewerKey() { return \"\"; } } class Rules { @Policy static Condition<V> own(V v) { return null; } }"),
                Arguments.of(
                        "@Policy, @Tenant, @SoftDelete and @Tracked work only in a record with @Model",
                        "@Embeddable record P(@Tenant long firm) {}"),
                Arguments.of(
                        "@Tenant marks one required reference",
                        "@Model(app = \"shop\") record A(@Id long id, @Tenant long firm) {}"),
                Arguments.of(
                        "@SoftDelete adds the column deleted_at by itself",
                        "@SoftDelete @Model(app = \"shop\") record A(@Id long id, @Nullable Instant deletedAt) {}"),
                Arguments.of(
                        "A deleted A gives up its unique values",
                        "@SoftDelete @Model(app = \"shop\") record A(@Id long id, @Unique int code) {} @Model(app = \"shop\") record B(@Id long id, @ForeignKey(to = \"code\") Ref<A> a) {}"),
                Arguments.of(
                        "exclude names \"cod\"",
                        "@Tracked(exclude = \"cod\") @Model(app = \"shop\") record A(@Id long id, int code) {}"),
                Arguments.of(
                        "A read-only model has no writes",
                        "@Tracked @Model(app = \"shop\", readOnly = true) record A(@Id long id) {}"),
                Arguments.of("P embeds itself", "@Embeddable record P(@Nullable P next) {}"),
                Arguments.of("@Index belongs on the model.", "@Embeddable @Index(\"x\") record P(int x) {}"),
                Arguments.of(
                        "id.y is a part of the key, so it can be neither @Nullable",
                        "@Embeddable record P(int x, @Nullable Integer y) {} @Model(app = \"shop\") record A(@Id P id) {}"),
                Arguments.of(
                        "The constant P_X or the column p_x is taken.",
                        "@Embeddable record P(int x, @Nullable Integer y) {} @Model(app = \"shop\") record A(@Id long id, P p, int pX) {}"),
                Arguments.of(
                        "The index names \"p.z\"",
                        "@Embeddable record P(int x, @Nullable Integer y) {} @Model(app = \"shop\") @Index(\"p.z\") record A(@Id long id, P p) {}"),
                Arguments.of(
                        "p.at is filled in by itself",
                        "@Embeddable record P(@CreatedAt Instant at) {} @Model(app = \"shop\") record A(@Id long id, @Nullable P p) {}"),
                Arguments.of(
                        "Only one component can be @Id. For a composite key",
                        "@Model(app = \"shop\") record A(@Id long x, @Id long y) {}"),
                Arguments.of(
                        "columns names the 2 columns",
                        "@Embeddable record K(int x, int y) {} @Model(app = \"shop\") record A(@Id K id) {} @Model(app = \"shop\") record B(@Id long id, @ForeignKey(columns = \"x\") Ref<A> a) {}"),
                Arguments.of(
                        "to must name a component of A that is @Unique",
                        "@Model(app = \"shop\") record A(@Id long id, int code) {} @Model(app = \"shop\") record B(@Id long id, @ForeignKey(to = \"code\") Ref<A> a) {}"),
                Arguments.of(
                        "Everything that the sealed interface permits must be a model",
                        "sealed interface S permits X {} record X() implements S {} @Model(app = \"shop\") record A(@Id long id, @ForeignKey Ref<S> s) {}"),
                Arguments.of(
                        "The constants of shop.E need different codes",
                        "enum E { @StoredAs(\"B\") A, B } @Model(app = \"shop\") record A(@Id long id, E e) {}"),
                Arguments.of(
                        "A list column holds texts, numbers",
                        "@Model(app = \"shop\") record A(@Id long id, List<Duration> all) {}"),
                Arguments.of(
                        "pin cannot be a key or be indexed.",
                        "@Model(app = \"shop\") record A(@Id long id, @Encrypted @Unique String pin) {}"),
                Arguments.of(
                        "A new row needs a way to say that the database fills this in.",
                        "@Model(app = \"shop\") record A(@Id long id, @DatabaseDefault(\"1 = 1\") boolean on) {}"),
                Arguments.of(
                        "@Computed cannot go with @Id, a default",
                        "@Model(app = \"shop\") record A(@Id long id, @Computed(\"1\") @Default(\"1\") int one) {}"),
                Arguments.of(
                        "orderBy names \"nam\"",
                        "@Model(app = \"shop\", orderBy = \"-nam\") record A(@Id long id, String name) {}"),
                Arguments.of(
                        "A TRIGRAM index takes only Strings",
                        "@Model(app = \"shop\") @Index(value = \"n\", using = IndexMethod.TRIGRAM) record A(@Id long id, int n) {}"),
                Arguments.of(
                        "An index on expressions needs a name.",
                        "@Model(app = \"shop\") @Index(expressions = \"n + 1\") record A(@Id long id, int n) {}"),
                Arguments.of(
                        "cannot find symbol",
                        "@Model(app = \"shop\", readOnly = true) record A(@Id long id) implements AModel { void go(Database db) { save(db); } }"),
                Arguments.of(
                        "the switch expression does not cover all possible input values",
                        "sealed interface S permits A, B {} @Model(app = \"shop\") record A(@Id long id) implements S {} @Model(app = \"shop\") record B(@Id long id, @ForeignKey Ref<S> s) implements S { int of() { return switch (s.get()) { case A _ -> 1; }; } }"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("mistakes")
    void aMistakeIsOneErrorOnTheUsersOwnLine(String message, String source, @TempDir Path root) {
        assertThat(new Sources(root).java("Shop", "\n" + source).compile())
                .singleElement()
                .asString()
                .startsWith("Shop.java:2: " + message);
    }
}
