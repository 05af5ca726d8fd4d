package dev.reinhardt.admin.internal.transfer;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.reinhardt.admin.internal.history.History;
import dev.reinhardt.admin.internal.job.Progress;
import dev.reinhardt.admin.internal.site.AdminContext;
import dev.reinhardt.admin.internal.site.Display;
import dev.reinhardt.admin.internal.site.Hooks;
import dev.reinhardt.admin.internal.site.ModelOptions;
import dev.reinhardt.auth.Permissions;
import dev.reinhardt.core.errors.BadRequestException;
import dev.reinhardt.core.errors.ConflictException;
import dev.reinhardt.core.errors.FieldError;
import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.core.internal.Names;
import dev.reinhardt.db.ConstraintException;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.FieldInfo;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.QuerySet;
import dev.reinhardt.db.RefField;
import dev.reinhardt.db.Relation;
import dev.reinhardt.db.SerializationException;
import dev.reinhardt.db.TextField;
import dev.reinhardt.db.internal.Misfits;
import dev.reinhardt.db.internal.write.EditBatch;
import dev.reinhardt.db.internal.write.RowEdit;
import dev.reinhardt.forms.FormField;
import dev.reinhardt.forms.internal.Captions;
import dev.reinhardt.forms.internal.Keys;
import dev.reinhardt.i18n.I18n;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns the lines of a sheet into rows. A line whose key exists changes that row, and any other adds one. */
final class Importer<M> {
    /** What one line would do. {@code after} is null if it has errors. */
    record Plan<M>(
            Sheet.Line line, @Nullable M before, @Nullable M after, boolean changes, List<String> errors) {
        Plan<M> failed(String message) {
            return new Plan<>(line, before, null, true, List.of(message));
        }
    }

    /** A line that has been read, and whose edit is yet to be checked. */
    private record ReadLine<M>(Sheet.Line line, @Nullable M before, RowEdit<M> edit, List<String> errors) {}

    /** The fields that are read, with their columns. */
    final SequencedMap<Field<M, ?>, Integer> columns = new LinkedHashMap<>();

    final List<String> ignored = new ArrayList<>();
    final Notation notation = new Notation();

    private final AdminContext context;
    private final ModelOptions<M> options;
    private final ModelType<M> model;
    private final Sheet sheet;
    private final Map<Field<M, ?>, Field<?, ?>> namedBy = new HashMap<>();
    private final Map<Field<M, ?>, RelatedKeys<?>> related = new HashMap<>();
    private List<Sheet.Line> lines;
    private final Map<RowEdit<M>, Plan<M>> planned = new LinkedHashMap<>();
    private EditBatch<M> batch;

    Importer(Columns<M> known, Sheet sheet) {
        this.context = known.context();
        this.options = known.options();
        this.lines = sheet.lines();
        this.model = options.model;
        this.sheet = sheet;
        this.batch = new EditBatch<>(context.db(), model);

        for (int i = 0; i < sheet.header().size(); i++) {
            var name = sheet.header().get(i).strip();
            var meaning = known.named(name);
            var field = meaning.map(Columns.Meaning::field).orElse(null);
            meaning.filter(found -> found.by() != null)
                    .ifPresent(found -> namedBy.put(found.field(), requireNonNull(found.by())));
            int column = i;
            if (field == null
                    && sheet.lines().stream()
                            .anyMatch(line -> !line.cell(column).isBlank())) {
                ignored.add(name.isEmpty() ? "#" + (i + 1) : Captions.shortened(name, 60));
            } else if (field != null && columns.put(field, i) != null) {
                throw new BadRequestException(
                        I18n.text("Two columns are named {name}. Remove one.", Map.of("name", field.name())));
            }
        }
    }

    /** Takes the answers to what the file leaves open, and gives the questions. One that has no value yet stops the import. */
    List<FormField> settle(Function<String, String> answers) {
        var questions = new ArrayList<FormField>();
        if (TotalsRow.ends(lines)) {
            var row = Captions.shortened(
                    lines.getLast().texts().stream()
                            .filter(text -> !text.isBlank())
                            .collect(joining(" · ")),
                    60);
            questions.add(Notation.question(
                    "totals",
                    row,
                    I18n.mark("Is the last row a row of totals?"),
                    answers,
                    "skip",
                    I18n.mark("Yes, leave it out"),
                    "keep",
                    I18n.mark("No, import it")));
            lines = questions.getLast().value().equals("keep") ? lines : lines.subList(0, lines.size() - 1);
        }
        columns.forEach((field, column) ->
                lines.forEach(line -> notation.observe(namedBy.getOrDefault(field, field), line.cell(column))));
        boolean ownExport = sheet.origin() != Sheet.Origin.OTHER_SEPARATOR
                && sheet.header()
                        .equals(options.openFields().stream().map(Field::name).toList());
        questions.addAll(notation.settle(ownExport, answers));
        return questions;
    }

    int size() {
        return lines.size();
    }

    /** A row of the same file counts too, if the file gives its key. */
    private void findRelated(RefField<M, ?, ?> reference, Field<?, ?> by) {
        int column = requireNonNull(columns.get(reference));
        var keys = new RelatedKeys<>(
                context,
                reference,
                by,
                lines.stream()
                        .map(line -> notation.plain(by, line.cell(column)))
                        .toList());
        related.put(reference, keys);
        var own = columns.get(by);
        if (own != null && reference.targetKey().equals(model.key())) {
            lines.stream()
                    .filter(line -> !key(line).isEmpty())
                    .forEach(line -> keys.add(notation.plain(by, line.cell(own)), key(line)));
        }
    }

    /** The text that the field parses. */
    private String plain(Field<M, ?> field, Cell cell) {
        var keys = related.get(field);
        return keys == null
                ? notation.plain(field, cell)
                : keys.keyOf(notation.plain(requireNonNull(namedBy.get(field)), cell));
    }

    /** Writes nothing. In a transaction, it locks the rows that it would change. */
    List<Plan<M>> plan(Progress progress) {
        namedBy.forEach((field, by) -> findRelated((RefField<M, ?, ?>) field, by));
        var keys = lines.stream()
                .map(this::key)
                .filter(key -> !key.isEmpty())
                .distinct()
                .toList();
        var all = model.objects(context.db()).filter(Keys.among(model.key(), keys));
        var taken = all.list().stream().map(row -> Keys.text(model, row)).collect(toSet());
        var rows = all.filter(Keys.within(model.key(), context.visible(model)));
        var existing = new HashMap<String, M>();
        (context.db().inTransaction() ? rows.forUpdate() : rows)
                .list()
                .forEach(row -> existing.put(Keys.text(model, row), row));

        batch = new EditBatch<>(context.db(), model);
        var choices = choices();
        var lineNumbers = new HashMap<RowEdit<M>, Long>();
        batch.wordDuplicates(first -> sameAs(requireNonNull(lineNumbers.get(first))));
        var firstLines = new HashMap<String, Long>();
        var readLines = new ArrayList<ReadLine<M>>();
        for (var line : lines) {
            var key = key(line);
            var before = existing.get(key);
            var read = new ReadLine<>(line, before, new RowEdit<>(context.db(), model, before), new ArrayList<>());
            readLines.add(read);
            if (before == null && taken.contains(key)) {
                read.errors.add(I18n.text("You may not change the row that has this key."));
                continue;
            }
            lineNumbers.put(read.edit, line.number());
            choices.forEach(read.edit.checks()::choices);
            batch.add(read.edit);
            read(read);
            var first = key.isEmpty() ? null : firstLines.putIfAbsent(key, line.number());
            if (first != null) {
                read.edit.refuse(model.key(), List.of(sameAs(first)));
            } else if (before == null && !key.isEmpty()) {
                batch.name(read.edit, requireNonNull(model.key().parse(key)));
            }
        }
        planned.clear();
        for (var line : readLines) {
            progress.at(planned.size(), 2L * lines.size());
            planned.put(line.edit, check(line));
        }
        return List.copyOf(planned.values());
    }

    private Map<Relation<M, ?>, QuerySet<?>> choices() {
        var choices = new HashMap<Relation<M, ?>, QuerySet<?>>();
        for (var field : columns.keySet()) {
            if (field instanceof RefField<M, ?, ?> reference) {
                choices.put(reference, context.visible(reference.target()));
            }
        }
        return choices;
    }

    /** As the key's own text, or empty if the line has none that makes sense. */
    private String key(Sheet.Line line) {
        var parts = new ArrayList<String>();
        try {
            for (var part : model.key().parts()) {
                var column = columns.get(part);
                boolean mayBeBlank = part instanceof TextField && !part.equals(model.key());
                if (column == null
                        || notation.isNull(line.cell(column))
                        || (line.cell(column).isBlank() && !mayBeBlank)) {
                    return "";
                }
                parts.add(normal(part, line.cell(column)));
            }
        } catch (ValidationException e) {
            return "";
        }
        return FieldInfo.of(model.key()).textOf(parts);
    }

    private <T> String normal(Field<M, T> field, Cell cell) {
        var typed = field.parse(plain(field, cell));
        var normal = requireNonNull(FieldInfo.of(field).normalize(typed));
        // A row may be older than the normalizer.
        boolean asTyped = typed.equals(normal)
                || model.objects(context.db()).filter(field.expr().eq(typed)).exists();
        return field.format(asTyped ? typed : normal);
    }

    private void read(ReadLine<M> read) {
        if (read.line.overflows(sheet.header().size())) {
            read.errors.add(
                    I18n.text("It has more cells than the header. Put quotes around a text that holds the separator."));
        }
        for (var field : model.fields()) {
            var column = columns.get(field);
            if (column != null) {
                read(read, field, read.line.cell(column));
            } else if (read.before == null && options.needsValue(field)) {
                read.edit.refuse(field, List.of(new FieldError("", "required", "A new row needs this column.")));
            }
        }
        if (read.before == null) {
            options.serverSet.forEach((field, value) -> read.edit.set(field, value.apply(context.request())));
        }
    }

    /** A cell that is as an export would write it sends nothing. A generated key only names its line. */
    private <T> void read(ReadLine<M> read, Field<M, T> field, Cell cell) {
        var before = read.before;
        var text = notation.isNull(cell) ? "" : cell.meant();
        var unfit = before == null ? null : Misfits.in(field, before).orElse(null);
        if (unfit != null) {
            if (!cell.written().equals(unfit.stored() == null || options.isSecret(field) ? "" : unfit.toString())) {
                read.edit.refuse(
                        field,
                        List.of(new FieldError(
                                "",
                                "invalid",
                                "What is stored here does not fit its field, so an import cannot replace it.")));
            }
            return;
        }
        if (before != null
                && !related.containsKey(field)
                && !notation.isNull(cell)
                && cell.written().equals(exported(field, before))) {
            return;
        }
        if (cell.kind() == Cell.Kind.TEXT
                && cell.text().length() >= Workbooks.LONGEST_TEXT - 1
                && cell.text().endsWith("…")) {
            read.edit.refuse(
                    field,
                    List.of(new FieldError(
                            "", "invalid", "This text was too long for a workbook, and has been cut. Use CSV.")));
            return;
        }
        if (cell.kind() == Cell.Kind.FAULT) {
            read.edit.refuse(
                    field,
                    List.of(new FieldError(
                            "", "invalid", "The cell's formula has the error {value}.", Map.of("value", text))));
            return;
        }
        boolean isText = field instanceof TextField || field.column().type().isEncrypted();
        boolean blank = isText ? text.isEmpty() && field.column().isNullable() : text.isBlank();
        if (model.isAutomatic(field) && (blank || !key(read.line).isEmpty())) {
            return;
        }
        // A default is for new rows.
        var empty = field.column().isNullable() || before != null
                ? null
                : field.defaultValue().orElse(null);
        read.edit.read(field, () -> blank ? empty : field.parse(text.isEmpty() ? "" : plain(field, cell)));
    }

    private String exported(Field<M, ?> field, M row) {
        if (options.isSecret(field)) {
            return "";
        }
        return sheet.origin() == Sheet.Origin.WORKBOOK
                ? Cell.of(SheetValues.of(field, row)).written()
                : requireNonNullElse(Keys.text(field, row), "").replace("\r\n", "\n");
    }

    private Plan<M> check(ReadLine<M> read) {
        var errors = read.errors;
        read.edit.errors().forEach(error -> errors.add(describe(error)));
        boolean creating = read.before == null;
        boolean changes = read.edit.changesAnything();
        if (errors.isEmpty()
                && changes
                && !context.may(creating ? Permissions.Action.ADD : Permissions.Action.CHANGE, model)) {
            errors.add(I18n.text(creating ? "You may not add rows." : "You may not change rows."));
        }
        var plan = new Plan<M>(read.line, read.before, null, changes, errors);
        try {
            if (errors.isEmpty() && changes) {
                hooks().checkChoices(read.before, read.edit.row());
            }
            return errors.isEmpty() ? new Plan<>(read.line, read.before, read.edit.row(), changes, errors) : plan;
        } catch (ValidationException e) {
            return plan.failed(e.getMessage());
        }
    }

    private String describe(FieldError error) {
        var name = Names.owner(
                        error.field(), model.fields().stream().map(Field::name).toList())
                .orElse(error.field());
        var label = model.field(name).map(field -> Display.label(model, field)).orElse(name);
        return label + error.field().substring(name.length()) + ": " + I18n.text(error);
    }

    /** Saves what {@link #plan} last gave. Must run in a transaction, which the caller rolls back if this gives a line that failed. */
    Optional<Plan<M>> apply(Progress progress) {
        var failures = new ArrayList<Plan<M>>();
        var done = new AtomicLong(lines.size());
        try {
            batch.saveAll(edit -> {
                var plan = requireNonNull(planned.get(edit));
                progress.at(done.getAndIncrement(), 2L * lines.size());
                save(edit, plan).ifPresent(message -> failures.add(plan.failed(message)));
                return failures.isEmpty();
            });
        } catch (ValidationException | ConstraintException e) {
            // No one line is at fault, but the order that they need.
            return planned.values().stream()
                    .filter(Plan::changes)
                    .min(Comparator.comparingLong(plan -> plan.line.number()))
                    .map(plan -> plan.failed(e.getMessage()));
        }
        return failures.isEmpty() ? record() : failures.stream().findFirst();
    }

    /** Only now is each row final, since references in a circle are filled in last. Gives a line whose row the account may not reach. */
    private Optional<Plan<M>> record() {
        var history = new History(context);
        for (var entry : planned.entrySet()) {
            var plan = entry.getValue();
            var saved = entry.getKey().saved();
            if (saved == null) {
                continue;
            }
            if (!context.reaches(model, saved)) {
                return Optional.of(plan.failed(
                        I18n.text("With these values, the row would not be one of those that you manage.")));
            }
            history.note(model, plan.before == null ? History.ADDED : History.CHANGED, plan.before, saved);
            try {
                hooks().after(plan.before, saved);
            } catch (ValidationException e) {
                return Optional.of(plan.failed(e.getMessage()));
            }
        }
        history.write();
        return Optional.empty();
    }

    /** Gives the reason if it is refused. */
    private Optional<String> save(RowEdit<M> edit, Plan<M> plan) {
        if (!plan.changes) {
            return Optional.empty();
        }
        try {
            edit.save(row -> hooks().before(plan.before, row));
            return Optional.empty();
        } catch (SerializationException e) {
            throw e;
        } catch (ConflictException | ValidationException e) {
            return Optional.of(e.getMessage());
        }
    }

    private Hooks<M> hooks() {
        return new Hooks<>(context, options);
    }

    private static FieldError sameAs(long line) {
        return new FieldError("", "unique", "Line {value} has the same.", Map.of("value", line));
    }
}
