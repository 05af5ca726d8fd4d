package dev.reinhardt.admin.view;

/**
 * What a page has left out because it is costly. The admin's script fetches the URL, and replaces each element that has an id and {@code data-later}.
 *
 * @param url the same page with everything, or empty if this is that
 * @param incomplete whether something ran out of time
 */
public record Later(String url, boolean incomplete) {
    /** For a page that has everything. */
    public static final Later NOTHING = new Later("", false);
}
