package dev.reinhardt.admin.internal.list;

import dev.reinhardt.admin.internal.site.Display;
import dev.reinhardt.admin.internal.site.Guesses;
import dev.reinhardt.admin.internal.site.ModelOptions;
import dev.reinhardt.admin.internal.site.Preferences;
import dev.reinhardt.core.internal.Conversions;
import dev.reinhardt.forms.FormField;
import dev.reinhardt.forms.Widgets;
import dev.reinhardt.http.Params;
import dev.reinhardt.i18n.I18n;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The columns and the size of a page: as the address says, or else as the account chose, or else as the project did. */
record Layout<M>(
        List<ModelOptions.ListColumn<M>> available,
        List<ModelOptions.ListColumn<M>> shown,
        int pageSize,
        List<Integer> sizes) {
    static final String COLUMNS = "c";
    static final String SIZE = "n";

    static <M> Layout<M> of(ModelOptions<M> options, Params asked, Preferences chosen) {
        var available = available(options);
        var names = asked.all(COLUMNS).isEmpty() ? chosen.columns() : asked.all(COLUMNS);
        // The first is the link to the row.
        var shown = names.isEmpty()
                ? available.subList(0, options.listColumns().size())
                : available.stream()
                        .filter(column -> column.equals(available.getFirst()) || names.contains(column.name()))
                        .toList();
        var sizes = Stream.of(options.pageSize, 25, 50, 100, 200)
                .distinct()
                .sorted()
                .toList();
        int size = Conversions.require(Integer.class)
                .parse(asked.get(SIZE).orElse(""))
                .orElse(chosen.pageSize());
        return new Layout<>(available, shown, sizes.contains(size) ? size : options.pageSize, sizes);
    }

    /** The project's own, and then every other open field. An order names a column by its place in here. */
    static <M> List<ModelOptions.ListColumn<M>> available(ModelOptions<M> options) {
        var own = options.listColumns();
        var others = new Guesses<>(options)
                .showable().stream()
                        .filter(field -> own.stream()
                                .noneMatch(column -> column.field() != null
                                        && column.field().parts().containsAll(field.parts())))
                        .map(ModelOptions::columnOf);
        return Stream.concat(own.stream(), others).toList();
    }

    static <M> String caption(ModelOptions<M> options, ModelOptions.ListColumn<M> column) {
        return column.field() != null
                ? Display.label(column.field())
                : options.columns.isEmpty() ? options.singular() : I18n.text(column.label());
    }

    List<String> names() {
        return shown.stream().map(ModelOptions.ListColumn::name).toList();
    }

    List<FormField> controls(ModelOptions<M> options) {
        var columns = available.stream()
                .skip(1)
                .map(column -> new FormField.Choice(column.name(), caption(options, column)))
                .toList();
        var counts = sizes.stream()
                .map(size -> new FormField.Choice(size.toString(), Display.number(size)))
                .toList();
        return List.of(
                new FormField(
                        COLUMNS,
                        I18n.text("Columns"),
                        "",
                        Widgets.CHECKBOXES,
                        false,
                        Map.of(),
                        columns,
                        names(),
                        List.of()),
                new FormField(
                        SIZE,
                        I18n.text("Rows on a page"),
                        "",
                        Widgets.RADIOS,
                        false,
                        Map.of(),
                        counts,
                        List.of(Integer.toString(pageSize)),
                        List.of()));
    }
}
