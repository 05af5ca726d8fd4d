package dev.reinhardt.db;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Conversions;
import dev.reinhardt.core.internal.Names;
import dev.reinhardt.core.internal.RecordShape;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A record that the values of a projection are put into. */
record RecordTarget<R>(Class<R> type) {
    <M> List<Expr<M, ?>> fieldsOf(ModelType<M> model) {
        var names = model.fields().stream().map(Field::name).toList();
        return members().stream()
                .<Expr<M, ?>>map(member -> model.field(member.name())
                        .orElseThrow(() -> new ConfigurationException(
                                "%s has no field for %s.%s. Rename the component, or pass the values to select.%s"
                                        .formatted(
                                                model.name(),
                                                type.getSimpleName(),
                                                member.name(),
                                                Names.didYouMean(member.name(), names))))
                        .expr())
                .toList();
    }

    void check(List<? extends Expr<?, ?>> values) {
        var members = members();
        if (members.size() != values.size()) {
            throw new ConfigurationException("%s has %d components, and %d values are selected."
                    .formatted(type.getSimpleName(), members.size(), values.size()));
        }
        for (int i = 0; i < members.size(); i++) {
            var declared = members.get(i).type();
            var wanted = Conversions.box((declared.isOptional() ? declared.element() : declared).raw());
            var value = values.get(i);
            if (!wanted.isAssignableFrom(Conversions.box(value.javaType()))) {
                throw new ConfigurationException("%s.%s is a %s, but value %d (%s) is a %s. Change one of them."
                        .formatted(
                                type.getSimpleName(),
                                members.get(i).name(),
                                wanted.getSimpleName(),
                                i + 1,
                                value.node().describe(),
                                value.javaType().getSimpleName()));
            }
        }
    }

    R create(List<@Nullable Object> read) {
        var members = members();
        var values = new @Nullable Object[members.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = component(members.get(i), read.get(i));
        }
        return RecordShape.of(type).create(values);
    }

    @Nullable
    Object component(RecordShape.Member member, @Nullable Object value) {
        if (member.type().isOptional()) {
            return Optional.ofNullable(value);
        }
        if (value == null && !member.type().isNullable()) {
            throw new DatabaseException(
                    "%s.%s is NULL in a row. Mark it @Nullable, or use COALESCE or orElse."
                            .formatted(type.getSimpleName(), member.name()),
                    null);
        }
        return value;
    }

    private List<RecordShape.Member> members() {
        return RecordShape.of(type).members();
    }
}
