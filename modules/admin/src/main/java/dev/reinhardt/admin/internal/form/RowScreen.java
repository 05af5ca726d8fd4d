package dev.reinhardt.admin.internal.form;

import dev.reinhardt.admin.internal.list.BulkActions;
import dev.reinhardt.admin.internal.list.Neighbours;
import dev.reinhardt.admin.internal.site.AdminContext;
import dev.reinhardt.admin.internal.site.Facts;
import dev.reinhardt.admin.internal.site.ModelOptions;
import dev.reinhardt.admin.internal.site.Screen;
import dev.reinhardt.admin.view.FormView;
import dev.reinhardt.auth.Permissions;
import dev.reinhardt.forms.internal.Keys;
import dev.reinhardt.i18n.I18n;

/** What stands around the form of a stored row: its tools, its buttons, its neighbours and its related rows. */
record RowScreen<M>(AdminContext context, ModelOptions<M> options, M row, boolean viewing) {
    Screen screen() {
        var model = options.model;
        return new Screen(context, context.label(model, row))
                .of(model, true)
                .tool(viewing && context.may(Permissions.Action.CHANGE, model), I18n.text("Edit"), url("change"))
                .tool(!viewing && context.may(Permissions.Action.CHANGE, model), I18n.text("View"), url("view"))
                .tool(
                        context.may(Permissions.Action.ADD, model),
                        I18n.text("Duplicate"),
                        context.url(model, "add/" + context.query(AdminContext.COPY, Keys.text(model, row))))
                .tool(true, I18n.text("History"), url("history"));
    }

    FormView.Surroundings surroundings() {
        var facts = new Facts(context);
        var neighbours = facts.about(
                        options.model, () -> Neighbours.of(context, options, row, viewing ? "view" : "change"))
                .orElse(Neighbours.NONE);
        var related = new RelatedRows<>(context, options.model, row, facts).groups();

        return new FormView.Surroundings(
                options.tabs,
                neighbours.previousUrl(),
                neighbours.nextUrl(),
                new BulkActions<>(context, options).buttons(row),
                context.url(options.model, "action/" + context.query()),
                related,
                facts.later());
    }

    private String url(String page) {
        return context.url(options.model, row, page) + context.query();
    }
}
