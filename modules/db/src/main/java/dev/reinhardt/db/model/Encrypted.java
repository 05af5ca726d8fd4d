package dev.reinhardt.db.model;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** A text that the database and its dumps hold only encrypted, with the first of the {@code encryption_keys}. No query can compare or sort it. */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.RECORD_COMPONENT)
public @interface Encrypted {}
