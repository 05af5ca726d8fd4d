package dev.reinhardt.admin.view;

import java.util.List;
import java.util.Map;

/**
 * The parameter {@code view} of {@code admin/delete.jte}.
 *
 * @param obstacles while there are any, nothing can be deleted
 * @param hidden names and values to post back
 */
public record DeleteView(
        List<Rows> deleted,
        List<Rows> cleared,
        List<Rows> obstacles,
        List<Map.Entry<String, String>> hidden,
        String backUrl) {
    /** Rows of one model, with the first few that the account may see. */
    public record Rows(String title, String count, String reason, List<Link> some, boolean more) {}
}
