package dev.reinhardt.rest;

import dev.reinhardt.auth.Account;
import dev.reinhardt.auth.Auth;
import dev.reinhardt.auth.Permissions;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.RefField;
import dev.reinhardt.db.Referable;
import dev.reinhardt.http.Request;
import org.jspecify.annotations.Nullable;

/** Says who may take an action of a view set. The built-in ones need {@code AuthApp}, apart from {@link #anyone}. */
@FunctionalInterface
public interface Permission<M> {
    /** With a null row, whether the action may be tried at all; it is then asked again with the row, if the action has one. */
    boolean allows(Request request, String action, @Nullable M row);

    default Permission<M> and(Permission<M> other) {
        Permission<M> both =
                (request, action, row) -> allows(request, action, row) && other.allows(request, action, row);
        return this instanceof ForAccounts || other instanceof ForAccounts ? new ForAccounts<>(both) : both;
    }

    default Permission<M> or(Permission<M> other) {
        Permission<M> either =
                (request, action, row) -> allows(request, action, row) || other.allows(request, action, row);
        return this instanceof ForAccounts && other instanceof ForAccounts ? new ForAccounts<>(either) : either;
    }

    static <M> Permission<M> anyone() {
        return (_, _, _) -> true;
    }

    static <M> Permission<M> loggedIn() {
        return new ForAccounts<>((request, _, _) -> Auth.of(request).account().isPresent());
    }

    static <M> Permission<M> staff() {
        return new ForAccounts<>((request, _, _) ->
                Auth.of(request).account().filter(Account::staff).isPresent());
    }

    /** The account that the row refers to. It does not shorten lists: for that, see {@link ViewSet#rows}. */
    static <M> Permission<M> owner(RefField<M, ? extends Account, ?> owner) {
        return new ForAccounts<>((request, _, row) -> Auth.of(request)
                .account()
                .filter(account -> row == null || (account instanceof Referable<?> user && owner.leadsTo(row, user)))
                .isPresent());
    }

    /** The model's own permission for the action: view, add, delete, or for any other write, change. */
    static <M> Permission<M> byModel(ModelType<M> model) {
        return new ForAccounts<>((request, action, _) -> {
            var write = switch (action) {
                case ViewSet.CREATE -> Permissions.Action.ADD;
                case ViewSet.DELETE -> Permissions.Action.DELETE;
                default -> Permissions.Action.CHANGE;
            };
            return Auth.of(request).has(Permissions.of(request.isSafe() ? Permissions.Action.VIEW : write, model));
        });
    }
}
