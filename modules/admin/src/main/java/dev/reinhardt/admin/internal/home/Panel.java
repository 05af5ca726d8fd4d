package dev.reinhardt.admin.internal.home;

import dev.reinhardt.admin.internal.site.AdminContext;
import dev.reinhardt.admin.work.Point;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.Projection;
import dev.reinhardt.db.QuerySet;
import java.util.List;
import java.util.function.Function;

/** Something that a project has put on the home page. */
public sealed interface Panel {
    String title();

    ModelType<?> model();

    record Figure<M>(String title, ModelType<M> model, Function<QuerySet<M>, ?> value) implements Panel {
        String read(AdminContext context) {
            return Charts.words(value.apply(context.visible(model)));
        }
    }

    record Chart<M>(
            String title, ModelType<M> model, Function<QuerySet<M>, Projection<M, Point>> points, boolean isLine)
            implements Panel {
        private static final int MAX_BARS = 30;
        private static final int MAX_POINTS = 400;

        List<Point> read(AdminContext context) {
            return points.apply(context.visible(model))
                    .limit(isLine ? MAX_POINTS : MAX_BARS)
                    .list();
        }
    }
}
