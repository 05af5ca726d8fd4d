package dev.reinhardt.forms;

import dev.reinhardt.forms.internal.Captions;
import dev.reinhardt.i18n.I18n;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What people read for the constants of an enum, in forms, in the admin and on your own pages. */
public final class ConstantLabels {
    private static final ClassValue<Map<String, Label>> DECLARED = new ClassValue<>() {
        @Override
        protected Map<String, Label> computeValue(Class<?> type) {
            return Stream.of(type.getDeclaredFields())
                    .filter(field -> field.isAnnotationPresent(Label.class))
                    .collect(Collectors.toUnmodifiableMap(
                            field -> field.getName(), field -> field.getAnnotation(Label.class)));
        }
    };

    private ConstantLabels() {}

    /** Its {@link Label}, or else its name in words, in the current language. */
    public static String of(Enum<?> constant) {
        var label = DECLARED.get(constant.getDeclaringClass()).get(constant.name());
        return label == null ? Captions.words(constant.name()) : I18n.text(label.value());
    }
}
