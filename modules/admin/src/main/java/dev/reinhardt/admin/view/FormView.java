package dev.reinhardt.admin.view;

import dev.reinhardt.forms.FormField;
import dev.reinhardt.templates.Template;
import java.util.List;
import java.util.Optional;

/** The parameter {@code view} of {@code admin/form.jte}. */
public record FormView(
        String action,
        boolean editable,
        List<String> alerts,
        Row row,
        List<Inline> inlines,
        String deleteUrl,
        Surroundings around) {

    /** With nothing around the form. */
    public FormView(
            String action, boolean editable, List<String> alerts, Row row, List<Inline> inlines, String deleteUrl) {
        this(action, editable, alerts, row, inlines, deleteUrl, Surroundings.NONE);
    }

    /**
     * What else a row's page has. URLs that do not apply are empty.
     *
     * @param buttons each is posted to {@code actionUrl} as {@code row_action}
     * @param related the rows of other models that refer to this one
     */
    public record Surroundings(
            boolean tabs,
            String previousUrl,
            String nextUrl,
            List<FormField.Choice> buttons,
            String actionUrl,
            List<RowGroup> related,
            Later later) {
        /** For a form that stands alone. */
        public static final Surroundings NONE =
                new Surroundings(false, "", "", List.of(), "", List.of(), Later.NOTHING);
    }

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
     * @param firstPosition what the first row is numbered, if moved rows have equal positions
     * @param nextPosition that of a row which is added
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
            String nextUrl,
            int firstPosition,
            long nextPosition) {
        /** For rows that cannot be moved. */
        public Inline(
                String name,
                String title,
                String singular,
                List<Row> rows,
                Optional<Row> blank,
                int maxRows,
                String note,
                String previousUrl,
                String nextUrl) {
            this(name, title, singular, rows, blank, maxRows, note, previousUrl, nextUrl, 1, 1);
        }
    }
}
