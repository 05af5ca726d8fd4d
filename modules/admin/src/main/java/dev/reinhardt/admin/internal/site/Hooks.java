package dev.reinhardt.admin.internal.site;

import dev.reinhardt.admin.work.Saving;
import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.db.internal.Misfits;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What happens around each save of the admin, whichever page it comes from. */
public record Hooks<M>(AdminContext context, ModelOptions<M> options) {
    /** Gives the row to write, or throws a {@link ValidationException}. */
    public M before(@Nullable M stored, M given) {
        checkChoices(stored, given);
        M row = given;
        for (var hook : options.beforeSave) {
            var saving = saving(stored, row);
            row = Misfits.refuse(() -> hook.apply(saving));
        }
        return row;
    }

    public void checkChoices(@Nullable M stored, M row) {
        options.dependencies.values().forEach(dependency -> dependency.check(context, stored, row));
    }

    public void after(@Nullable M stored, M saved) {
        options.afterSave.forEach(hook -> Misfits.refuse(() -> {
            hook.accept(saving(stored, saved));
            return true;
        }));
    }

    private Saving<M> saving(@Nullable M stored, M row) {
        return new Saving<>(context.request(), Optional.ofNullable(stored), row);
    }
}
