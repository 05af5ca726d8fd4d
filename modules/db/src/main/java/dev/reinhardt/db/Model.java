package dev.reinhardt.db;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a record as a table. For {@code Question}, the processor writes {@code Questions}, with a typed constant for each component, and {@code QuestionModel}, which the record may implement. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Model {
    /** The label that its migrations go by, such as {@code polls}. */
    String app();

    /** By default the app and the record's name, such as {@code polls_question}. */
    String table() default "";

    /** The name of the class of constants, where the English plural of the record's name will not do. */
    String plural() default "";

    /** The PostgreSQL schema that has the table. On the other databases, it and a dot start the table's name. */
    String schema() default "";

    /** The order of its rows in a query that names none: components, each with a minus to descend. The key breaks ties. */
    String[] orderBy() default {};

    /** Whether migrations create and change its table. */
    boolean managed() default true;

    /** Whether its rows can only be read, as those of a view. Migrations then leave it alone, and so do dumps. */
    boolean readOnly() default false;

    /**
     * Whether another program made its table, as {@code inspectdb} says of each. The limits on names, digits and indexed texts then do
     * not apply, a reference may lead to no row, and a saved row is read back where the database may have changed it.
     */
    boolean adopted() default false;
}
