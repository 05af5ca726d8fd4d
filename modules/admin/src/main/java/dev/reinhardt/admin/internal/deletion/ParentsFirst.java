package dev.reinhardt.admin.internal.deletion;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import dev.reinhardt.admin.internal.form.Choices;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.RefField;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Orders the rows of a model that refers to itself, so that each comes after those that it refers to. Rows in a circle come last. */
final class ParentsFirst {
    private ParentsFirst() {}

    @SuppressWarnings("unchecked") // Their target is the model itself.
    static <M> List<RefField<M, M, ?>> selfReferences(ModelType<M> model) {
        return model.fields().stream()
                .filter(field -> Choices.target(field).equals(Optional.of(model)))
                .<RefField<M, M, ?>>map(field -> (RefField<M, M, ?>) field)
                .toList();
    }

    static <T> List<T> sort(List<T> items, Function<T, @Nullable Object> key, Function<T, List<?>> parents) {
        var keys = items.stream().map(key).collect(toSet());
        var children = new HashMap<Object, List<Integer>>();
        var waiting = new int[items.size()];
        var order = new ArrayList<Integer>();
        for (int i = 0; i < items.size(); i++) {
            for (var parent : parents.apply(items.get(i))) {
                if (keys.contains(parent) && !parent.equals(key.apply(items.get(i)))) {
                    children.computeIfAbsent(parent, _ -> new ArrayList<>()).add(i);
                    waiting[i]++;
                }
            }
            if (waiting[i] == 0) {
                order.add(i);
            }
        }
        for (int done = 0; done < order.size(); done++) {
            for (int child :
                    requireNonNullElse(children.remove(key.apply(items.get(order.get(done)))), List.<Integer>of())) {
                waiting[child]--;
                if (waiting[child] == 0) {
                    order.add(child);
                }
            }
        }
        return Stream.concat(
                        order.stream(),
                        IntStream.range(0, items.size())
                                .filter(i -> waiting[i] > 0)
                                .boxed())
                .map(items::get)
                .toList();
    }
}
