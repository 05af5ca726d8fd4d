package dev.reinhardt.admin.internal.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import dev.reinhardt.admin.internal.list.ListQuery;
import dev.reinhardt.admin.internal.site.AdminContext;
import dev.reinhardt.admin.internal.site.ModelOptions;
import dev.reinhardt.core.internal.Names;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.QuerySet;
import dev.reinhardt.db.internal.Misfits;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.forms.internal.Keys;
import dev.reinhardt.http.Response;
import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.util.LinkedHashMap;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.util.RawValue;

/** Streams all the rows of a list. */
public record Exporter<M>(AdminContext context, ModelOptions<M> options) {
    /** Also where a spreadsheet of another country would split the line, and so find a formula at the start of a cell. */
    private static final QuoteStrategy QUOTES = new QuoteStrategy() {
        @Override
        public boolean quoteValue(int line, int column, String value) {
            return value.contains(";") || value.contains("\t");
        }
    };

    public Response csv() {
        var rows = new ListQuery<>(context, options).sorted();
        var fields = options.openFields();
        return Response.stream("text/csv; charset=utf-8", out -> {
                    var text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
                    text.write('\uFEFF'); // Without it, Excel reads the file in the computer's own code page.
                    var csv = CsvWriter.builder().quoteStrategy(QUOTES).build(text);
                    csv.writeRecord(fields.stream().map(Field::name).toList());
                    try (var records = tolerant(
                            rows,
                            row -> fields.stream()
                                    .map(field -> cell(field, row))
                                    .toList())) {
                        records.forEach(csv::writeRecord);
                    }
                    csv.flush();
                })
                .asAttachment(Names.snake(options.model.plural()) + ".csv");
    }

    public Response json() {
        var rows = new ListQuery<>(context, options).sorted();
        var fields = options.openFields();
        return Response.jsonArray(() -> tolerant(rows, row -> {
                    var object = new LinkedHashMap<String, @Nullable Object>();
                    for (var field : fields) {
                        object.put(field.name(), jsonValue(field, row));
                    }
                    return object;
                }))
                .asAttachment(Names.snake(options.model.plural()) + ".json");
    }

    /** A value that does not fit is exported as it is stored. Each row is read and converted in a scope of its own, since there may be millions. */
    private static <M, T> Stream<T> tolerant(QuerySet<M> rows, Function<M, T> convert) {
        var stream = rows.stream();
        var iterator = stream.iterator();
        return Stream.generate(() -> new Misfits()
                        .tolerate(() ->
                                iterator.hasNext() ? Optional.of(convert.apply(iterator.next())) : Optional.<T>empty()))
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .onClose(stream::close);
    }

    private @Nullable Object jsonValue(Field<M, ?> field, M row) {
        var unfit = Misfits.in(field, row);
        if (unfit.isPresent()) {
            return unfit.get().stored() == null ? null : unfit.get().toString();
        }
        var value = field.get(row);
        if (value == null || value instanceof Number || value instanceof Boolean) {
            return value;
        }
        var text = requireNonNull(Keys.text(field, row));
        return field.column().type().kind() == SqlType.Kind.JSON ? new RawValue(text) : text;
    }

    private static <M> String cell(Field<M, ?> field, M row) {
        var unfit = Misfits.in(field, row);
        if (unfit.isPresent()) {
            return unfit.get().stored() == null
                    ? ""
                    : Formulas.disarm(unfit.get().toString());
        }
        var text = requireNonNullElse(Keys.text(field, row), "");
        return field.get(row) instanceof Number ? text : Formulas.disarm(text);
    }
}
