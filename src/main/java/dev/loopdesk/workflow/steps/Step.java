package dev.loopdesk.workflow.steps;

import dev.loopdesk.platform.Keyword;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Text;
import dev.loopdesk.ticket.Cause;
import dev.loopdesk.workflow.engine.CommandCause;
import dev.loopdesk.workflow.engine.VariableUpdater;
import java.time.Instant;
import java.util.Date;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.camunda.bpm.engine.delegate.DelegateExecution;
import org.camunda.bpm.engine.delegate.JavaDelegate;
import org.springframework.util.StringUtils;

/** One run of a service task, as a delegate sees it. */
record Step(DelegateExecution execution) {

    static JavaDelegate of(Consumer<Step> work) {
        return execution -> {
            VariableUpdater.noteStepIn(execution);
            work.accept(new Step(execution));
        };
    }

    /** For a step that reaches a person, a forge or another program. */
    static JavaDelegate outward(Consumer<Step> work) {
        return of(step -> step.cause().unlessImporting(() -> work.accept(step)));
    }

    Cause cause() {
        return CommandCause.of(ticketId());
    }

    String ticketId() {
        return execution.getProcessBusinessKey();
    }

    Optional<String> text(String variable) {
        return Optional.ofNullable(execution.getVariable(variable))
                .map(Object::toString)
                .filter(StringUtils::hasText);
    }

    Optional<String> input(String variable) {
        return text(variable).map(Text::line);
    }

    <E extends Enum<E> & Keyword> E keyword(String variable, Class<E> type) {
        String given = text(variable).orElse("").strip();
        return Stream.of(type.getEnumConstants())
                .filter(constant -> constant.key().equalsIgnoreCase(given))
                .findFirst()
                .orElseThrow(() -> Refused.invalid(
                        variable,
                        "The step '%s' cannot use '%s'.".formatted(execution.getCurrentActivityName(), given)));
    }

    void set(String variable, String value) {
        execution.setVariable(variable, value);
    }

    void set(String variable, boolean value) {
        execution.setVariable(variable, value);
    }

    void set(String variable, Instant time) {
        execution.setVariable(variable, Date.from(time));
    }
}
