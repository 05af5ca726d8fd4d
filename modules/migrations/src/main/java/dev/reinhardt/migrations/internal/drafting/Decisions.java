package dev.reinhardt.migrations.internal.drafting;

import dev.reinhardt.db.internal.sql.Values;
import dev.reinhardt.db.schema.SqlType;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What the models cannot say, and a person must. Columns are named {@code table.column}. */
public interface Decisions {
    /** Which of the new names, if any, is the old one renamed. For a column, they are without their table. */
    Optional<String> renamed(String old, List<String> candidates);

    /** Returns if the loss is wanted. */
    void confirmLoss(String name, String loss);

    /** The value for existing rows of a column that now needs one. */
    String fill(String name, SqlType type);

    /** Whether every row has a value already, in a column that now needs one. */
    default boolean isFilled(String name) {
        return false;
    }

    /** Returns if every row has a value in a column that now needs one, where no single value could be given to those that lack it. */
    default void requireFilled(String name) {}

    /** The constant for existing rows of an enum's column that now needs one. */
    default String constant(String name, List<String> constants) {
        return constants.getFirst();
    }

    /** The constants of a column that are said to be gone, without having been asked about, each with its new name or an empty one. */
    default Map<String, String> namedUnder(String column) {
        return Map.of();
    }

    /** The model that a table has by its name alone, such as {@code shop.OrderLine} for {@code shop_order_line}; empty if that cannot be told. */
    default String usualModel(String table) {
        return "";
    }

    /** Asks nothing: for finding out whether anything has changed. */
    Decisions ASSUMED = new Decisions() {
        @Override
        public Optional<String> renamed(String old, List<String> candidates) {
            return Optional.empty();
        }

        @Override
        public void confirmLoss(String name, String loss) {}

        @Override
        public String fill(String name, SqlType type) {
            return Values.zero(type);
        }
    };
}
