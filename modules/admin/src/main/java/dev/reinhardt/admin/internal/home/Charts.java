package dev.reinhardt.admin.internal.home;

import dev.reinhardt.admin.internal.site.Display;
import dev.reinhardt.admin.work.Point;
import dev.reinhardt.core.Escape;
import dev.reinhardt.forms.internal.Captions;
import dev.reinhardt.forms.internal.Markup;
import dev.reinhardt.i18n.I18n;
import dev.reinhardt.i18n.Localization;
import java.math.BigDecimal;
import java.math.MathContext;
import java.text.NumberFormat;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Draws points as SVG. Places are given as shares of the width, so a chart fills any card and its text keeps its size. It has no inline style,
 * which the admin's policy would refuse.
 */
final class Charts {
    private static final int BAR_ROW = 44;
    private static final int TOP = 20;
    private static final int PLOT = 170;

    /** The values that an axis spans, which include 0. */
    private record Scale(double low, double high) {
        static Scale of(List<Point> points) {
            var values = points.stream().mapToDouble(Charts::number).summaryStatistics();
            double low = Math.min(0, values.getMin());
            double high = Math.max(0, values.getMax());
            return new Scale(low, high > low ? high : low + 1);
        }

        /** A round step that gives about four lines. */
        double step() {
            double rough = (high - low) / 4;
            double power = Math.pow(10, Math.floor(Math.log10(rough)));
            return DoubleStream.of(1, 2, 5)
                    .map(factor -> factor * power)
                    .filter(step -> step >= rough)
                    .findFirst()
                    .orElse(10 * power);
        }

        double share(double value) {
            return (value - low) / (high - low);
        }
    }

    private Charts() {}

    static String words(@Nullable Object value) {
        return switch (value) {
            case Optional<?> optional -> words(optional.orElse(null));
            case Number number -> Display.amount(number);
            case null, default -> Display.value(value);
        };
    }

    static String label(Point point) {
        return point.label() instanceof YearMonth month ? I18n.format(month) : Display.value(point.label());
    }

    static String bars(String title, List<Point> points) {
        var scale = Scale.of(points);
        var out = new StringBuilder();
        for (int i = 0; i < points.size(); i++) {
            var point = points.get(i);
            int top = i * BAR_ROW;
            double value = number(point);
            out.append(text("0", top + 16, "start", Captions.shortened(label(point), 32)))
                    .append(text("100%", top + 16, "end", words(point.value())))
                    .append(shape("<rect class='track' y='%d' width='100%%' height='10' rx='3'/>", top + 23))
                    .append(shape(
                            "<rect class='bar' x='%.2f%%' y='%d' width='%.2f%%' height='10' rx='3'/>",
                            100 * scale.share(Math.min(0, value)),
                            top + 23,
                            100 * Math.abs(scale.share(value) - scale.share(0))));
        }
        return svg(title, points.size() * BAR_ROW, out);
    }

    static String line(String title, List<Point> points) {
        var exact = Scale.of(points);
        double step = exact.step();
        var scale = new Scale(Math.floor(exact.low / step) * step, Math.ceil(exact.high / step) * step);
        DoubleUnaryOperator y = value -> TOP + PLOT * (1 - scale.share(value));
        IntToDoubleFunction x = i -> points.size() == 1 ? 55 : 12 + 86.0 * i / (points.size() - 1);
        var out = new StringBuilder();
        for (long line = Math.round(scale.low / step); line <= Math.round(scale.high / step); line++) {
            var value = BigDecimal.valueOf(line * step).round(new MathContext(6));
            double at = y.applyAsDouble(value.doubleValue());
            out.append(shape("<line class='grid' x1='0' x2='100%%' y1='%1$.1f' y2='%1$.1f'/>", at))
                    .append(text("0", (int) at - 5, "start", compact(value)));
        }
        for (int i = 0; i < points.size(); i++) {
            var point = points.get(i);
            if (i > 0) {
                out.append(shape(
                        "<line class='stroke' x1='%.2f%%' y1='%.1f' x2='%.2f%%' y2='%.1f'/>",
                        x.applyAsDouble(i - 1),
                        y.applyAsDouble(number(points.get(i - 1))),
                        x.applyAsDouble(i),
                        y.applyAsDouble(number(point))));
            }
            out.append(shape(
                    "<circle class='dot' cx='%.2f%%' cy='%.1f' r='%d'><title>%s</title></circle>",
                    x.applyAsDouble(i),
                    y.applyAsDouble(number(point)),
                    points.size() > 30 ? 2 : 4,
                    Escape.html(label(point) + ": " + words(point.value()))));
        }
        out.append(text(
                        "12%",
                        TOP + PLOT + 20,
                        "start",
                        points.size() == 1 ? "" : Captions.shortened(label(points.getFirst()), 18)))
                .append(text(
                        points.size() == 1 ? "55%" : "100%",
                        TOP + PLOT + 20,
                        points.size() == 1 ? "middle" : "end",
                        Captions.shortened(label(points.getLast()), 18)));
        return svg(title, TOP + PLOT + 28, out);
    }

    private static String compact(BigDecimal value) {
        var format =
                NumberFormat.getCompactNumberInstance(Localization.current().language(), NumberFormat.Style.SHORT);
        format.setMaximumFractionDigits(3);
        return format.format(value);
    }

    private static double number(Point point) {
        double value = point.value() == null ? 0 : point.value().doubleValue();
        return Double.isFinite(value) ? value : 0;
    }

    private static String text(String x, int y, String anchor, String text) {
        return shape("<text x='%s' y='%d' text-anchor='%s'>%s</text>", x, y, anchor, Escape.html(text));
    }

    @SuppressWarnings("AnnotateFormatMethod") // Its annotation is in a library that the admin does not have.
    private static String shape(String markup, Object... values) {
        return String.format(Locale.ROOT, markup, values);
    }

    private static String svg(String title, int height, CharSequence content) {
        return Markup.element(
                "svg",
                Map.of(
                        "class",
                        "plot",
                        "role",
                        "img",
                        "aria-label",
                        title,
                        "width",
                        "100%",
                        "height",
                        Integer.toString(height),
                        "direction",
                        "ltr"),
                content.toString());
    }
}
