package dev.reinhardt.settings;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reinhardt.core.Default;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class GeneratedConstructorTest {
    /** Each record replaces its {@code madeBy} with the name of the class that called it. */
    @Fragment("outer")
    record Outer(@Default("") String madeBy, @Default("3") int count, List<Inner> inners, Optional<Holder> holder) {
        Outer {
            madeBy = caller();
        }

        Outer(String madeBy, long count, List<Inner> inners, Optional<Holder> holder) {
            this(madeBy, -1, inners, holder);
        }
    }

    record Inner(String madeBy) {
        Inner {
            madeBy = caller();
        }
    }

    record Holder(Hidden hidden) {}

    private record Hidden(String text) {}

    private static String caller() {
        return new Throwable().getStackTrace()[2].getClassName();
    }

    @Test
    void aFragmentAndItsRecordsAreMadeWithoutReflectionUnlessTheyArePrivate() {
        var outer = Settings.builder()
                .set("outer.inners", List.of(Map.of("made_by", "")))
                .set("outer.holder.hidden.text", "found")
                .load(Outer.class);

        assertThat(outer.madeBy()).endsWith("Outer_Constructor");
        assertThat(outer.count()).isEqualTo(3);
        assertThat(outer.inners().getFirst().madeBy()).endsWith("Inner_Constructor");
        assertThat(outer.holder().orElseThrow().hidden().text()).isEqualTo("found");
    }
}
