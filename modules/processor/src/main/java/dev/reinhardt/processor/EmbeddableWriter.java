package dev.reinhardt.processor;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeSpec;
import com.palantir.javapoet.TypeVariableName;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;

/** Writes the class that has the typed constants of an embedded record. Each model that embeds the record has an instance. */
record EmbeddableWriter(Context context, TypeElement record, List<ModelSpec.Member> members) {
    void write() {
        var name = ModelSpec.fieldsOf(record);
        var own = ClassName.get(record);

        var row = TypeVariableName.get("M");
        var self = ParameterizedTypeName.get(name, row);
        var type = TypeSpec.classBuilder(name)
                .addModifiers(Mirrors.visibility(record))
                .addModifiers(Modifier.FINAL)
                .addTypeVariable(row)
                .superclass(ConstantsWriter.generic("EmbeddedField", row, own))
                .addJavadoc("The fields of a {@link $T} in a model.\n", own)
                .addAnnotation(ConstantsWriter.unchecked());
        var constructor = MethodSpec.constructorBuilder()
                .addModifiers(Modifier.PUBLIC)
                .addParameter(ConstantsWriter.generic("ModelBuilder", row), "parts")
                .addStatement("super(parts)");
        var fields = new FieldsWriter(
                context,
                row,
                "parts",
                member -> CodeBlock.of("parts.component($L)", members.indexOf(member)),
                new ArrayList<>());
        for (var member : members) {
            var constant = fields.write(member, true);
            type.addField(constant.type(), member.constant(), Modifier.PUBLIC, Modifier.FINAL);
            constructor.addStatement("this.$L = $L", member.constant(), constant.value());
        }
        fields.clauses().forEach(clause -> constructor.addStatement("parts$L", clause));
        var defaults = FieldSpec.builder(
                        ParameterizedTypeName.get(name, own), "FIELDS", Modifier.STATIC, Modifier.FINAL)
                .initializer("new $T<>($T.apart($T.class))", name, FrameworkTypes.db("ModelBuilder"), own);
        type.addType(TypeSpec.classBuilder("Apart_")
                        .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
                        .addField(defaults.build())
                        .build())
                .addMethod(constructor.build())
                .addMethod(
                        ConstantsWriter.method("within", self, "Those of a model that embeds this record exactly once.")
                                .addTypeVariable(row)
                                .addParameter(ConstantsWriter.generic("ModelType", row), "model")
                                .addStatement("return find(model, $T.class)", name)
                                .build())
                .addMethods(new FactoryWriter(context, own, members, "Apart_.FIELDS.").write());
        context.write(record, name.packageName(), type);
    }
}
