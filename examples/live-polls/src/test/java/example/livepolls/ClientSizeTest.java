package example.livepolls;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;

class ClientSizeTest {
    @Test
    void theDefaultClientIsAtMost150kBGzipped() throws IOException {
        var packed = new ByteArrayOutputStream();
        try (var in = Site.class.getResourceAsStream("/static/pages/client.js");
                var gzip = new GZIPOutputStream(packed)) {
            in.transferTo(gzip);
        }
        assertThat(packed.size()).isBetween(10_000, 150_000);
    }
}
