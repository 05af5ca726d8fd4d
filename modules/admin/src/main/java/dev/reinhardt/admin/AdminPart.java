package dev.reinhardt.admin;

import dev.reinhardt.core.Part;

/** Registers models and pages with the admin. A top-level class of a project that implements it is found by itself. */
@FunctionalInterface
public interface AdminPart extends Part {
    void addTo(Admin admin);
}
