package dev.reinhardt.db.model;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a record whose components become columns of each model that has it. For {@code Address}, the processor writes {@code AddressFields}, with a typed constant for each. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Embeddable {
    /** The name of the class of constants, where the usual one is taken. */
    String fields() default "";
}
