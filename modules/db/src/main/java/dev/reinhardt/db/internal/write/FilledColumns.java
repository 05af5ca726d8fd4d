package dev.reinhardt.db.internal.write;

import dev.reinhardt.db.Database;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.FieldInfo;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.Row;
import dev.reinhardt.db.internal.Lists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads back what the database has put into the columns that it computes, has a default for, or holds in a type of its own. */
final class FilledColumns {
    private static final int ROWS_IN_A_READ = 500;

    private FilledColumns() {}

    static <M> List<FieldInfo<M, ?>> of(ModelType<M> model, boolean inserting) {
        var filled = new ArrayList<FieldInfo<M, ?>>();
        for (var field : model.infos()) {
            var column = field.column();
            // A native type may round or reword what it is given.
            boolean reworded = column.nativeForm() != null
                    && !column.nativeForm().type().matches("(?is)(varchar|(tiny|medium|long)?text)\\b(?!.*\\[).*")
                    && !column.isKey()
                    && field.target() == null
                    && model.type() != Row.class;
            if (!model.isKeyless()
                    && (reworded || column.computedSql() != null || (inserting && column.defaultSql() != null))) {
                filled.add(field);
            }
        }
        return filled;
    }

    /** Needs the transaction that wrote the rows. */
    static <M> void read(Database db, ModelType<M> model, List<FieldInfo<M, ?>> fields, List<RowDraft<M>> drafts) {
        for (var some : fields.isEmpty() ? List.<List<RowDraft<M>>>of() : Lists.chunks(drafts, ROWS_IN_A_READ)) {
            read(db, model.key(), fields, some);
        }
    }

    private static <M, K> void read(
            Database db, Field<M, K> key, List<FieldInfo<M, ?>> fields, List<RowDraft<M>> drafts) {
        var model = key.model();
        var keys = drafts.stream().map(draft -> key.type().cast(draft.key())).toList();
        var stored = new HashMap<@Nullable K, M>();
        model.safeguards()
                .everyRow(db)
                .filter(key.expr().in(keys))
                .unordered()
                .list()
                .forEach(row -> stored.put(key.get(row), row));
        for (int i = 0; i < drafts.size(); i++) {
            var draft = drafts.get(i);
            var row = stored.get(keys.get(i));
            if (row != null) {
                fields.forEach(field -> draft.filled(field, field.get(row)));
            }
        }
    }
}
