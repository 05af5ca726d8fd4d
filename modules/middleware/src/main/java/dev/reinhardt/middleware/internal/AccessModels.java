package dev.reinhardt.middleware.internal;

import dev.reinhardt.core.Part;
import dev.reinhardt.core.inject.Injector;
import dev.reinhardt.db.ModelType;
import java.util.List;

/** The models that guards read. In a project with live queries they are followed, so that a lost permission ends a stream at once. */
@FunctionalInterface
public interface AccessModels extends Part {
    List<ModelType<?>> in(Injector injector);
}
