package dev.reinhardt.admin.view;

import dev.reinhardt.forms.FormField;
import java.util.List;

/**
 * The parameter {@code view} of {@code admin/import.jte}.
 *
 * @param token names the file that was sent; empty before there is one
 * @param questions how the file is to be read
 * @param confirmation to post as {@code confirm}; empty unless the file can be imported as it is
 */
public record ImportView(
        String columns,
        String token,
        List<String> alerts,
        List<String> notes,
        List<FormField> questions,
        String summary,
        List<String> headers,
        List<Row> rows,
        String confirmation) {
    /** One row of the file, by its line. */
    public record Row(long line, String outcome, List<String> cells, List<String> errors) {}
}
