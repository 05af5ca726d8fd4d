package dev.reinhardt.admin.internal.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import dev.reinhardt.admin.internal.job.Jobs;
import dev.reinhardt.admin.internal.list.ListQuery;
import dev.reinhardt.admin.internal.site.AdminContext;
import dev.reinhardt.admin.internal.site.ModelOptions;
import dev.reinhardt.admin.internal.site.Screen;
import dev.reinhardt.admin.view.AskView;
import dev.reinhardt.core.internal.Names;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.QuerySet;
import dev.reinhardt.db.internal.Misfits;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.forms.internal.Keys;
import dev.reinhardt.http.Response;
import dev.reinhardt.http.internal.MediaTypes;
import dev.reinhardt.i18n.I18n;
import dev.reinhardt.i18n.Localization;
import dev.reinhardt.middleware.security.Csrf;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.util.RawValue;

/** Streams all the rows of a list. */
public record Exporter<M>(AdminContext context, ModelOptions<M> options) {
    public enum Format {
        XLSX("xlsx"),
        CSV("csv"),
        JSON("json");

        public final String extension;

        Format(String extension) {
            this.extension = extension;
        }

        public static List<Format> available() {
            return Stream.of(values())
                    .filter(format ->
                            format != XLSX || Workbooks.INSTALLED.get().isPresent())
                    .toList();
        }

        public String title() {
            return switch (this) {
                case XLSX -> I18n.text("Export Excel");
                case CSV -> I18n.text("Export CSV");
                case JSON -> I18n.text("Export JSON");
            };
        }
    }

    /** For what an import would otherwise trim or ask about. Also where a spreadsheet of another country would split the line, and so find a formula at the start of a cell. */
    private static final QuoteStrategy QUOTES = new QuoteStrategy() {
        @Override
        public boolean quoteValue(int line, int column, String value) {
            return value.contains(";")
                    || value.contains("\t")
                    || !value.strip().equals(value)
                    || Cell.isNullWord(value);
        }
    };

    public Response send(Format format) {
        var rows = new ListQuery<>(context, options).sorted();
        var language = Localization.current();
        return Response.stream(
                        MediaTypes.of(name(format)),
                        out -> language.call(() -> {
                            write(format, rows, out, () -> {});
                            return true;
                        }))
                .asAttachment(name(format));
    }

    /** For a long list: asks first, and then has a task write the file. */
    public Response asTask() {
        var rows = new ListQuery<>(context, options).sorted();
        var asked = context.request().query().get("format").orElse("");
        var format = Format.available().stream()
                .filter(each -> each.extension.equals(asked))
                .findFirst()
                .orElse(Format.CSV);
        if (context.request().isSafe()) {
            var view = new AskView(
                    context.request().target(),
                    I18n.text("This list is long, so a task writes the file."),
                    List.of(),
                    Csrf.field(),
                    format.title(),
                    context.url(options.model, context.query("format", "")));
            return new Screen(context, format.title()).of(options.model, true).render("ask", Map.of("view", view));
        }
        return new Jobs(context, options.model, format.title() + ": " + options.plural())
                .file(
                        name(format),
                        (out, progress) -> {
                            long total = rows.count();
                            var done = new AtomicLong();
                            write(format, rows, out, () -> progress.at(done.getAndIncrement(), total));
                        },
                        () -> send(format));
    }

    private String name(Format format) {
        return Names.snake(options.model.plural()) + "." + format.extension;
    }

    private void write(Format format, QuerySet<M> rows, OutputStream out, Runnable counting) throws IOException {
        var fields = options.openFields();
        var names = fields.stream().map(Field::name).toList();
        BiFunction<Field<M, ?>, M, @Nullable Object> value = switch (format) {
            case XLSX -> SheetValues::of;
            case CSV -> Exporter::cell;
            case JSON -> this::jsonValue;
        };
        try (var records = Exporter.<M, List<@Nullable Object>>tolerant(rows, row -> {
            counting.run();
            return fields.stream()
                    .<@Nullable Object>map(field -> value.apply(field, row))
                    .toList();
        })) {
            switch (format) {
                case XLSX ->
                    Workbooks.INSTALLED.get().orElseThrow().write(out, options.plural(), names, records.iterator());
                case CSV -> csv(out, names, records);
                case JSON -> json(out, names, records);
            }
        }
    }

    private static void csv(OutputStream out, List<String> names, Stream<List<@Nullable Object>> records)
            throws IOException {
        var text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
        text.write('\uFEFF'); // Without it, Excel reads the file in the computer's own code page.
        var csv = CsvWriter.builder().quoteStrategy(QUOTES).build(text);
        csv.writeRecord(names);
        records.forEach(
                cells -> csv.writeRecord(cells.stream().map(String::valueOf).toList()));
        csv.flush();
    }

    private static void json(OutputStream out, List<String> names, Stream<List<@Nullable Object>> records)
            throws IOException {
        try {
            Response.jsonArray(() -> records.map(cells -> {
                        var object = new LinkedHashMap<String, @Nullable Object>();
                        IntStream.range(0, names.size()).forEach(i -> object.put(names.get(i), cells.get(i)));
                        return object;
                    }))
                    .content()
                    .writeTo(out);
        } catch (IOException | RuntimeException e) {
            throw e;
        } catch (Exception e) {
            throw new IOException(e);
        }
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
