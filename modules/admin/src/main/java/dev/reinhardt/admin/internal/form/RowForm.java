package dev.reinhardt.admin.internal.form;

import static java.util.stream.Collectors.joining;

import dev.reinhardt.admin.internal.history.Change;
import dev.reinhardt.admin.internal.history.History;
import dev.reinhardt.admin.internal.site.AdminContext;
import dev.reinhardt.admin.internal.site.Display;
import dev.reinhardt.admin.internal.site.Hooks;
import dev.reinhardt.admin.internal.site.ModelOptions;
import dev.reinhardt.admin.view.FormView;
import dev.reinhardt.core.Html;
import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.core.internal.Digests;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.LinkField;
import dev.reinhardt.db.ManyField;
import dev.reinhardt.db.ModelComponent;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.RefField;
import dev.reinhardt.db.files.StoredFile;
import dev.reinhardt.db.internal.Misfits;
import dev.reinhardt.db.internal.write.RowEdit;
import dev.reinhardt.forms.FormField;
import dev.reinhardt.forms.ModelForm;
import dev.reinhardt.forms.Widgets;
import dev.reinhardt.forms.internal.ChildRows;
import dev.reinhardt.forms.internal.Keys;
import dev.reinhardt.forms.internal.Markup;
import dev.reinhardt.forms.internal.Markups;
import dev.reinhardt.forms.internal.RelationChoices;
import dev.reinhardt.i18n.I18n;
import dev.reinhardt.templates.Template;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One row on a form page: the main one, or an inline.
 *
 * <p>The page carries a hash of what its controls held. If what comes back has that hash, nobody touched the row, and it is
 * not written. Otherwise the stored row must still have it, or somebody else has edited it meanwhile.
 */
public final class RowForm<M> implements ChildRows.Editor<M> {
    /** A relation with more rows than this would not fit in a post, so it is only shown. */
    public static final int MAX_LINKS = 400;

    final ModelOptions<M> options;
    final @Nullable M row;
    final List<String> errors = new ArrayList<>();

    private final AdminContext context;
    private final String prefix;
    private final List<ModelOptions.Section<M>> sections;
    private final List<ModelComponent<M>> editable;
    private final List<FormField> stored;
    private final Map<String, List<String>> ownErrors = new HashMap<>();
    private final Map<String, FormField> presets = new HashMap<>();
    private @Nullable Field<M, ?> position;
    private @Nullable M saved;
    private ModelForm<M> form;
    private boolean touched;
    private boolean conflict;

    RowForm(
            AdminContext context,
            ModelOptions<M> options,
            @Nullable M row,
            String prefix,
            List<ModelOptions.Section<M>> sections,
            boolean mayEdit) {
        this.context = context;
        this.options = options;
        this.row = row;
        this.prefix = prefix;
        this.sections = sections;
        this.editable = sections.stream()
                .flatMap(section -> section.components().stream())
                .distinct()
                .filter(component -> mayEdit && isEditable(component))
                .toList();
        this.form = newForm();
        this.stored = controls();
    }

    private boolean isEditable(ModelComponent<M> component) {
        return !context.isReadOnly(options, component)
                && switch (component) {
                    case Field<M, ?> field ->
                        !options.model.isAutomatic(field)
                                && (row == null
                                        || (!field.column().isKey()
                                                && Misfits.in(field, row).isEmpty()));
                    case ManyField<M, ?> many ->
                        many instanceof LinkField && (row == null || !hasTooManyLinks(many, row));
                };
    }

    private boolean hasTooManyLinks(ManyField<M, ?> many, M stored) {
        return many.of(context.db(), options.model.ref(stored))
                .offset(MAX_LINKS)
                .exists();
    }

    private ModelForm<M> newForm() {
        return new RowControls<>(context, options, row, prefix)
                .form(editable.stream()
                        .filter(component -> !options.ownControls.containsKey(component))
                        .toList());
    }

    /** Has the script set this field from the row's place among the others. */
    RowForm<M> positionedBy(@Nullable Field<M, ?> field) {
        position = field;
        return this;
    }

    /** Starts a new row with the values of a stored one, but for those that two rows cannot share. Secrets and files stay behind. */
    void copy(M source) {
        var original = new RowForm<>(context, options, source, prefix, sections, true);
        for (var component : editable) {
            if (!(component instanceof Field<M, ?> field
                    && (options.isSecret(field)
                            || options.model.isUnique(field)
                            || field.type() == StoredFile.class))) {
                named(original.stored, component).ifPresent(control -> presets.put(control.name(), control));
            }
        }
    }

    /** Starts a new row with a reference to this key, if the account may choose that. */
    <R> void preset(RefField<M, R, ?> reference, String key) {
        named(stored, reference).ifPresent(control -> {
            var chosen = Choices.of(
                    context,
                    reference.targetKey(),
                    context.visible(reference.target()).filter(Keys.among(reference.targetKey(), List.of(key))));
            var offered = RelationChoices.merged(control.choices(), chosen, List.of());
            presets.put(
                    control.name(),
                    new FormField(
                            control.name(),
                            control.label(),
                            control.help(),
                            control.widget(),
                            control.required(),
                            control.attributes(),
                            offered,
                            chosen.stream().map(FormField.Choice::value).toList(),
                            List.of()));
        });
    }

    /** Reads the post. With {@code always}, it counts as touched even if it is as it was shown. */
    void bind(boolean always) {
        var unbound = form;
        form = newForm().bind(context.request());
        touched = true;
        var seen = context.posted(prefix + "_seen");
        touched = always
                || !seen.equals(state(controls()))
                || hasUpload()
                || stored.stream().anyMatch(this::changesSecret);
        if (!touched) {
            form = unbound;
            return;
        }
        conflict = row != null && !seen.isEmpty() && !seen.equals(state(stored));
        if (row == null) {
            options.serverSet.forEach((field, value) -> set(field, value.apply(context.request())));
        } else {
            // The row is locked, and the hash has stood in for the version that was read.
            options.model
                    .field(ModelType.Role.VERSION)
                    .ifPresent(version -> form.edit().supersede(version));
        }
        for (var field : options.model.fields()) {
            var own = options.ownControls.get(field);
            try {
                if (own != null && editable.contains(field)) {
                    set(field, own.read(context, prefix + field.name(), row));
                }
            } catch (ValidationException e) {
                ownErrors.put(
                        field.name(), e.fieldErrors().stream().map(I18n::text).toList());
            }
        }
    }

    /** Whether the post clears or replaces a value that its control never shows. */
    private boolean changesSecret(FormField control) {
        return context.request().form().get(control.name() + "-clear").isPresent()
                || (control.widget() == Widgets.PASSWORD
                        && !context.posted(control.name()).isEmpty());
    }

    /** How many fields it adds to a post, with its key, its hash and its box for deleting. */
    int size() {
        return 3
                + stored.stream()
                        .mapToInt(control -> Math.max(1, control.values().size()))
                        .sum();
    }

    @Override
    public boolean read() {
        bind(false);
        return touched;
    }

    @Override
    public RowEdit<M> edit() {
        return form.edit();
    }

    @Override
    public void addError(String message) {
        errors.add(message);
    }

    boolean hasUpload() {
        return stored.stream()
                .anyMatch(control ->
                        context.request().form().upload(control.name()).isPresent()
                                || context.request()
                                        .form()
                                        .get(control.name() + Markups.TICKET)
                                        .isPresent());
    }

    boolean hasConflict() {
        return conflict;
    }

    boolean isValid() {
        return errors.isEmpty() && (!touched || (!conflict && ownErrors.isEmpty() && form.isValid()));
    }

    /** Gives a field that no control sets its value. */
    @SuppressWarnings("unchecked") // The caller has it from the field's own control, function or key.
    void set(Field<M, ?> field, Object value) {
        form.set((Field<M, Object>) field, value);
    }

    /** Gives the row as it is stored now, or nothing if it has errors to show. */
    Optional<M> save(History history) {
        var model = options.model;
        if (!touched) {
            return Optional.ofNullable(row);
        }
        var linksBefore = links(row);
        var written = form.save().orElse(null);
        if (written == null) {
            return Optional.empty();
        }
        if (!context.reaches(model, written)) {
            errors.add(I18n.text("With these values, the row would not be one of those that you manage."));
            return Optional.empty();
        }
        history.note(
                model,
                row == null ? History.ADDED : History.CHANGED,
                row,
                written,
                links(written).entrySet().stream()
                        .filter(link -> !link.getValue().equals(linksBefore.get(link.getKey())))
                        .map(link ->
                                new Change.Difference(link.getKey(), linksBefore.get(link.getKey()), link.getValue()))
                        .toList());
        options.ownControls.values().forEach(own -> own.saved(context, written));
        saved = written;
        return Optional.of(written);
    }

    /** Runs the hooks of a row that was written. With {@code always}, also of one that was left as it is. */
    void afterSave(boolean always) {
        var now = saved == null && always ? row : saved;
        if (now != null) {
            new Hooks<>(context, options).after(row, now);
        }
    }

    private Map<String, String> links(@Nullable M of) {
        var links = new LinkedHashMap<String, String>();
        options.model.manyFields().stream()
                .filter(editable::contains)
                .forEach(many -> links.put(
                        many.name(), of == null ? Display.NOTHING : Display.links(context, many, options.model, of)));
        return links;
    }

    FormView.Row view(Map<String, String> hidden, String deleteName, boolean deleting) {
        var controls = controls().stream()
                .map(control -> presets.getOrDefault(control.name(), control))
                .toList();
        var inputs = new LinkedHashMap<>(hidden);
        inputs.put(prefix + "_seen", state(stored));
        Stream.concat(stored.stream(), controls.stream())
                .filter(control -> control.widget() == Widgets.HIDDEN)
                .forEach(control -> inputs.put(control.name(), control.value()));
        var groups = sections.stream()
                .map(section -> new FormView.Group(
                        section.title().isEmpty() ? "" : I18n.text(section.title()),
                        section.components().stream()
                                .flatMap(component -> markup(component, controls).stream())
                                .toList()))
                .filter(group -> !group.fields().isEmpty())
                .toList();
        return new FormView.Row(
                row == null ? I18n.text("New") : context.label(options.model, row),
                Stream.concat(errors.stream(), form.formErrors().stream()).toList(),
                FieldMarkup.hidden(inputs),
                groups,
                deleteName,
                deleting);
    }

    private Optional<Template> markup(ModelComponent<M> component, List<FormField> controls) {
        var markup = new RowMarkup<>(context, options, row, prefix);
        var control = named(controls, component).orElse(null);
        if (control == null) {
            return component.equals(position) ? Optional.empty() : markup.value(component);
        }
        if (component.equals(position) && control.errors().isEmpty()) {
            return Optional.of(Template.of(Html.trusted(Markup.element(
                    "div", Map.of("data-order", ""), control.html().render()))));
        }
        boolean differs = conflict
                && named(stored, component)
                        .filter(now -> !hash(List.of(now)).equals(hash(List.of(control))))
                        .isPresent();
        return control.widget() == Widgets.HIDDEN
                ? Optional.empty()
                : Optional.of(markup.control(component, control, differs));
    }

    private Optional<FormField> named(List<FormField> controls, ModelComponent<M> component) {
        return controls.stream()
                .filter(control -> control.name().equals(prefix + component.name()))
                .findFirst();
    }

    private List<FormField> controls() {
        var controls = new ArrayList<>(form.fields());
        for (var component : editable) {
            var own = options.ownControls.get(component);
            if (own != null) {
                var control = own.control(context, prefix + component.name(), row);
                var faults = ownErrors.getOrDefault(component.name(), List.of());
                controls.add(touched ? control.with(context.request().form().all(control.name()), faults) : control);
            }
        }
        return controls;
    }

    /** A blank row stays blank wherever it is moved. */
    private String state(List<FormField> controls) {
        return hash(controls.stream()
                .filter(control ->
                        row != null || position == null || !control.name().equals(prefix + position.name()))
                .toList());
    }

    /** Leaves out what a browser changes by itself: line ends, the order of choices, and a box that is not ticked. */
    private static String hash(List<FormField> controls) {
        return Digests.hex(controls.stream()
                .filter(control -> control.widget() != Widgets.HIDDEN && control.widget() != Widgets.PASSWORD)
                .map(control -> control.values().stream()
                        .filter(value ->
                                !value.isEmpty() && !(control.widget() == Widgets.CHECKBOX && value.equals("false")))
                        .map(value -> Digests.hex(value.replaceAll("\r\n?", "\n")))
                        .sorted()
                        .collect(joining()))
                .collect(joining(",")));
    }
}
