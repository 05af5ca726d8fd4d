package dev.reinhardt.admin.view;

import dev.reinhardt.forms.FormField;
import dev.reinhardt.templates.Template;
import java.util.List;

/**
 * The parameter {@code view} of {@code admin/list.jte}. URLs that do not apply are empty.
 *
 * @param total how many rows match, in words
 */
public record ListView(
        String url,
        String search,
        String order,
        List<FormField> filters,
        boolean narrowed,
        List<Header> headers,
        List<Row> rows,
        String total,
        String range,
        String previousUrl,
        String nextUrl,
        List<FormField.Choice> actions,
        String actionUrl) {
    /** {@code sort} is a value of {@code aria-sort}, and {@code kind} the class of its cells. */
    public record Header(String label, String url, String sort, String kind) {}

    /** One row. */
    public record Row(String key, String label, String url, List<Template> cells) {}
}
