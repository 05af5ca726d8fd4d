package dev.reinhardt.admin.internal.list;

import dev.reinhardt.admin.internal.form.SingleFields;
import dev.reinhardt.admin.internal.site.AdminContext;
import dev.reinhardt.admin.internal.site.Display;
import dev.reinhardt.admin.internal.site.Facts;
import dev.reinhardt.admin.internal.site.ModelOptions;
import dev.reinhardt.admin.internal.site.Preferences;
import dev.reinhardt.admin.internal.site.Screen;
import dev.reinhardt.admin.internal.transfer.Exporter;
import dev.reinhardt.admin.view.Link;
import dev.reinhardt.admin.view.ListView;
import dev.reinhardt.auth.Permissions;
import dev.reinhardt.core.Escape;
import dev.reinhardt.db.NumberExpr;
import dev.reinhardt.db.TimeField;
import dev.reinhardt.db.internal.Misfits;
import dev.reinhardt.db.model.Money;
import dev.reinhardt.forms.internal.Keys;
import dev.reinhardt.http.Response;
import dev.reinhardt.i18n.I18n;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A page of rows. Its number of queries depends on its columns and filters, and not on its rows. */
public record ListPage<M>(AdminContext context, ModelOptions<M> options) {
    public Response show() {
        var model = options.model;
        var query = new ListQuery<>(context, options);
        var facts = new Facts(context);
        var preferences = Preferences.of(context, model);
        var layout = Layout.of(options, context.request().query(), preferences);
        var paging = Paging.of(query, layout.pageSize(), facts);
        var rows = query.sorted()
                .with(layout.shown().stream()
                        .flatMap(column -> column.loads().stream())
                        .distinct()
                        .toList())
                .offset(paging.offset())
                .limit(paging.size())
                .list();
        var totals = rows.isEmpty() ? List.<String>of() : new Totals<>(query, facts).of(layout.shown());
        var dates = DateTrail.of(query)
                .flatMap(trail -> facts.about(model, trail::links))
                .orElse(List.of());
        var facets = new Facets<>(query, facts);
        var view = new ListView(
                context.url(model, ""),
                query.text(),
                query.sort() == 0 ? "" : Integer.toString(query.sort()),
                facets.controls,
                query.isNarrowed(),
                layout.shown().stream()
                        .map(column -> header(column, layout.available().indexOf(column) + 1, query.sort()))
                        .toList(),
                rows(rows, layout.shown()),
                paging.total(),
                I18n.text(
                        "{first}–{last} of {total}",
                        Map.of(
                                "first",
                                Display.number(paging.offset() + 1),
                                "last",
                                Display.number(paging.offset() + rows.size()),
                                "total",
                                paging.total())),
                paging.page() > 1 ? pageUrl(paging.page() - 1) : "",
                paging.hasNext() ? pageUrl(paging.page() + 1) : "",
                new BulkActions<>(context, options).offered(),
                context.url(model, "action/" + context.query()),
                controls(facets, layout, preferences),
                new ListView.Summary(paging.links(this::pageUrl), dates, totals, facts.later()));
        return screen(paging.count() > Facts.SMALL).render("list", Map.of("view", view));
    }

    private Screen screen(boolean isLong) {
        var model = options.model;
        var screen = new Screen(context, options.plural()).of(model, false);
        Exporter.Format.available()
                .forEach(format -> screen.tool(
                        true,
                        format.title(),
                        isLong
                                ? context.url(model, "export/" + context.query("p", "", "format", format.extension))
                                : context.url(model, "export." + format.extension + context.query("p", ""))));
        boolean adds = context.may(Permissions.Action.ADD, model);
        return screen.tool(
                        adds || context.may(Permissions.Action.CHANGE, model),
                        I18n.text("Import"),
                        context.url(model, "import/"))
                .tool(
                        model.safeguards().deletesSoftly() && context.may(Permissions.Action.DELETE, model),
                        I18n.text("Bin"),
                        context.url(model, "bin/"))
                .tool(adds, I18n.text("Add"), context.url(model, "add/"));
    }

    private String pageUrl(long page) {
        return context.url(options.model, context.query("p", page == 1 ? "" : Long.toString(page)));
    }

    private ListView.Controls controls(Facets<M> facets, Layout<M> layout, Preferences preferences) {
        var kept = new TreeMap<String, List<String>>();
        Stream.of(Layout.COLUMNS, Layout.SIZE)
                .forEach(name -> kept.put(name, context.request().query().all(name)));
        return new ListView.Controls(
                facets.all,
                layout.controls(options),
                kept,
                preferences.views().stream()
                        .map(view -> new Link(view.name(), context.url(options.model, view.query())))
                        .toList(),
                context.url(options.model, "views/" + context.query()));
    }

    private List<ListView.Row> rows(List<M> rows, List<ModelOptions.ListColumn<M>> columns) {
        var model = options.model;
        var markup = new Cells<>(context, options, rows);
        var cells = columns.stream()
                .map(column -> markup.of(column, column.equals(columns.getFirst())))
                .toList();
        var editable = new SingleFields<>(context, options).inList();
        var actions = new BulkActions<>(context, options);
        var query = context.query();
        return rows.stream()
                .map(row -> new ListView.Row(
                        Keys.text(model, row),
                        context.label(model, row),
                        context.url(model, row, "change") + query,
                        cells.stream().map(cell -> cell.apply(row)).toList(),
                        columns.stream()
                                .map(column -> column.field() != null
                                                && editable.contains(column.field())
                                                && Misfits.in(column.field(), row)
                                                        .isEmpty()
                                        ? context.url(model, row, "cell/" + Escape.url(column.name())) + query
                                        : "")
                                .toList(),
                        actions.buttons(row)))
                .toList();
    }

    private ListView.Header header(ModelOptions.ListColumn<M> column, int number, int sort) {
        boolean isAmount = column.expr() instanceof NumberExpr
                || (column.field() != null && column.field().type() == Money.class);
        return new ListView.Header(
                Layout.caption(options, column),
                column.expr() == null
                        ? ""
                        : context.url(
                                options.model,
                                context.query("p", "", "o", Integer.toString(sort == number ? -number : number))),
                sort == number ? "ascending" : sort == -number ? "descending" : "none",
                number == 1 ? "" : isAmount ? "number" : column.expr() instanceof TimeField ? "time" : "");
    }
}
