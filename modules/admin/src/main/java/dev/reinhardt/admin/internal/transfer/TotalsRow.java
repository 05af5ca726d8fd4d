package dev.reinhardt.admin.internal.transfer;

import dev.reinhardt.core.internal.Conversions;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Recognizes a last row that adds up the others. */
final class TotalsRow {
    private static final Pattern WORD = Pattern.compile(
            "(?iU)\\W*(grand )?(totals?|sum|summe|gesamt(summe|ergebnis)?|somme|suma|soma|totale|合計|合计|总计|المجموع)\\W*");

    private TotalsRow() {}

    /** Either it says so beside a number, or it has nothing but numbers, one of which is the sum of its column. */
    static boolean ends(List<Sheet.Line> lines) {
        if (lines.size() < 2) {
            return false;
        }
        var last = lines.getLast();
        var filled = IntStream.range(0, last.cells().size())
                .filter(column -> !last.cell(column).isBlank())
                .boxed()
                .toList();
        var numbers = filled.stream()
                .filter(column -> number(last.cell(column)).isPresent())
                .toList();
        if (filled.stream()
                .anyMatch(column -> WORD.matcher(last.cell(column).text()).matches())) {
            return !numbers.isEmpty();
        }
        return lines.size() > 2
                && numbers.equals(filled)
                && last.cell(0).isBlank()
                && numbers.stream().anyMatch(column -> isSum(lines, column));
    }

    private static boolean isSum(List<Sheet.Line> lines, int column) {
        var sum = lines.stream()
                .limit(lines.size() - 1L)
                .flatMap(line -> number(line.cell(column)).stream())
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        return number(lines.getLast().cell(column))
                .filter(total -> total.compareTo(sum) == 0)
                .isPresent();
    }

    private static Optional<BigDecimal> number(Cell cell) {
        var text = Notation.withoutCurrency(cell.text().strip());
        return Notation.number(text, '.')
                .or(() -> Notation.number(text, ','))
                .flatMap(Conversions.require(BigDecimal.class)::parse);
    }
}
