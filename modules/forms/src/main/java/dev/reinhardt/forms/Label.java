package dev.reinhardt.forms;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** What a form calls a component, or an enum's constant. By default it is the name in words. Both texts are translated. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.RECORD_COMPONENT, ElementType.FIELD})
public @interface Label {
    String value();

    /** A hint that is shown with the control. */
    String help() default "";
}
