package dev.reinhardt.admin.view;

import dev.reinhardt.templates.Template;
import java.util.List;

/** The parameter {@code view} of {@code admin/dashboard.jte}, which stands at the top of the home page. */
public record Dashboard(List<Figure> figures, List<Chart> charts, List<Link> jobs, Later later) {
    /** A number, in words. */
    public record Figure(String title, String value) {}

    /** {@code picture} is its SVG, and {@code values} the same in words. */
    public record Chart(String title, Template picture, List<Figure> values) {}
}
