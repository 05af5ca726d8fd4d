package dev.reinhardt.auth;

import dev.reinhardt.db.ModelType;
import java.util.Locale;

/** The names of permissions: each model has four, such as {@code shop.change_orderline}. Any other name works too. */
public final class Permissions {
    /** What can be done with a model's rows. */
    public enum Action {
        VIEW,
        ADD,
        CHANGE,
        DELETE
    }

    private Permissions() {}

    public static String of(Action action, ModelType<?> model) {
        return of(action, model.toString());
    }

    /** {@code model} is such as {@code shop.OrderLine}. */
    static String of(Action action, String model) {
        return model.replaceFirst("\\.", "." + action + "_").toLowerCase(Locale.ROOT);
    }
}
