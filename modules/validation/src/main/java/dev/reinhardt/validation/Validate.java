package dev.reinhardt.validation;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Holds a component to rules of your own. Each class needs a constructor without parameters, and never sees null. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Validate {
    Class<? extends Validator<?>>[] value();
}
