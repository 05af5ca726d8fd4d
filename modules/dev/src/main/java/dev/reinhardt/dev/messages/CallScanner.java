package dev.reinhardt.dev.messages;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreeScanner;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the texts that one file gives to whatever translates them: the calls of {@code I18n}, errors, labels and the admin's titles. */
final class CallScanner extends TreeScanner<@Nullable Void, @Nullable Void> {
    private static final Pattern LOCALIZATIONS =
            Pattern.compile("Localization (\\w+)|var (\\w+) = [^;]*?(?:Localization\\.|[tT]ranslations)");
    private static final Set<String> ERRORS = Set.of(
            "AuthenticationException",
            "AuthorizationException",
            "BadRequestException",
            "ConflictException",
            "NotFoundException");
    private static final int MAX_DEPTH = 5;

    private final Source source;
    private final Consumer<Message> found;
    private final Set<String> translators = new HashSet<>(Set.of("I18n", "Texts"));
    private final Map<String, List<ExpressionTree>> variables = new HashMap<>();

    private CallScanner(Source source, Consumer<Message> found) {
        this.source = source;
        this.found = found;
    }

    static void scan(Source source, Consumer<Message> found) {
        var scanner = new CallScanner(source, found);
        LOCALIZATIONS
                .matcher(source.text())
                .results()
                .forEach(match -> scanner.translators.add(Objects.requireNonNullElse(match.group(1), match.group(2))));
        if (source.text().contains("import static dev.reinhardt.i18n.I18n.")
                || source.text().contains("static String mark(")) {
            scanner.translators.add("");
        }
        source.tree()
                .accept(
                        new TreeScanner<@Nullable Void, @Nullable Void>() {
                            @Override
                            public @Nullable Void visitVariable(VariableTree variable, @Nullable Void none) {
                                Optional.ofNullable(variable.getInitializer())
                                        .ifPresent(value -> scanner.variables
                                                .computeIfAbsent(
                                                        variable.getName().toString(), _ -> new ArrayList<>())
                                                .add(value));
                                return super.visitVariable(variable, null);
                            }
                        },
                        null);
        source.tree().accept(scanner, null);
    }

    @Override
    public @Nullable Void visitMethodInvocation(MethodInvocationTree call, @Nullable Void none) {
        var receiver = call.getMethodSelect() instanceof MemberSelectTree select
                ? select.getExpression().toString()
                : "";
        var name = lastName(call.getMethodSelect());
        var arguments = call.getArguments();
        if (translators.contains(receiver.replaceFirst("^[a-z0-9.]*\\.(?=I18n$)", ""))
                || receiver.matches(
                        "(?s).*(Localization\\.current\\(\\)|[tT]ranslations\\b.*\\))(\\.withZone\\(.*\\))?")) {
            translated(name, arguments);
        } else if (!receiver.isEmpty()) {
            positions(receiver, name, arguments.size()).forEach(at -> add(arguments.get(at)));
        }
        return super.visitMethodInvocation(call, null);
    }

    private void translated(String name, List<? extends ExpressionTree> arguments) {
        int start = name.endsWith("In") ? 1 : 0;
        boolean counted = name.startsWith("plural");
        if (name.matches("(text|plural)(In)?|mark") && arguments.size() > start + (counted ? 1 : 0)) {
            for (var context : start == 0 ? List.of("") : texts(arguments.getFirst(), 0)) {
                for (var plural : counted
                        ? texts(arguments.get(start + 1), 0).stream().limit(1).toList()
                        : List.of("")) {
                    texts(arguments.get(start), 0).forEach(id -> add(context, id, plural));
                }
            }
        }
    }

    /** Which arguments of another method of the framework are translated. */
    private List<Integer> positions(String receiver, String name, int count) {
        boolean admin = source.text().matches("(?s).*\\b(AdminPart|ModelAdmin|Admin admin)\\b.*");
        return switch (name + "/" + count) {
            case "message/1", "addError/1", "label/1", "step/2", "step/3" -> List.of(0);
            case "addError/2", "check/2" -> List.of(1);
            case "of/3", "of/4" -> receiver.endsWith("Validator") ? List.of(2) : List.of();
            case "of/2" -> receiver.endsWith("Guard") ? List.of(1) : List.of();
            case "title/2" -> admin ? List.of(0, 1) : List.of();
            case "page/4" -> admin ? List.of(1) : List.of();
            default ->
                admin
                                && count > 1
                                && (name.matches("group|column|longAction|figure|barChart|lineChart")
                                        || (name.equals("action") && count <= 3))
                        ? List.of(0)
                        : List.of();
        };
    }

    @Override
    public @Nullable Void visitNewClass(NewClassTree creation, @Nullable Void none) {
        var name = lastName(creation.getIdentifier());
        var arguments = creation.getArguments();
        if (name.matches("FieldError|ValidationException") && arguments.size() > 2) {
            add(arguments.get(2));
        } else if (ERRORS.contains(name) && !arguments.isEmpty()) {
            add(name.equals("AuthorizationException") ? arguments.getLast() : arguments.getFirst());
        }
        return super.visitNewClass(creation, null);
    }

    /** A setting named "title" is shown to people, and so is its default. */
    @Override
    public @Nullable Void visitVariable(VariableTree variable, @Nullable Void none) {
        variable.getModifiers().getAnnotations().stream()
                .filter(annotation -> variable.getName().contentEquals("title")
                        && source.text().contains("@Fragment")
                        && lastName(annotation.getAnnotationType()).equals("Default"))
                .forEach(annotation -> annotation
                        .getArguments()
                        .forEach(value -> add(value instanceof AssignmentTree named ? named.getExpression() : value)));
        return super.visitVariable(variable, null);
    }

    @Override
    public @Nullable Void visitAnnotation(AnnotationTree annotation, @Nullable Void none) {
        boolean label = lastName(annotation.getAnnotationType()).equals("Label");
        for (var argument : annotation.getArguments()) {
            if (argument instanceof AssignmentTree named
                    ? label || named.getVariable().toString().equals("message")
                    : label) {
                add(argument instanceof AssignmentTree named ? named.getExpression() : argument);
            }
        }
        return super.visitAnnotation(annotation, null);
    }

    private void add(ExpressionTree expression) {
        texts(expression, 0).forEach(id -> add("", id, ""));
    }

    private void add(String context, String id, String plural) {
        if (id.codePoints().anyMatch(Character::isLetter)) {
            found.accept(new Message(context, id, plural, source.file()));
        }
    }

    /** The values that an expression is known to take. A name counts if the file gives it only one value. */
    private List<String> texts(Tree expression, int depth) {
        return switch (expression) {
            case LiteralTree literal when literal.getValue() instanceof String text -> List.of(text);
            case ParenthesizedTree inner -> texts(inner.getExpression(), depth);
            case ConditionalExpressionTree choice ->
                Stream.of(choice.getTrueExpression(), choice.getFalseExpression())
                        .flatMap(each -> texts(each, depth).stream())
                        .toList();
            case SwitchExpressionTree choice ->
                choice.getCases().stream()
                        .flatMap(each -> Stream.ofNullable(each.getBody()))
                        .flatMap(each -> texts(each, depth).stream())
                        .toList();
            case BinaryTree sum
            when sum.getKind() == Tree.Kind.PLUS ->
                texts(sum.getLeftOperand(), depth).stream()
                        .flatMap(left ->
                                texts(sum.getRightOperand(), depth).stream().map(left::concat))
                        .toList();
            case IdentifierTree name
            when depth < MAX_DEPTH
                    && variables.getOrDefault(name.toString(), List.of()).size() == 1 ->
                texts(Objects.requireNonNull(variables.get(name.toString())).getFirst(), depth + 1);
            default -> List.of();
        };
    }

    static String lastName(Tree name) {
        return name instanceof MemberSelectTree select
                ? select.getIdentifier().toString()
                : name.toString().replaceFirst("(?s)<.*", "");
    }
}
