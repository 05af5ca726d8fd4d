package dev.reinhardt.tests.writes.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reinhardt.db.Field;
import dev.reinhardt.db.files.StoredFile;
import dev.reinhardt.settings.Engine;
import dev.reinhardt.testkit.TestApp;
import dev.reinhardt.tests.support.EachEngine;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;

@Tag("databases")
class RawValuesTest {
    @ParameterizedTest
    @EachEngine
    void rawSqlCarriesWhatAColumnTakes(Engine engine) {
        try (var app = TestApp.of(new CabinetApp()).engine(engine).fromModels().start()) {
            var db = app.db();
            Map<Field<Cabinet.Specimen, ?>, Object> values = Map.of(
                    Specimens.ZONE, ZoneId.of("UTC"),
                    Specimens.MONTH, YearMonth.of(2025, 3),
                    Specimens.DURATION, Duration.ofMinutes(90),
                    Specimens.ROUGH, 34.8f,
                    Specimens.ZONED, OffsetDateTime.parse("2025-03-01T12:00Z"),
                    Specimens.SCAN, new StoredFile("a.pdf"));
            Specimens.MODEL
                    .build(Specimens.of(Drawers.of("top").save(db)), values)
                    .save(db);

            values.forEach((field, value) -> {
                var sql = "SELECT \"%1$s\" FROM cabinet_specimen WHERE \"%1$s\" = ?"
                        .formatted(field.column().name());
                assertThat((Object) db.sql(sql, value).list(field.type()))
                        .as(field.name())
                        .isEqualTo(List.of(value));
            });
        }
    }
}
