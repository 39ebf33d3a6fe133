package dev.loopdesk.workflow.engine;

import java.util.Optional;
import java.util.regex.Pattern;
import org.camunda.bpm.dmn.feel.impl.FeelEngine;
import org.camunda.bpm.engine.variable.context.VariableContext;
import org.camunda.bpm.engine.variable.value.TypedValue;

/**
 * Answers the plainest cells of a decision table itself: a dash, a literal, or the name of a text or boolean variable.
 * The FEEL engine, which gets all others, builds its whole function library anew for each cell.
 */
record FeelShortcuts(FeelEngine feel) implements FeelEngine {

    private static final Pattern PLAIN_TEXT = Pattern.compile("\"[\\w .@-]*\"");
    private static final Pattern NAME = Pattern.compile("(?!null$)[A-Za-z]\\w*");

    @Override
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // The signature is Camunda's.
    public <T> T evaluateSimpleExpression(String expression, VariableContext variables) {
        Optional<Object> plain = literal(expression).or(() -> variable(expression, variables));
        return plain.isPresent() ? (T) plain.get() : feel.evaluateSimpleExpression(expression, variables);
    }

    @Override
    public boolean evaluateSimpleUnaryTests(String tests, String inputName, VariableContext variables) {
        if (tests.equals("-")) {
            return true;
        }
        return literal(tests)
                .flatMap(expected -> variable(inputName, variables)
                        .filter(expected.getClass()::isInstance)
                        .map(expected::equals))
                .orElseGet(() -> feel.evaluateSimpleUnaryTests(tests, inputName, variables));
    }

    private static Optional<Object> literal(String cell) {
        if (cell.equals("true") || cell.equals("false")) {
            return Optional.of(Boolean.valueOf(cell));
        }
        return PLAIN_TEXT.matcher(cell).matches()
                ? Optional.of(cell.substring(1, cell.length() - 1))
                : Optional.empty();
    }

    private static Optional<Object> variable(String name, VariableContext variables) {
        return NAME.matcher(name).matches()
                ? Optional.ofNullable(variables.resolve(name))
                        .map(TypedValue::getValue)
                        .filter(value -> value instanceof String || value instanceof Boolean)
                : Optional.empty();
    }
}
