package dev.reinhardt.forms;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.core.ByteSize;
import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.errors.ConflictException;
import dev.reinhardt.core.errors.FieldError;
import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.core.internal.Internal;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.FieldInfo;
import dev.reinhardt.db.LinkField;
import dev.reinhardt.db.ModelComponent;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.QuerySet;
import dev.reinhardt.db.RefField;
import dev.reinhardt.db.Relation;
import dev.reinhardt.db.TextExpr;
import dev.reinhardt.db.files.StoredFile;
import dev.reinhardt.db.internal.write.RowEdit;
import dev.reinhardt.forms.internal.Captions;
import dev.reinhardt.forms.internal.Keys;
import dev.reinhardt.forms.internal.Markups;
import dev.reinhardt.forms.internal.RelationChoices;
import dev.reinhardt.http.Request;
import dev.reinhardt.i18n.I18n;
import dev.reinhardt.middleware.files.DirectUploads;
import dev.reinhardt.validation.FileContent;
import dev.reinhardt.validation.FileValidators;
import dev.reinhardt.validation.Validator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A form that creates or edits a row. Only the fields that it was given can be set. An embedded record has a control for each part. */
public final class ModelForm<M> extends BaseForm {

    private final Database db;
    private final ModelType<M> model;
    private final List<Field<M, ?>> fields;
    private final List<LinkField<M, ?>> links = new ArrayList<>();
    private final RelationControls<M> relations;
    private final List<FormSet<?>> sets = new ArrayList<>();
    private final Map<Field<M, ?>, Validator<Object>> rules = new HashMap<>();
    private final Map<Field<M, ?>, Validator<FileContent>> uploadRules = new HashMap<>();
    private final Map<Field<M, ?>, @Nullable Object> values = new HashMap<>();
    private final Map<Field<M, ?>, ByteSize> direct = new HashMap<>();
    private final Set<Field<M, ?>> writeOnly = new HashSet<>();
    private @Nullable M row;
    private @Nullable Request bound;
    private @Nullable RowEdit<M> edit;
    private @Nullable SequencedMap<String, FormField> controls;
    private @Nullable List<ChildForms<?>> children;
    private String prefix = "";
    private boolean saved;
    private UnaryOperator<M> lastWord = UnaryOperator.identity();

    private ModelForm(Database db, ModelType<M> model, List<Field<M, ?>> fields, RelationControls<M> relations) {
        this.relations = relations;
        this.db = db;
        this.model = model;
        this.fields = fields;
    }

    @SafeVarargs
    public static <M> ModelForm<M> of(Database db, Field<M, ?> first, Field<M, ?>... others) {
        return of(
                db,
                first.model(),
                Stream.concat(Stream.of(first), Stream.of(others)).toList());
    }

    public static <M> ModelForm<M> of(Database db, ModelType<M> model, List<Field<M, ?>> fields) {
        return new ModelForm<>(
                db,
                model,
                fields.stream()
                        .<Field<M, ?>>flatMap(field -> field.parts().stream())
                        .distinct()
                        .toList(),
                new RelationControls<>(db));
    }

    /** A form like this one, for one row of a form set. */
    ModelForm<M> copy(String rowPrefix, @Nullable M child) {
        var copy = new ModelForm<>(db, model, fields, relations);
        copy.links.addAll(links);
        copy.rules.putAll(rules);
        copy.uploadRules.putAll(uploadRules);
        copy.direct.putAll(direct);
        copy.values.putAll(values);
        copy.writeOnly.addAll(writeOnly);
        copy.widgets.putAll(widgets);
        copy.prefix = rowPrefix;
        copy.row = child;
        return copy;
    }

    /** Edits the row's children on the same page, each with these fields. {@link FormSet} has the options. */
    @SafeVarargs
    public final <C> ModelForm<M> inline(RefField<C, M, ?> parent, Field<C, ?>... childFields) {
        return inline(FormSet.of(parent, childFields));
    }

    /** Edits the row's children on the same page. They are saved with it, in one transaction. Call it before {@link #bind}. */
    public ModelForm<M> inline(FormSet<?> set) {
        if (!set.parent.target().equals(model)
                || bound != null
                || sets.stream().anyMatch(other -> other.name.equals(set.name))) {
            throw new ConfigurationException(
                    "The form set %s must refer to %s, have a name of its own, and be added before bind."
                            .formatted(set.name, model.name()));
        }
        sets.add(set);
        children = null;
        return this;
    }

    /**
     * Has a relation with many rows chosen by typing. Each word must be in one of these texts, or with none named, in any that is no secret. The
     * suggestions come from a GET of the form's own page, so that must show this form.
     */
    @SafeVarargs
    public final <R> ModelForm<M> autocomplete(Relation<M, R> relation, TextExpr<R>... searched) {
        relations.searched.put(relation, List.of(searched));
        return this;
    }

    /** Edits this row, whose key then stays. If the model has a {@code @Version}, another's edit meanwhile is an error of the form. */
    public ModelForm<M> editing(M row) {
        this.row = row;
        this.controls = null;
        this.children = null;
        return bound == null ? this : bind(bound);
    }

    /** Adds a many-to-many relation. */
    public ModelForm<M> with(LinkField<M, ?> relation) {
        links.add(relation);
        return this;
    }

    /** Gives a field that the form does not show its value. */
    public <T> ModelForm<M> set(Field<M, T> field, T value) {
        var parts = field.parts().iterator();
        FieldInfo.of(field).spread(value, (_, part) -> values.put(parts.next(), part));
        if (edit != null) {
            edit.set(field, value);
        }
        return this;
    }

    /** Limits the rows that a relation offers and accepts. They are labelled by their own {@code toString}, or else their first text. */
    public <R> ModelForm<M> choices(Relation<M, R> relation, QuerySet<R> rows) {
        relations.offers.put(relation, new RelationChoices<>(relation.targetKey(), rows));
        return this;
    }

    /** As {@link #choices(Relation, QuerySet)}, with labels of your own. */
    public <R> ModelForm<M> choices(Relation<M, R> relation, QuerySet<R> rows, Function<R, String> label) {
        relations.offers.put(relation, new RelationChoices<>(relation.targetKey(), rows, label));
        return this;
    }

    public ModelForm<M> widget(ModelComponent<M> component, Widget widget) {
        widgets.put(component.name(), widget);
        return this;
    }

    /** Starts the name of each control, so that one page can have several forms. */
    public ModelForm<M> prefix(String prefix) {
        this.prefix = prefix;
        relations.scope = prefix;
        return this;
    }

    @SuppressWarnings("unchecked") // It is only given values of this field.
    public <T> ModelForm<M> check(Field<M, T> field, Validator<? super T> rule) {
        rules.merge(field, (Validator<Object>) rule, Validator::and);
        return this;
    }

    /** A rule for the upload of a file field. */
    public ModelForm<M> checkUpload(Field<M, StoredFile> field, Validator<FileContent> rule) {
        uploadRules.merge(field, rule, Validator::and);
        return this;
    }

    /** Has the browser send a file of up to this size straight to the storage, with a progress bar. Without JavaScript, it comes with the form. It needs sessions. */
    public ModelForm<M> uploadDirectly(Field<M, StoredFile> field, ByteSize max) {
        direct.put(field, max);
        return checkUpload(field, FileValidators.maxSize(max));
    }

    /** Has a control never show its stored value, and keep that when it is left empty, as a password's does. */
    @Internal
    public ModelForm<M> writeOnly(Field<M, ?> field) {
        writeOnly.add(field);
        return this;
    }

    /** See {@link RowEdit#save(UnaryOperator)}. */
    @Internal
    public ModelForm<M> lastWord(UnaryOperator<M> change) {
        lastWord = change;
        return this;
    }

    /** Reads and checks the request's form. For a GET it does nothing. */
    public ModelForm<M> bind(Request request) {
        requireOwnComponents();
        if (request.isSafe()) {
            return this;
        }
        bound = request;
        notePost(request);
        controls = null;
        edit = new RowEdit<>(db, model, row);
        var checks = edit.checks();
        relations.offers.forEach((relation, offer) -> checks.choices(relation, offer.rows));
        rules.forEach(checks::rule);
        uploadRules.forEach(checks::uploadRule);
        // What the form shows wins over what it was given beforehand.
        values.forEach((field, value) -> {
            if (!shown().contains(field)) {
                edit().set(field, value);
            }
        });
        var reader = new PostReader<>(edit, request, prefix);
        shown().forEach(field -> reader.read(column(field), direct.containsKey(field)));
        links.forEach(link -> reader.read(link, requireNonNull(initial().get(link.name()))));
        children = null;
        children();
        return this;
    }

    /** Saves a form that was posted and is valid, with its files, relations and children. If the database refuses, that becomes the form's error. */
    public Optional<M> save() {
        if (!isValid()) {
            return Optional.empty();
        }
        var written = sets.isEmpty() ? write() : ChildForms.saveWith(db, model, row, this::write, children());
        written.ifPresent(_ -> noteSaved());
        return written;
    }

    /** Nothing if the database refuses. */
    Optional<M> write() {
        try {
            return Optional.of(edit().save(lastWord));
        } catch (ConflictException | ValidationException e) {
            errors.addAll(
                    e.fieldErrors().isEmpty()
                            ? List.of(new FieldError("", "conflict", e.getMessage()))
                            : edit().errorsOf(e));
            return Optional.empty();
        }
    }

    void noteSaved() {
        saved = true;
        ShownValues.spend(requireNonNull(bound), prefix);
    }

    /** Whether a post has left each control as it was shown. */
    boolean isUntouched() {
        if (row != null) {
            return !edit().changesAnything() && edit().errors().isEmpty();
        }
        var form = requireNonNull(posted);
        return links.stream()
                        .allMatch(link ->
                                String.join("", form.all(prefix + link.name())).isEmpty())
                && shown().stream().allMatch(field -> column(field).isBlankIn(form, prefix + field.name()));
    }

    RelationControls<M> relations() {
        return relations;
    }

    private List<ChildForms<?>> children() {
        if (children == null) {
            children = sets.stream()
                    .<ChildForms<?>>map(
                            set -> new ChildForms<>(db, set, prefix, row == null ? null : model.ref(row), bound))
                    .toList();
        }
        return children;
    }

    @Override
    public List<FormRows> lists() {
        return children().stream()
                .map(child -> child.view(errorsAt(child.name)))
                .toList();
    }

    @Override
    Set<String> places() {
        return sets.stream().map(set -> prefix + set.name).collect(Collectors.toSet());
    }

    @Override
    List<FieldError> errorsOfChildren() {
        return saved
                ? List.of()
                : children().stream().flatMap(child -> child.errors().stream()).toList();
    }

    /** The edit that a post was read into. */
    @Internal
    public RowEdit<M> edit() {
        return requireNonNull(edit);
    }

    @Override
    List<FieldError> errorsOfValues() {
        return edit == null || saved ? List.of() : edit.errors();
    }

    @Override
    Map<String, String> hiddenValues() {
        var all = new TreeMap<>(shownValues());
        all.putAll(relations.suggestions());
        children().forEach(child -> all.putAll(child.suggestions()));
        return all;
    }

    Map<String, String> shownValues() {
        var name = prefix + ShownValues.NAME;
        if (row == null || saved) {
            return Map.of();
        }
        if (posted != null) {
            return Map.of(name, posted.get(name).orElse(""));
        }
        var meanings = new HashMap<String, String>();
        for (var field : shown()) {
            var column = column(field);
            if (!column.writeOnly() && !column.isFile() && !model.isAutomatic(field)) {
                meanings.put(field.name(), column.meaningOfShown());
            }
        }
        links.forEach(link -> meanings.put(
                link.name(), PostReader.meaning(requireNonNull(initial().get(link.name())))));
        return Map.of(name, ShownValues.of(meanings).text());
    }

    @Override
    SequencedMap<String, FormField> initial() {
        if (controls == null) {
            requireOwnComponents();
            var made = new LinkedHashMap<String, FormField>();
            shown().forEach(field -> made.put(field.name(), control(field)));
            links.forEach(link -> made.put(link.name(), control(link)));
            controls = made;
        }
        return controls;
    }

    /** Choices or a rule for the wrong field would leave the right one open. */
    private void requireOwnComponents() {
        var named = new TreeSet<>(widgets.keySet());
        Stream.concat(relations.offers.keySet().stream(), relations.searched.keySet().stream())
                .forEach(relation -> named.add(relation.name()));
        Stream.concat(rules.keySet().stream(), uploadRules.keySet().stream()).forEach(field -> named.add(field.name()));
        fields.forEach(field -> named.remove(field.name()));
        links.forEach(link -> named.remove(link.name()));
        if (!named.isEmpty()) {
            throw new ConfigurationException(
                    "%s has choices, a rule or a widget, but is not in the form. Add it, or name another field."
                            .formatted(model.constant(named.first())));
        }
    }

    private List<Field<M, ?>> shown() {
        var editable = fields.stream()
                .filter(field -> !model.isAutomatic(field)
                        && (row == null || !field.column().isKey()));
        return Stream.concat(editable, model.field(ModelType.Role.VERSION).filter(_ -> row != null).stream())
                .toList();
    }

    private ColumnControl<M, ?> column(Field<M, ?> field) {
        var widget = model.isAutomatic(field) ? Widgets.HIDDEN : widget(field);
        boolean password =
                widget == Widgets.PASSWORD || (field.type() == String.class && Captions.isPassword(field.name()));
        return new ColumnControl<>(field, row, widget, password || writeOnly.contains(field));
    }

    private FormField control(Field<M, ?> field) {
        var column = column(field);
        var choices = field instanceof RefField<M, ?, ?> reference
                ? relations.choices(
                        reference, prefix + field.name(), widget(field), posted, column.texts(), column.texts())
                : null;
        var control = column.control(prefix + field.name(), choices);
        var max = direct.get(field);
        return max == null
                ? control
                : Request.find()
                        .map(request -> control.withAttribute(
                                        Markups.DIRECT, DirectUploads.offer(request, column.purpose(), max))
                                .withAttribute("data-waiting", I18n.text("Wait until the upload has finished.")))
                        .orElse(control);
    }

    /** It has only those links whose rows are on offer. The others are not the user's to see or remove. */
    private <R> FormField control(LinkField<M, R> link) {
        var onOffer = Keys.within(link.target().key(), relations.offer(link).rows);
        var linked = row == null
                ? List.<R>of()
                : link.of(db, model.ref(row)).filter(onOffer).list();
        var texts = linked.stream()
                .map(related -> Keys.text(link.target(), related))
                .toList();
        var choices = relations.choices(link, prefix + link.name(), widget(link), posted, texts, List.of());
        return Controls.of(
                        prefix + link.name(),
                        Captions.member(model, link),
                        Object.class,
                        true,
                        false,
                        choices,
                        widget(link))
                .with(choices == null ? List.of(String.join(", ", texts)) : texts, List.of());
    }

    private @Nullable Widget widget(ModelComponent<M> component) {
        var own = widgets.get(component.name());
        return own == null && component instanceof Relation<M, ?> relation
                ? relations.widget(relation, prefix + component.name(), posted)
                : own;
    }
}
