package dev.reinhardt.tests.admin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reinhardt.settings.Engine;
import dev.reinhardt.testkit.TestResponse;
import dev.reinhardt.tests.support.Child;
import dev.reinhardt.tests.support.Services;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files as spreadsheets and other tools write them. */
class SpreadsheetTest extends InTheAdmin {
    private static final String SAMPLES = "/admin/shop/sample/";

    @TempDir
    Path folder;

    @BeforeEach
    void start() {
        start(Engine.SQLITE);
    }

    private Document upload(String list, byte[] content) {
        return page(root.request("POST", list + "import/")
                .file("file", "a", content)
                .send()
                .expect(200));
    }

    private Document upload(String csv) {
        return upload(PRODUCTS, csv.getBytes(UTF_8));
    }

    private TestResponse confirm(String list, Document preview, Map<String, String> answers) {
        var fields = new HashMap<>(answers);
        fields.putAll(Map.of("token", preview.select("[name=token]").val(), "background", "1"));
        var answered = page(root.submit(list + "import/", fields));
        assertThat(answered.select("[name=confirm]"))
                .as(answered.select("main").text())
                .hasSize(1);
        fields.put("confirm", answered.select("[name=confirm]").val());
        return root.submit(list + "import/", fields).expect(302);
    }

    private byte[] convert(byte[] content, String from, String to) throws Exception {
        Files.write(folder.resolve("in." + from), content);
        try (var office = Child.of(
                folder,
                Map.of("HOME", folder.toString()),
                Services.program("soffice"),
                "--headless",
                "--convert-to",
                to,
                "--outdir",
                "out",
                "in." + from)) {
            office.succeed();
        }
        return Files.readAllBytes(folder.resolve("out/in." + to));
    }

    @Test
    void libreOfficeSeesRealValuesInAnExportAndWhatItSavesChangesNothing() throws Exception {
        for (var text :
                List.of("=1+1", " 007 ", "two\r\nlines <&> 😀", "_x0041_ \u0007", "NULL", "'@x", "long".repeat(9000))) {
            Samples.objects(db)
                    .create(Samples.of((short) 7, Long.MAX_VALUE, 0.1 + 0.2)
                            .withText(text)
                            .withMaybe(true)
                            .withTime(LocalTime.of(9, 30))
                            .withLocal(LocalDateTime.of(1850, 1, 2, 3, 4))
                            .withInstant(Instant.parse("2024-03-05T01:30:42.120456Z")));
        }
        var export = root.get(SAMPLES + "export.xlsx").expect(200).bytes();

        assertThat(new String(convert(export, "xlsx", "fods"), UTF_8)
                        .lines()
                        .filter(line -> line.matches(".*(table-cell|text:p).{0,300}"))
                        .collect(joining()))
                .contains(
                        "office:date-value=\"2024-03-05T10:30:42.12\"",
                        "office:value-type=\"float\" office:value=\"7\"",
                        "office:time-value=\"PT09H30M00S\"",
                        "<text:p>=1+1</text:p>",
                        "<text:p>9223372036854775807</text:p>",
                        "<text:p>1850-01-02T03:04")
                .doesNotContain("of:=1+1");
        for (var file : List.of(
                export,
                convert(export, "xlsx", "xlsx"),
                root.get(SAMPLES + "export.csv").bytes())) {
            assertThat(upload(SAMPLES, file).select("main").text()).contains("New: 0. Changed: 0. The same: 7.");
        }
        Samples.objects(db).filter(Samples.TEXT.startsWith("long")).delete();
        assertThat(upload(SAMPLES, export).select(".errors").text()).contains("has been cut");
        export = root.get(SAMPLES + "export.xlsx").bytes();
        Samples.objects(db).delete();
        confirm(SAMPLES, upload(SAMPLES, export), Map.of());
        assertThat(Samples.objects(db).list())
                .map(Store.Sample::text)
                .contains("=1+1", " 007 ", "_x0041_ \u0007", "NULL", "'@x");
        assertThat(Samples.objects(db).list())
                .map(Store.Sample::instant)
                .containsOnly(Instant.parse("2024-03-05T01:30:42.120Z"));
    }

    @Test
    void aWorkbookThatLibreOfficeMadeIsReadWithItsDatesFormulasAndTotals() throws Exception {
        Makers.of("n", "Northern Kilns").save(db);
        var csv =
                "Price list\n\nName,Price,Released,Maker name,Active\nCup,=1.1*3,2024-03-05,Northern Kilns,TRUE\nJug,1.23,2024-04-03,=T(1),FALSE\nTotal,=SUM(B4:B5),,,\n";
        var preview = upload(PRODUCTS, convert(csv.getBytes(UTF_8), "csv", "xlsx"));
        assertThat(preview.select("legend").eachText()).containsExactly("Is the last row a row of totals?");
        confirm(PRODUCTS, preview, Map.of("totals", "skip"));
        assertThat(Products.objects(db).list())
                .map(product -> product.name() + " " + product.price() + " " + product.released() + " "
                        + product.maker() + " " + product.active())
                .containsExactly("Cup 3.30 2024-03-05 Maker#n true", "Jug 1.23 2024-04-03 null false");
    }

    @Test
    void anArchiveThatUnpacksToTooMuchOrIsNoWorkbookIsRefused() throws IOException {
        var parts = Map.of(
                new byte[101 << 20],
                "unpacks to more than",
                "<row><c r='ZZZZZZ1'/></row>".getBytes(UTF_8),
                "too many parts or cells",
                new byte[1],
                "no .xlsx workbook",
                "<row><c><f>1+1</f><v/></c></row>".getBytes(UTF_8),
                "formulas without results");
        for (var part : parts.entrySet()) {
            var packed = new ByteArrayOutputStream();
            try (var zip = new ZipOutputStream(packed)) {
                zip.putNextEntry(new ZipEntry("xl/worksheets/sheet1.xml"));
                zip.write(part.getKey());
            }
            assertThat(upload(PRODUCTS, packed.toByteArray())
                            .select("[role=alert]")
                            .text())
                    .contains(part.getValue());
        }
    }

    @Test
    void aDamagedWorkbookNeverFailsThePage() {
        product("Cup");
        var export = root.get(PRODUCTS + "export.xlsx").bytes();
        var random = new Random(30);
        for (int i = 0; i < 60; i++) {
            var damaged = Arrays.copyOf(export, i % 3 == 0 ? 4 + random.nextInt(export.length - 4) : export.length);
            damaged[random.nextInt(damaged.length)] ^= (byte) (1 + random.nextInt(255));
            assertThat(upload(PRODUCTS, damaged).select("[role=alert], tbody tr"))
                    .isNotEmpty();
        }
    }

    @Test
    void spacesCountOnlyInsideQuotesAndNullIsAskedAbout() {
        var preview = upload(
                "name, notes, released\n  Cup , \" Main Street, Stuttgart\", NULL\nJug,\"NULL\",\\N\nNULL mug, NULL,\n");
        assertThat(preview.select("legend").eachText()).containsExactly("Is this an empty cell, or a text?");
        confirm(PRODUCTS, preview, Map.of("nulls", "empty"));
        assertThat(Products.objects(db).list())
                .map(product -> product.name() + "|" + product.notes() + "|" + product.released())
                .containsExactly("Cup| Main Street, Stuttgart|null", "Jug|NULL|null", "NULL mug||null");
    }

    @Test
    void datesAndNumbersAreReadAsPeopleWriteThem() {
        var dates = List.of("5 Mar 2024", "\"Mar 5, 2024\"", "5 march 2024", "05-Mar-2024", "45356");
        var prices = List.of("$12.50", "12.50 $", "$ 12.5", "12.50", "\"$12.50\"");
        confirm(
                PRODUCTS,
                upload(IntStream.range(0, 5)
                        .mapToObj(i -> i + "," + dates.get(i) + "," + prices.get(i))
                        .collect(joining("\n", "name,released,price\n", ""))),
                Map.of());
        assertThat(Products.objects(db).list())
                .map(product -> product.released() + " " + product.price())
                .hasSize(5)
                .containsOnly("2024-03-05 12.50");

        var times =
                "small,big,real,instant\n1.0,2.00,3,\"Mar 5, 2024, 10:30\u202fAM\"\n1,2,3,\"Mar 5, 2024, 10:30 AM\"\n1,2,3,45356.4375\n";
        confirm(SAMPLES, upload(SAMPLES, times.getBytes(UTF_8)), Map.of());
        assertThat(Samples.objects(db).list())
                .map(sample -> sample.small() + " " + sample.big() + " " + sample.instant())
                .hasSize(3)
                .containsOnly("1 2 2024-03-05T01:30:00Z");

        assertThat(upload("name,price,released\nA,$1,31 Feb 2024\nB,€2,2024\n").select(".errors li"))
                .hasSize(4);
        assertThat(upload(SAMPLES, "small,big,real\n1.5,2,3\n".getBytes(UTF_8)).select(".errors li"))
                .hasSize(1);
    }

    @Test
    void aRelatedRowMustBeTheOnlyOneWithItsValue() {
        Makers.objects(db).createAll(List.of(Makers.of("a", "Twin"), Makers.of("b", "Twin")));
        assertThat(upload("name,maker.name\nCup,Twin\nJug,Nobody\n")
                        .select(".errors li")
                        .eachText())
                .containsExactly(
                        "Maker: Several rows have Twin as their Name. Give the key instead.",
                        "Maker: No row has Nobody as its Name.");
    }

    @Test
    void aLongImportIsATaskThatReportsTheLineThatFailed() {
        var preview =
                upload(IntStream.range(0, 1001).mapToObj(i -> "Plate " + i).collect(joining("\n", "name\n", "")));
        var url = confirm(PRODUCTS, preview, Map.of()).header("Location").orElseThrow();
        app.runTasks();
        assertThat(open(root, url).select("#job .success").text()).contains("New: 1,001");

        preview = upload(IntStream.range(0, 1001).mapToObj(i -> "Bowl " + i).collect(joining("\n", "name\n", "")));
        url = confirm(PRODUCTS, preview, Map.of()).header("Location").orElseThrow();
        product("Bowl 7");
        app.runTasks();
        assertThat(open(root, url).select("#job .error").text()).contains("Nothing was imported.", "Line 9");
        assertThat(Products.objects(db).count()).isEqualTo(1002);
    }
}
