package dev.reinhardt.db.policy;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks the component that says whose row it is. Where the viewer's {@link Policy} allows it just one value, a new row gets that value
 * by itself, and forms leave the field out. The generated {@code of} methods do not ask for it.
 */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.RECORD_COMPONENT)
public @interface Tenant {}
