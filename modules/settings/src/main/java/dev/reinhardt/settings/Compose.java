package dev.reinhardt.settings;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Gathers fragments into one type. For {@code class Shop}, the processor writes the record {@code ShopSettings}, which
 * has an accessor for each fragment and implements their {@code Has...} interfaces.
 */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface Compose {
    Class<? extends Record>[] value();
}
