package dev.reinhardt.auth;

import java.util.Set;

/** Someone who can log in. {@link User} is the usual one; a model of your own implements this, and is named in a {@link AccountModel}. */
public interface Account {
    String username();

    String passwordHash();

    /** Where password resets go; empty for nowhere. */
    default String email() {
        return "";
    }

    /** An account that is not active cannot log in, and its sessions and tokens stop working. */
    boolean active();

    /** Whether it may enter the admin site. */
    default boolean staff() {
        return false;
    }

    /** Whether it has every permission. */
    default boolean superuser() {
        return false;
    }

    /** Those that it has apart from its groups'. */
    default Set<String> permissions() {
        return Set.of();
    }
}
