package dev.reinhardt.admin.view;

import java.util.List;

/**
 * Some rows of one model, among a row's related rows or the results of a search. URLs that do not apply are empty.
 *
 * @param count in words, or empty while it is not known
 * @param url the list of them all
 */
public record RowGroup(String title, String count, List<Link> some, String url, String addUrl) {}
