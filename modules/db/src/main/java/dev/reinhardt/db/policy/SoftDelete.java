package dev.reinhardt.db.policy;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Has {@code delete} mark a model's rows in the column {@code deleted_at}, where they stay until they are restored or purged. Queries
 * and unique indexes leave marked rows out. The model needs no component for the column.
 */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface SoftDelete {}
