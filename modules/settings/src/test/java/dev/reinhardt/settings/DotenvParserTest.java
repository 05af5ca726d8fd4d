package dev.reinhardt.settings;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class DotenvParserTest {
    @Provide
    Arbitrary<String> texts() {
        return Arbitraries.strings().withChars("ab =#$'\"\\\n\t{}é").ofMaxLength(40);
    }

    @Property(seed = "1", tries = 500)
    void aQuotedValueReadsBackExactly(@ForAll("texts") String value) {
        var errors = new ArrayList<SettingsError>();
        var line = "A=\"" + value.replace("\\", "\\\\").replace("\"", "\\\"") + "\" # note\nB=1";
        var read = DotenvParser.parse(line, ".env", errors);
        assertThat(errors).isEmpty();
        assertThat(read.get("A").value()).isEqualTo(value);
        assertThat(read.get("B").value()).isEqualTo("1");
    }

    @Property(seed = "2", tries = 1000)
    void anyTextParsesOrNamesALine(@ForAll("texts") String text) {
        var errors = new ArrayList<SettingsError>();
        DotenvParser.parse(text, ".env", errors);
        assertThat(errors).allMatch(error -> error.origin().matches("\\.env:\\d+"));
    }
}
