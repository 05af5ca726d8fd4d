package dev.reinhardt.tests.compiler;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reinhardt.tests.support.Sources;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Common mistakes in a query do not compile, and javac's message for each names the types that clash. */
class QueryMistakesTest {
    /** After the cause, javac may go on to list the other forms of a method. */
    private static final int LINES_TO_THE_CAUSE = 4;

    @TempDir
    Path root;

    @Test
    void aWrongTypeOrAnotherModelsColumnDoesNotCompile() {
        var mistakes = new LinkedHashMap<String, String>();
        mistakes.put("Pens.PRICE.greatest(Pens.NAME)", "TextField<shop.Pen>");
        mistakes.put("Pens.NAME.round(2)", "method round");
        mistakes.put("Pens.PRICE.sum().where(Inks.NAME.eq(\"a\"))", "Condition<shop.Ink> cannot be converted to");
        mistakes.put("Expressions.when(Pens.PRICE.gt(1), \"dear\").otherwise(0)", "otherwise(int)");
        mistakes.put("Window.partitionBy(Pens.NAME).orderBy(Inks.NAME.asc())", "Order<shop.Ink>");
        mistakes.put("Pens.objects(db).select(Pens.NAME).union(Inks.objects(db).select(Inks.ID))", "java.lang.Long");
        mistakes.put(
                "Pens.objects(db).insertFrom(Inks.objects(db), Pens.PRICE.from(Inks.NAME))", "TextField<shop.Ink>");
        mistakes.put("Pens.objects(db).descendants(Pens.INK)", "RefField<shop.Pen,shop.Ink");
        mistakes.put("Pens.objects(db).select(Pens.NAME).asTable().select(Pens.NAME)", "QueryTable<shop.Pen>");
        mistakes.put(
                "Pens.objects(db).filter(SqlFragment.of(\"{0} > 1\", Inks.ID).asCondition())", "Condition<shop.Ink>");
        mistakes.put("Join.inner(Pens.PRICE, Inks.objects(db), Inks.NAME)", "java.lang.String,java.lang.Integer");
        var source = """
                @Model(app = "shop") record Ink(@Id long id, String name) {} @Model(app = "shop") record Pen(@Id long id, String name, int price, @ForeignKey(relatedName = "pens") Ref<Ink> ink) {} @Project class Shop { void run(Database db) {
                """ + String.join(";\n", mistakes.keySet()) + "; } }";
        var errors = new Sources(root).java("Shop", source).compile();
        assertThat(errors).hasSameSizeAs(mistakes.keySet());
        int line = 2;
        for (var words : mistakes.values()) {
            var start = errors.get(line - 2).lines().limit(LINES_TO_THE_CAUSE).collect(joining("\n"));
            assertThat(start).startsWith("Shop.java:" + line++).contains(words);
        }
    }
}
