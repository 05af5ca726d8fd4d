package dev.reinhardt.core.inject;

import dev.reinhardt.core.App;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Tells the processor which types an {@link App} binds, so that projects which install it can inject them. Generated
 * apps carry it already. On a {@code @Project} class, it lists what the project expects something else to bind.
 */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface Exports {
    Class<?>[] value() default {};

    /** The types that exist only within a request. */
    Class<?>[] perRequest() default {};

    /** The types that are bound under names which only the settings know. */
    Class<?>[] anyName() default {};

    /** Keys in the processor's own notation, which has room for qualifiers and type arguments. */
    String[] keys() default {};

    /** Apps whose exports count as this one's. */
    Class<?>[] apps() default {};
}
