package dev.reinhardt.rest;

import dev.reinhardt.http.Request;
import org.jspecify.annotations.Nullable;

/** A permission that no visitor has. Its routes can then be known to need a login before any request comes. */
record ForAccounts<M>(Permission<M> test) implements Permission<M> {
    @Override
    public boolean allows(Request request, String action, @Nullable M row) {
        return test.allows(request, action, row);
    }
}
