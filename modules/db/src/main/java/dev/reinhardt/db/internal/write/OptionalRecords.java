package dev.reinhardt.db.internal.write;

import dev.reinhardt.db.EmbeddedField;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.FieldInfo;
import dev.reinhardt.db.ListField;
import dev.reinhardt.db.RefField;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What follows for an optional embedded record from the parts that a client sent. An empty control means null, so emptying every control
 * removes the record. If any part is left, an empty text is just that, a part that is new takes its default, and any other is missing.
 */
final class OptionalRecords<M> {
    /** What the client sent, with what follows from it. */
    final Map<Field<M, ?>, @Nullable Object> values;

    final Set<Field<M, ?>> missing = new HashSet<>();
    private final RowEdit<M> edit;

    OptionalRecords(RowEdit<M> edit) {
        this.edit = edit;
        this.values = edit.model.groups().isEmpty() ? edit.sent : new HashMap<>(edit.sent);
        for (var record : edit.model.groups()) {
            if (record instanceof EmbeddedField
                    && FieldInfo.of(record).isOptional()
                    && record.parts().stream().anyMatch(part -> edit.sent.containsKey(part) || edit.isUploaded(part))) {
                complete(record);
            }
        }
    }

    private void complete(Field<M, ?> record) {
        var parts = record.parts();
        if (parts.stream().allMatch(this::isEmpty)) {
            parts.stream().filter(part -> valueOf(part) != null).forEach(part -> values.put(part, null));
            return;
        }
        boolean isNew = edit.before == null || record.get(edit.before) == null;
        for (var part : parts) {
            var info = FieldInfo.of(part);
            if (valueOf(part) != null || !FieldInfo.of(record).requires(info)) {
                continue;
            }
            if (isNew && info.declaredDefault().isPresent()) {
                values.put(part, info.declaredDefault().get());
            } else if (part instanceof ListField || (part.type() == String.class && !(part instanceof RefField))) {
                values.put(part, part instanceof ListField ? List.of() : "");
            } else {
                missing.add(part);
            }
        }
    }

    /** An empty text or list that a client sends on purpose is a value. */
    private boolean isEmpty(Field<M, ?> part) {
        var value = valueOf(part);
        return value == null || (!edit.sent.containsKey(part) && (value.equals("") || value.equals(List.of())));
    }

    private @Nullable Object valueOf(Field<M, ?> part) {
        if (edit.isUploaded(part)) {
            return RowEdit.PENDING;
        }
        if (edit.serverSet.containsKey(part)) {
            return edit.serverSet.get(part);
        }
        return values.containsKey(part) || edit.before == null ? values.get(part) : part.get(edit.before);
    }
}
