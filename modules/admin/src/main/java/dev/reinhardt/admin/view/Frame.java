package dev.reinhardt.admin.view;

import dev.reinhardt.middleware.session.Message;
import java.util.List;

/**
 * What surrounds every page: the parameter {@code frame} of {@code admin/layout.jte}.
 *
 * @param user empty on the login page
 * @param trail the links that lead to this page
 * @param tools the buttons beside the title
 * @param logoUrl empty if there is no logo
 * @param theme {@code light}, {@code dark} or {@code system}
 */
public record Frame(
        String site,
        String title,
        String root,
        String user,
        String passwordUrl,
        List<Menu> menus,
        List<Link> trail,
        List<Link> tools,
        List<Message> messages,
        String styleUrl,
        String scriptUrl,
        String logoUrl,
        String theme) {

    /** With no logo, in the system's theme. */
    public Frame(
            String site,
            String title,
            String root,
            String user,
            String passwordUrl,
            List<Menu> menus,
            List<Link> trail,
            List<Link> tools,
            List<Message> messages,
            String styleUrl,
            String scriptUrl) {
        this(site, title, root, user, passwordUrl, menus, trail, tools, messages, styleUrl, scriptUrl, "", "system");
    }

    /** The models of one app, or other pages. */
    public record Menu(String title, List<Entry> entries) {}

    /** A URL that the account may not open is empty. */
    public record Entry(String text, String url, String addUrl, boolean current) {}
}
