package dev.reinhardt.admin.view;

import java.util.List;

/**
 * One entry of the history: an item of {@code changes} in {@code admin/home.jte} and {@code admin/history.jte}.
 *
 * @param kind what its model is called
 */
public record ChangeView(String time, String author, String verb, String kind, Link row, List<Difference> differences) {
    /** One field. */
    public record Difference(String field, String from, String to) {}
}
