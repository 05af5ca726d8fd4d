package dev.reinhardt.forms;

import static java.util.stream.Collectors.joining;

import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.db.ListField;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A list column as a control: boxes to tick for an enum, and otherwise a text with an item on each line. */
record ListControl<E>(ListField<?, E> field) {
    boolean hasChoices() {
        return field.itemType().isEnum();
    }

    Widget widget() {
        return hasChoices() ? Widgets.CHECKBOXES : Widgets.TEXTAREA;
    }

    List<String> texts(List<?> items) {
        var texts = items.stream().map(ListControl::text).toList();
        return hasChoices() ? texts : List.of(String.join("\n", texts));
    }

    private static String text(Object item) {
        return item instanceof Enum<?> constant
                ? constant.name()
                : item instanceof BigDecimal number ? number.toPlainString() : item.toString();
    }

    /** Boxes cannot tell an order, or that an item is there twice. */
    String meaning(String typed) {
        return (hasChoices() ? lines(typed).distinct().sorted() : lines(typed)).collect(joining("\n"));
    }

    List<E> read(String typed) {
        var items = new ArrayList<E>();
        for (var line : lines(typed).toList()) {
            try {
                items.add(field.parseItem(line));
            } catch (ValidationException e) {
                throw new ValidationException(e.fieldErrors().stream()
                        .map(error -> error.under("[" + items.size() + "]"))
                        .toList());
            }
        }
        return items;
    }

    private static Stream<String> lines(String typed) {
        return typed.lines().filter(line -> !line.isBlank());
    }
}
