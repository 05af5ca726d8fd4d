package dev.reinhardt.admin.view;

import dev.reinhardt.templates.Template;
import java.util.List;
import java.util.Optional;

/** The parameter {@code view} of {@code admin/form.jte}. */
public record FormView(
        String action, boolean editable, List<String> alerts, Row row, List<Inline> inlines, String deleteUrl) {
    /**
     * The controls of one row.
     *
     * @param hidden must be posted back
     * @param deleteName the name of its box for deleting, or empty
     */
    public record Row(
            String label,
            List<String> errors,
            Template hidden,
            List<Group> groups,
            String deleteName,
            boolean deleting) {}

    /** Fields under a title, which may be empty. */
    public record Group(String title, List<Template> fields) {}

    /**
     * The children of one model.
     *
     * @param blank a row to copy, with {@code __n__} for its number; absent if none may be added
     * @param note says which rows are shown, or is empty if all are
     */
    public record Inline(
            String name,
            String title,
            String singular,
            List<Row> rows,
            Optional<Row> blank,
            int maxRows,
            String note,
            String previousUrl,
            String nextUrl) {}
}
