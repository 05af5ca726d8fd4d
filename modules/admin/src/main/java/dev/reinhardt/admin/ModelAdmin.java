package dev.reinhardt.admin;

import dev.reinhardt.admin.internal.list.RowSearch;
import dev.reinhardt.admin.internal.site.BulkAction;
import dev.reinhardt.admin.internal.site.Dependency;
import dev.reinhardt.admin.internal.site.ModelOptions;
import dev.reinhardt.admin.work.Saving;
import dev.reinhardt.admin.work.Selection;
import dev.reinhardt.auth.Permissions;
import dev.reinhardt.core.ByteSize;
import dev.reinhardt.core.Html;
import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.errors.ConflictException;
import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.db.Expr;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.Load;
import dev.reinhardt.db.ModelComponent;
import dev.reinhardt.db.NumberField;
import dev.reinhardt.db.Order;
import dev.reinhardt.db.QuerySet;
import dev.reinhardt.db.RefField;
import dev.reinhardt.db.TextExpr;
import dev.reinhardt.db.TextField;
import dev.reinhardt.db.TimeField;
import dev.reinhardt.db.ToMany;
import dev.reinhardt.db.files.StoredFile;
import dev.reinhardt.forms.Widget;
import dev.reinhardt.forms.lists.Listing;
import dev.reinhardt.http.Request;
import dev.reinhardt.validation.FileContent;
import dev.reinhardt.validation.Validator;
import java.util.Collection;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How the admin shows one model. With no options, it lists, searches and edits whatever is not secret. Not thread-safe. */
public final class ModelAdmin<M> {
    private final ModelOptions<M> options;

    ModelAdmin(ModelOptions<M> options) {
        this.options = options;
    }

    /** What one row and several are called. By default the names of the record and of its class of constants. */
    public ModelAdmin<M> title(String singular, String plural) {
        options.singular = singular;
        options.plural = plural;
        return this;
    }

    /** Adds columns to the list. The first is the link to the row. */
    @SafeVarargs
    public final ModelAdmin<M> columns(Field<M, ?>... fields) {
        options.revealed.addAll(List.of(fields));
        return adding(
                options.columns, Stream.of(fields).map(ModelOptions::columnOf).toList());
    }

    /** A column that the database works out, and so can sort by. */
    public ModelAdmin<M> column(String label, Expr<M, ?> value) {
        return adding(options.columns, List.of(new ModelOptions.ListColumn<>(label, null, value, null, List.of())));
    }

    /** A column of any value, or of {@link Html}. Name the relations that the function reads. */
    @SafeVarargs
    public final ModelAdmin<M> column(String label, Function<M, ? extends @Nullable Object> value, Load<M>... needs) {
        return adding(
                options.columns, List.of(new ModelOptions.ListColumn<>(label, null, null, value, List.of(needs))));
    }

    /** Each word must be in one of these, in any case and with any accents, or be the key. Autocomplete uses them too. */
    @SafeVarargs
    public final ModelAdmin<M> search(TextExpr<M>... texts) {
        Stream.of(texts).forEach(text -> options.searches.add(RowSearch.containing(text)));
        return this;
    }

    /** Also finds a row by a text of any of its related rows. */
    public <R> ModelAdmin<M> search(ToMany<M, R> relation, TextExpr<R> text) {
        return adding(
                options.searches,
                List.of(word -> relation.any(RowSearch.containing(text).apply(word))));
    }

    /** A date or a number gets a range, a relation a choice of rows, and anything else a choice of its values. Without any, they are chosen by type. */
    @SafeVarargs
    public final ModelAdmin<M> filter(ModelComponent<M>... components) {
        return adding(options.filters, parts(components));
    }

    /** The date by whose years, months and days the list can be narrowed. By default the first date among the filters. */
    public ModelAdmin<M> drillDown(TimeField<M, ?> date) {
        options.drillDown = date;
        return this;
    }

    /** The columns that are added up below the list, over all results. By default the amounts. With none named, there are no totals. */
    @SafeVarargs
    public final ModelAdmin<M> totals(Field<M, ?>... fields) {
        options.totals = List.of(fields);
        return this;
    }

    /** The cells that can be edited in the list. By default all that the form can edit. With none named, no cell can. */
    @SafeVarargs
    public final ModelAdmin<M> editInList(Field<M, ?>... fields) {
        options.editedInList = List.of(fields);
        return this;
    }

    /** By default the highest key comes first. */
    @SafeVarargs
    public final ModelAdmin<M> orderBy(Order<M>... order) {
        return adding(options.order, List.of(order));
    }

    /** Takes the search, filters, order and page size of a list that a page or a view set has too. Every column of the admin can be sorted. */
    public ModelAdmin<M> listing(Listing<M> listing) {
        var parts = listing.parts();
        parts.searched().forEach(text -> options.searches.add(RowSearch.containing(text)));
        options.filters.addAll(parts.filters());
        options.order.addAll(parts.order());
        return pageSize(parts.pageSize());
    }

    /** From 1 to 500; 50 by default. */
    public ModelAdmin<M> pageSize(int rows) {
        if (rows < 1 || rows > 500) {
            throw new ConfigurationException("A page of the admin has from 1 to 500 rows.");
        }
        options.pageSize = rows;
        return this;
    }

    /** Adds a titled group to the form. Once there is one, the form has only what the groups name. */
    @SafeVarargs
    public final ModelAdmin<M> group(String title, ModelComponent<M>... components) {
        return adding(options.sections, List.of(new ModelOptions.Section<>(title, parts(components))));
    }

    /** Shows the form's groups and inlines as tabs. */
    public ModelAdmin<M> tabs() {
        options.tabs = true;
        return this;
    }

    /** Fills the slug of a new row from another field while that is typed, until somebody edits the slug. */
    public ModelAdmin<M> slug(TextField<M> slug, TextField<M> from) {
        options.slugs.put(slug, from);
        return this;
    }

    /**
     * Offers only those related rows whose {@code matching} field equals this row's field {@code on}. Every save in the admin that changes one of the two
     * is held to that. For example, {@code choicesBy(Shops.CITY, Shops.COUNTRY, Cities.COUNTRY)}.
     */
    public <R, T> ModelAdmin<M> choicesBy(RefField<M, R, ?> relation, Field<M, T> on, Field<R, T> matching) {
        options.dependencies.put(relation, new Dependency<>(relation, on, matching));
        return this;
    }

    /** Runs before the admin writes a row, inside the transaction, and gives the row to write. It can refuse with a {@link ValidationException}. */
    public ModelAdmin<M> beforeSave(Function<Saving<M>, M> hook) {
        return adding(options.beforeSave, List.of(hook));
    }

    /** Runs after the admin has written a row and its inlines, inside the transaction. A {@link ValidationException} undoes all of it, and is shown. */
    public ModelAdmin<M> afterSave(Consumer<Saving<M>> hook) {
        return adding(options.afterSave, List.of(hook));
    }

    @SafeVarargs
    public final ModelAdmin<M> readOnly(ModelComponent<M>... components) {
        return readOnly(_ -> true, components);
    }

    /** Read-only for the requests that pass the test. */
    @SafeVarargs
    public final ModelAdmin<M> readOnly(Predicate<Request> when, ModelComponent<M>... components) {
        parts(components).forEach(component -> options.readOnly.merge(component, when, Predicate::or));
        return this;
    }

    /** Keeps these out of the form, the default list and search, exports, imports and the history. */
    @SafeVarargs
    public final ModelAdmin<M> exclude(ModelComponent<M>... components) {
        return adding(options.excluded, parts(components));
    }

    /**
     * Treats these as ordinary fields, although their names look like those of secrets, such as {@code token} or {@code salt}.
     * Naming one in {@link #columns} does the same. A password or a {@code @JsonIgnore} field stays hidden.
     */
    @SafeVarargs
    public final ModelAdmin<M> reveal(Field<M, ?>... fields) {
        return adding(options.revealed, parts(fields));
    }

    /** Gives a new row's field its value on the server. It is then read-only. */
    public <T> ModelAdmin<M> set(Field<M, T> field, Function<Request, T> value) {
        options.serverSet.put(field, value);
        return readOnly(field);
    }

    /** Has these relations chosen by typing, which otherwise starts at 50 rows to choose from. */
    @SafeVarargs
    public final ModelAdmin<M> autocomplete(ModelComponent<M>... relations) {
        return adding(options.autocompleted, parts(relations));
    }

    public ModelAdmin<M> widget(ModelComponent<M> component, Widget widget) {
        options.widgets.put(component, widget);
        return this;
    }

    public ModelAdmin<M> checkUpload(Field<M, StoredFile> field, Validator<FileContent> rule) {
        options.uploadRules.merge(field, rule, Validator::and);
        return this;
    }

    /** Has the browser send a file of up to this size straight to the storage. */
    public ModelAdmin<M> uploadDirectly(Field<M, StoredFile> field, ByteSize max) {
        options.directUploads.put(field, max);
        return this;
    }

    /** Edits the rows that refer to this one on its page: these components, or all. The child's own permissions and options apply. */
    @SafeVarargs
    public final <C> ModelAdmin<M> inline(RefField<C, M, ?> parent, ModelComponent<C>... components) {
        return adding(options.inlines, List.of(new ModelOptions.Inline<>(parent, parts(components), null)));
    }

    /** As {@link #inline}, with buttons that move a row up or down. The rows are in the order of {@code position}, which counts from 1. */
    @SafeVarargs
    public final <C> ModelAdmin<M> orderedInline(
            RefField<C, M, ?> parent, NumberField<C, ?> position, ModelComponent<C>... components) {
        return adding(options.inlines, List.of(new ModelOptions.Inline<>(parent, parts(components), position)));
    }

    /** An action on the selected rows, for those who may change them. It runs in a transaction, and a {@link ValidationException} or {@link ConflictException} is shown. */
    public ModelAdmin<M> action(String label, BiConsumer<Request, QuerySet<M>> work) {
        return adding(
                options.actions,
                List.of(BulkAction.<M>plain(label, false, chosen -> work.accept(chosen.request(), chosen.rows()))));
    }

    /** An action that first asks for the components of a record, as a {@code RecordForm} does. */
    public <I extends Record> ModelAdmin<M> action(String label, Class<I> input, BiConsumer<Selection<M>, I> work) {
        return adding(options.actions, List.of(BulkAction.asking(label, false, input, work)));
    }

    /** An action that runs as a task, however few the rows. Any other does so only for more than 1,000. */
    public ModelAdmin<M> longAction(String label, Consumer<Selection<M>> work) {
        return adding(options.actions, List.of(BulkAction.plain(label, true, work)));
    }

    /** The same, for one that asks for input. */
    public <I extends Record> ModelAdmin<M> longAction(String label, Class<I> input, BiConsumer<Selection<M>, I> work) {
        return adding(options.actions, List.of(BulkAction.asking(label, true, input, work)));
    }

    /** Puts a button for the action with this label on each row, and on the row's page. */
    public ModelAdmin<M> rowButton(String action) {
        return rowButton(action, _ -> true);
    }

    /** The same, on the rows that pass a test. The test only hides the button, so the action must refuse what it may not do. */
    public ModelAdmin<M> rowButton(String action, Predicate<M> shown) {
        options.rowButtons.put(action, shown);
        return this;
    }

    /** Limits the rows that a request can reach, on every page and in every other model's form. No form or import can save a row outside them. */
    public ModelAdmin<M> rows(BiFunction<Request, QuerySet<M>, QuerySet<M>> limit) {
        options.limit = limit;
        return this;
    }

    /** Refuses these to everybody, superusers too. */
    public ModelAdmin<M> deny(Permissions.Action... refused) {
        return adding(options.denied, List.of(refused));
    }

    private <T> ModelAdmin<M> adding(Collection<T> to, List<? extends T> items) {
        to.addAll(items);
        return this;
    }

    /** An embedded record stands for all its parts. */
    private static <M> List<ModelComponent<M>> parts(ModelComponent<M>[] components) {
        return Stream.of(components)
                .<ModelComponent<M>>flatMap(component ->
                        component instanceof Field<M, ?> field ? field.parts().stream() : Stream.of(component))
                .toList();
    }
}
