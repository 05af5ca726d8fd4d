package dev.reinhardt.admin.internal.home;

import dev.reinhardt.admin.internal.history.History;
import dev.reinhardt.admin.internal.job.JobPage;
import dev.reinhardt.admin.internal.site.AdminContext;
import dev.reinhardt.admin.internal.site.Facts;
import dev.reinhardt.admin.internal.site.Screen;
import dev.reinhardt.admin.view.Dashboard;
import dev.reinhardt.admin.work.Point;
import dev.reinhardt.auth.Permissions;
import dev.reinhardt.core.Html;
import dev.reinhardt.http.Response;
import dev.reinhardt.i18n.I18n;
import dev.reinhardt.templates.Template;
import dev.reinhardt.templates.TemplateCatalog;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The first page: a project's figures and charts, the models, and what has happened lately. */
public record HomePage(AdminContext context) {
    private static final String PENDING = "…";

    public Response show() {
        var facts = new Facts(context);
        var figures = new ArrayList<Dashboard.Figure>();
        var charts = new ArrayList<Dashboard.Chart>();
        for (var panel : context.admin().panels) {
            if (context.may(Permissions.Action.VIEW, panel.model())
                    && panel.model().safeguards().canBeRead()) {
                var title = I18n.text(panel.title());
                switch (panel) {
                    case Panel.Figure<?> figure ->
                        figures.add(new Dashboard.Figure(
                                title,
                                facts.about(panel.model(), () -> figure.read(context))
                                        .orElse(PENDING)));
                    case Panel.Chart<?> chart ->
                        charts.add(facts.about(panel.model(), () -> chart.read(context))
                                .map(points -> drawn(title, chart.isLine(), points))
                                .orElseGet(
                                        () -> new Dashboard.Chart(title, Template.of(Html.text(PENDING)), List.of())));
                }
            }
        }
        var templates = context.get(TemplateCatalog.class);
        var top = templates.get(
                "admin/dashboard.jte",
                Map.of("view", new Dashboard(figures, charts, new JobPage(context).recent(), facts.later())));
        var rest = templates.get(
                "admin/home.jte", Map.of("menus", Screen.menus(context), "changes", new History(context).recent()));
        return new Screen(context, I18n.text("Home")).render(Template.of(() -> top.render() + rest.render()));
    }

    private static Dashboard.Chart drawn(String title, boolean isLine, List<Point> points) {
        var picture = points.isEmpty()
                ? Html.text(I18n.text("There is nothing here yet."))
                : Html.trusted(isLine ? Charts.line(title, points) : Charts.bars(title, points));
        return new Dashboard.Chart(
                title,
                Template.of(picture),
                points.stream()
                        .map(point -> new Dashboard.Figure(Charts.label(point), Charts.words(point.value())))
                        .toList());
    }
}
