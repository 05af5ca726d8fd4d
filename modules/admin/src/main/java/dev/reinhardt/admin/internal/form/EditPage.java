package dev.reinhardt.admin.internal.form;

import static java.util.Objects.requireNonNullElse;

import dev.reinhardt.admin.internal.history.History;
import dev.reinhardt.admin.internal.list.ListQuery;
import dev.reinhardt.admin.internal.site.AdminContext;
import dev.reinhardt.admin.internal.site.ModelOptions;
import dev.reinhardt.admin.internal.site.Screen;
import dev.reinhardt.admin.view.FormView;
import dev.reinhardt.admin.view.Later;
import dev.reinhardt.auth.Permissions;
import dev.reinhardt.core.Escape;
import dev.reinhardt.core.errors.NotFoundException;
import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.db.ConstraintException;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.RefField;
import dev.reinhardt.forms.FormField;
import dev.reinhardt.forms.internal.Keys;
import dev.reinhardt.http.HttpSettings;
import dev.reinhardt.http.Response;
import dev.reinhardt.i18n.I18n;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The page for adding, viewing or changing a row with its inlines. All of a post is saved, or none. */
public final class EditPage<M> {
    /** Rolls the transaction back, so that the page can be shown again with its errors. */
    private static final class Refused extends RuntimeException {}

    /** The forms of one page. */
    private record Forms<M>(RowForm<M> main, List<InlineForms<?>> inlines, boolean editable) {
        Stream<RowForm<?>> all() {
            return Stream.concat(Stream.of(main), inlines.stream().flatMap(InlineForms::forms));
        }
    }

    private final AdminContext context;
    private final ModelOptions<M> options;
    private final ModelType<M> model;
    private final List<String> alerts = new ArrayList<>();
    private @Nullable Forms<M> posted;
    private boolean viewing;

    /** The one field that is edited, if this is the page of a list's cell. */
    private @Nullable Field<M, ?> cell;

    public EditPage(AdminContext context, ModelOptions<M> options) {
        this.context = context;
        this.options = options;
        this.model = options.model;
    }

    public Response add() {
        context.require(Permissions.Action.ADD, model);
        return context.request().isSafe() ? showNew() : post(() -> null);
    }

    public Response view() {
        context.require(Permissions.Action.VIEW, model);
        viewing = true;
        return show(context.row(model));
    }

    public Response cell() {
        context.require(Permissions.Action.CHANGE, model);
        var name = context.request().pathValues().require("field", String.class);
        cell = new SingleFields<>(context, options)
                .inList().stream()
                        .filter(field -> field.name().equals(name))
                        .findFirst()
                        .orElseThrow(() -> new NotFoundException(I18n.text("This cannot be edited in the list.")));
        return change();
    }

    /** It starts as a copy of another row, or with the references that its list was narrowed to. */
    private Response showNew() {
        var forms = forms(null);
        var query = context.request().query();
        query.get(AdminContext.COPY).ifPresent(key -> {
            var source = context.visible(model)
                    .filter(Keys.among(model.key(), List.of(key)))
                    .first()
                    .orElseThrow(AdminContext::noSuchRow);
            forms.main.copy(source);
            if (forms.inlines.stream()
                            .filter(inline -> !inline.copy(model.ref(source)))
                            .count()
                    > 0) {
                alerts.add(
                        I18n.text("There are more inline rows than one page can save, so only the first are copied."));
            }
        });
        for (var field : model.fields()) {
            var keys = query.all(ListQuery.NAMING.prefix() + field.name());
            if (field instanceof RefField<M, ?, ?> reference
                    && keys.size() == 1
                    && query.get(AdminContext.COPY).isEmpty()) {
                forms.main.preset(reference, keys.getFirst());
            }
        }
        forms.inlines.forEach(InlineForms::load);
        return render(forms);
    }

    public Response change() {
        context.require(context.request().isSafe() ? Permissions.Action.VIEW : Permissions.Action.CHANGE, model);
        if (context.request().isSafe()) {
            return show(context.row(model));
        }
        try {
            return post(() -> model.objects(context.db())
                    .forUpdate()
                    .find(model.ref(context.row(model)).key())
                    .orElseThrow(AdminContext::noSuchRow));
        } catch (NotFoundException e) {
            if (cell != null || !context.may(Permissions.Action.ADD, model)) {
                throw e;
            }
            alerts.add(I18n.text("This row is gone. What you typed is still here; save again to add it as a new one."));
            return render(bound(null)).withStatus(404);
        }
    }

    private Forms<M> forms(@Nullable M row) {
        boolean editable = !viewing && (row == null || context.may(Permissions.Action.CHANGE, model));
        if (cell != null) {
            var only = new ModelOptions.Section<M>("", List.copyOf(cell.parts()));
            return new Forms<>(new RowForm<>(context, options, row, "", List.of(only), editable), List.of(), editable);
        }
        int room = context.get(HttpSettings.class).maxFields() * 3 / 4 / Math.max(1, options.inlines.size());
        return new Forms<>(
                new RowForm<>(context, options, row, "", options.formSections(), editable),
                options.inlines.stream()
                        .<InlineForms<?>>map(inline ->
                                new InlineForms<>(context, inline, row == null ? null : model.ref(row), editable, room))
                        .toList(),
                editable);
    }

    private Response show(@Nullable M row) {
        var forms = forms(row);
        forms.inlines.forEach(InlineForms::load);
        return render(forms);
    }

    private Forms<M> bound(@Nullable M row) {
        var forms = forms(row);
        forms.main.bind(row == null);
        forms.inlines.forEach(InlineForms::bind);
        return forms;
    }

    private Response post(Supplier<@Nullable M> lock) {
        var form = context.request().form(); // A slow upload must not hold a lock.

        try {
            var saved = context.db().transaction(() -> save(bound(lock.get())));
            if (isPopup()) {
                return Response.json(new FormField.Choice(
                        requireNonNullElse(Keys.text(Choices.namedKey(context, model, AdminContext.POPUP), saved), ""),
                        context.label(model, saved)));
            }
            var response = context.done(model, I18n.text("Saved “{row}”.", Map.of("row", context.label(model, saved))));
            return form.get("_continue").isPresent() && context.may(Permissions.Action.VIEW, model)
                    ? Response.redirect(context.url(model, saved, "change") + context.query())
                    : form.get("_another").isPresent() ? Response.redirect(context.url(model, "add/")) : response;
        } catch (Refused | ConstraintException | ValidationException e) {
            if (posted == null) {
                throw e;
            }
            var forms = posted;
            alerts.add(
                    !(e instanceof Refused)
                            ? I18n.text("Nothing was saved.") + " " + e.getMessage()
                            : notSaved(forms.all().anyMatch(RowForm::hasConflict)));
            if (forms.all().anyMatch(RowForm::hasUpload)) {
                alerts.add(I18n.text("Choose your files again: a browser does not keep them."));
            }
            return render(forms);
        }
    }

    private static String notSaved(boolean conflict) {
        return conflict
                ? I18n.text(
                        "Conflict: somebody else saved this while you were editing. Your values are still here, with theirs beside those that differ. Save again to replace theirs.")
                : I18n.text("Nothing was saved. Correct what is marked below.");
    }

    private M save(Forms<M> forms) {
        posted = forms;
        // Each is checked now, while the transaction is open.
        if (forms.all().filter(form -> !form.isValid()).count() > 0) {
            throw new Refused();
        }
        var history = new History(context);
        var saved = forms.main.save(history).orElseThrow(Refused::new);
        history.under(model, saved);
        if (!forms.inlines.stream().allMatch(inline -> inline.save(model.ref(saved), history))) {
            throw new Refused();
        }
        history.write();
        forms.inlines.stream().flatMap(InlineForms::forms).forEach(form -> form.afterSave(false));
        forms.main.afterSave(true);
        return saved;
    }

    private boolean isPopup() {
        return context.request().query().get(AdminContext.POPUP).isPresent();
    }

    private Response render(Forms<M> forms) {
        var row = forms.main.row;
        var around = row == null || cell != null ? null : new RowScreen<>(context, options, row, viewing);
        var action = row == null
                ? context.url(model, "add/")
                : context.url(model, row, cell == null ? "change" : "cell/" + Escape.url(cell.name()));
        var view = new FormView(
                action + context.query(),
                forms.editable,
                alerts,
                forms.main.view(Map.of(), "", false),
                forms.inlines.stream().flatMap(inline -> inline.view().stream()).toList(),
                around != null && !viewing && context.may(Permissions.Action.DELETE, model)
                        ? context.url(model, around.row(), "delete") + context.query()
                        : "",
                around != null
                        ? around.surroundings()
                        : new FormView.Surroundings(
                                options.tabs && cell == null, "", "", List.of(), "", List.of(), Later.NOTHING));
        var screen = around != null
                ? around.screen()
                : new Screen(
                                context,
                                row == null
                                        ? I18n.text("Add: {kind}", Map.of("kind", options.singular()))
                                        : context.label(model, row))
                        .of(model, true);
        return screen.render("form", Map.of("view", view));
    }
}
