package dev.reinhardt.admin.internal.transfer;

import static java.util.stream.Collectors.joining;

import dev.reinhardt.admin.internal.job.JobRun;
import dev.reinhardt.admin.internal.job.Jobs;
import dev.reinhardt.admin.internal.job.Progress;
import dev.reinhardt.admin.internal.site.AdminContext;
import dev.reinhardt.admin.internal.site.Display;
import dev.reinhardt.admin.internal.site.ModelOptions;
import dev.reinhardt.admin.internal.site.Screen;
import dev.reinhardt.admin.view.ImportView;
import dev.reinhardt.auth.Accounts;
import dev.reinhardt.auth.Permissions;
import dev.reinhardt.cache.Backend;
import dev.reinhardt.cache.Store;
import dev.reinhardt.cache.Stores;
import dev.reinhardt.core.ByteSize;
import dev.reinhardt.core.errors.BadRequestException;
import dev.reinhardt.core.internal.Digests;
import dev.reinhardt.db.Field;
import dev.reinhardt.forms.FormField;
import dev.reinhardt.forms.Widgets;
import dev.reinhardt.forms.internal.Captions;
import dev.reinhardt.http.Response;
import dev.reinhardt.http.Upload;
import dev.reinhardt.i18n.I18n;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Takes a CSV file or a workbook, shows what it would do, and then does all of that or none. */
public final class ImportPage<M> {
    private static final ByteSize MAX_SIZE = ByteSize.ofMegabytes(10);
    private static final Duration KEPT = Duration.ofHours(1);
    private static final int SHOWN = 100;
    private static final int FAULTS_OF_A_TASK = 10;
    private static final List<FormField.Choice> CODE_PAGES = Stream.of(
                    "windows-1252 Western European",
                    "windows-1250 Central European",
                    "windows-1251 Cyrillic",
                    "windows-1253 Greek",
                    "windows-1254 Turkish",
                    "windows-1255 Hebrew",
                    "windows-1256 Arabic",
                    "windows-1257 Baltic",
                    "windows-31j Japanese",
                    "GBK Simplified Chinese",
                    "x-windows-950 Traditional Chinese",
                    "x-windows-949 Korean",
                    "x-MacRoman Macintosh",
                    "IBM850 MS-DOS")
            .map(text -> text.split(" ", 2))
            .filter(pair -> Charset.isSupported(pair[0]))
            .map(pair -> new FormField.Choice(pair[0], pair[1]))
            .toList();

    /** Rolls the transaction back. */
    private static final class Refused extends RuntimeException {}

    private final AdminContext context;
    private final ModelOptions<M> options;
    private final Columns<M> columns;
    private final List<String> alerts = new ArrayList<>();
    private List<Importer.Plan<M>> plans = List.of();

    public ImportPage(AdminContext context, ModelOptions<M> options) {
        this.context = context;
        this.options = options;
        this.columns = Columns.of(context, options);
    }

    public Response handle() {
        if (!context.may(Permissions.Action.CHANGE, options.model)) {
            context.require(Permissions.Action.ADD, options.model);
        }
        try {
            if (!context.request().isSafe()) {
                return post();
            }
        } catch (BadRequestException e) {
            alerts.add(e.getMessage());
            JobRun.fail(context, String.valueOf(e.getMessage()));
        }
        return render("", List.of(), List.of(), "", List.of(), List.of(), false);
    }

    private Response post() {
        var store = context.get(Stores.class).get(Backend.DATABASE, "admin import");
        var upload = context.request().form().upload("file").map(ImportPage::bytes);
        var token = upload.map(content -> Digests.hex(content)).orElse(context.posted("token"));
        // One file for each account and model, so what is kept has a bound.
        var slot = context.get(Accounts.class).keyOf(context.account()) + " " + options.model;
        var content = upload.or(
                        () -> store.get(slot).filter(kept -> Digests.hex(kept).equals(token)))
                .orElseThrow(() -> new BadRequestException(I18n.text(
                        token.isEmpty()
                                ? "Choose a file that is not empty."
                                : "That file was imported already, or is no longer kept. Send it again.")));
        var codePage = CODE_PAGES.stream()
                .map(FormField.Choice::value)
                .filter(context.posted("charset")::equals)
                .findFirst()
                .orElse(CODE_PAGES.getFirst().value());
        var sheet = Sheet.read(
                content, Charset.forName(codePage), name -> columns.named(name).isPresent());
        var importer = new Importer<>(columns, sheet);
        upload.ifPresent(sent -> store.put(slot, sent, KEPT));
        var questions = new ArrayList<>(importer.settle(context::posted));
        if (sheet.guessedCharset()) {
            questions.add(new FormField(
                    "charset",
                    I18n.text("Code page"),
                    I18n.text("The file is not Unicode. If letters look wrong below, choose another."),
                    Widgets.SELECT,
                    true,
                    Map.of(),
                    CODE_PAGES,
                    List.of(codePage),
                    List.of()));
        }
        var notes = importer.ignored.isEmpty()
                ? List.<String>of()
                : List.of(I18n.text(
                        "These columns are not imported: {names}.",
                        Map.of("names", String.join(", ", importer.ignored))));
        if (questions.stream().anyMatch(question -> question.value().isEmpty())) {
            return render(token, notes, questions, "", List.of(), List.of(), false);
        }
        // The button names the answers that its preview was made with.
        if (upload.isEmpty() && context.posted("confirm").equals(answers(questions))) {
            try {
                return new Jobs(context, options.model, I18n.text("Import") + ": " + options.plural())
                        .change(
                                Jobs.areWelcome(context) && importer.size() > Jobs.MANY_ROWS,
                                progress -> apply(importer, store, slot, content, progress),
                                message -> context.done(options.model, message));
            } catch (Refused e) {
                alerts.add(I18n.text("Nothing was imported."));
                JobRun.fail(
                        context,
                        plans.stream()
                                .filter(plan -> !plan.errors().isEmpty())
                                .limit(FAULTS_OF_A_TASK)
                                .map(plan -> I18n.text("Line") + " "
                                        + plan.line().number() + ": " + String.join(" ", plan.errors()))
                                .collect(joining("\n", alerts.getLast() + "\n", "")));
            }
        } else {
            plans = importer.plan(Progress.IGNORED);
        }
        var faulty = plans.stream().filter(plan -> !plan.errors().isEmpty()).toList();
        if (!faulty.isEmpty()) {
            alerts.add(I18n.plural(
                    "{count} row has errors. Correct the file, and send it again.",
                    "{count} rows have errors. Correct the file, and send it again.",
                    faulty.size()));
        }
        return render(
                token,
                notes,
                questions,
                faulty.isEmpty() ? summary() : "",
                importer.columns.keySet().stream()
                        .map(field -> Display.label(options.model, field))
                        .toList(),
                (faulty.isEmpty() ? plans : faulty)
                        .stream().limit(SHOWN).map(plan -> row(importer, plan)).toList(),
                faulty.isEmpty() && plans.stream().anyMatch(Importer.Plan::changes));
    }

    /** Taking the file is part of the transaction, so a double click imports it once. */
    private String apply(Importer<M> importer, Store store, String slot, byte[] content, Progress progress) {
        if (!store.swap(slot, content, new byte[0], KEPT)) {
            throw new BadRequestException(
                    I18n.text("That file was imported already, or is no longer kept. Send it again."));
        }
        plans = importer.plan(progress);
        if (plans.stream().anyMatch(plan -> !plan.errors().isEmpty())) {
            throw new Refused();
        }
        importer.apply(progress).ifPresent(failed -> {
            plans = List.of(failed);
            throw new Refused();
        });
        return I18n.text("Imported.") + " " + summary();
    }

    private static String answers(List<FormField> questions) {
        return questions.stream()
                .map(FormField::value)
                .collect(joining(" ", "as ", ""))
                .strip();
    }

    private String summary() {
        long added = plans.stream().filter(plan -> plan.before() == null).count();
        long same = plans.stream().filter(plan -> !plan.changes()).count();
        return I18n.text(
                "New: {added}. Changed: {changed}. The same: {same}.",
                Map.of(
                        "added",
                        Display.number(added),
                        "changed",
                        Display.number(plans.size() - added - same),
                        "same",
                        Display.number(same)));
    }

    /** A sound row is shown as it was understood, and a faulty one as it was written. */
    private ImportView.Row row(Importer<M> importer, Importer.Plan<M> plan) {
        var after = plan.after();
        return new ImportView.Row(
                plan.line().number(),
                I18n.text(
                        after == null
                                ? "Error"
                                : plan.before() == null ? "New" : plan.changes() ? "Changed" : "The same"),
                importer.columns.entrySet().stream()
                        .map(column -> cell(plan, column.getKey(), column.getValue()))
                        .map(text -> Captions.shortened(text, 60))
                        .toList(),
                plan.errors());
    }

    private String cell(Importer.Plan<M> plan, Field<M, ?> field, int column) {
        var after = plan.after();
        if (after == null) {
            return plan.line().cell(column).text();
        }
        if (plan.before() == null && field.column().isGenerated()) {
            return Display.NOTHING;
        }
        return options.isSecret(field) ? I18n.text("Hidden") : Display.field(context, field, after);
    }

    private Response render(
            String token,
            List<String> notes,
            List<FormField> questions,
            String summary,
            List<String> headers,
            List<ImportView.Row> rows,
            boolean ready) {
        var names = columns.accepted().stream().map(Field::name).collect(joining(", "));
        var view = new ImportView(
                names, token, alerts, notes, questions, summary, headers, rows, ready ? answers(questions) : "");
        return new Screen(context, I18n.text("Import")).of(options.model, true).render("import", Map.of("view", view));
    }

    private static byte[] bytes(Upload upload) {
        if (upload.size() > MAX_SIZE.bytes()) {
            throw new BadRequestException(
                    I18n.text("A file may have {size}. Split it.", Map.of("size", MAX_SIZE.toString())));
        }
        try (var in = upload.open()) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
