package dev.reinhardt.admin.view;

import dev.reinhardt.forms.FormField;
import dev.reinhardt.templates.Template;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * The parameter {@code view} of {@code admin/list.jte}. URLs that do not apply are empty.
 *
 * @param filters as plain controls. {@link Controls#facets} has the same with several values and counts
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
        String actionUrl,
        Controls controls,
        Summary summary) {

    /** With neither controls nor a summary. */
    public ListView(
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
        this(
                url,
                search,
                order,
                filters,
                narrowed,
                headers,
                rows,
                total,
                range,
                previousUrl,
                nextUrl,
                actions,
                actionUrl,
                new Controls(List.of(), List.of(), Map.of(), List.of(), ""),
                new Summary(List.of(), List.of(), List.of(), Later.NOTHING));
    }

    /** {@code sort} is a value of {@code aria-sort}, and {@code kind} the class of its cells. */
    public record Header(String label, String url, String sort, String kind) {}

    /**
     * One row.
     *
     * @param editUrls for each cell, the page that edits it
     * @param buttons each is posted to the list's {@code actionUrl} as {@code row_action}
     */
    public record Row(
            String key,
            String label,
            String url,
            List<Template> cells,
            List<String> editUrls,
            List<FormField.Choice> buttons) {
        /** With no cell to edit, and no button. */
        public Row(String key, String label, String url, List<Template> cells) {
            this(key, label, url, cells, Collections.nCopies(cells.size(), ""), List.of());
        }
    }

    /** One filter. {@code chosen} says in words what it is set to, and is empty if it is not set. */
    public record Facet(String id, String label, String chosen, List<FormField> fields) {}

    /**
     * What shapes the list.
     *
     * @param layout the choice of columns and of the page's size, to post to {@code viewsUrl}
     * @param kept what the form of the search must send back
     * @param views those that the account has saved
     */
    public record Controls(
            List<Facet> facets,
            List<FormField> layout,
            Map<String, List<String>> kept,
            List<Link> views,
            String viewsUrl) {}

    /**
     * What is known of all the results.
     *
     * @param pages their numbers. The current one has no URL, and a gap has the text {@code …}
     * @param dates the way back up, and then the years, months or days that have rows
     * @param totals one for each column, or none at all
     */
    public record Summary(List<Link> pages, List<Link> dates, List<String> totals, Later later) {}
}
