package dev.loopdesk.workflow.engine;

import java.util.Objects;
import java.util.Set;
import org.camunda.bpm.engine.impl.history.HistoryLevelAudit;
import org.camunda.bpm.engine.impl.history.event.HistoryEventType;
import org.camunda.bpm.engine.impl.persistence.entity.VariableInstanceEntity;
import org.jspecify.annotations.Nullable;

/** The engine's audit level, without the variables that only repeat a ticket's row or a step's fixed input. */
final class LeanHistory extends HistoryLevelAudit {

    private static final Set<String> LOCAL =
            Set.of(ModelNames.TICKET_NUMBER, ModelNames.SUBJECT, "template", "audience", "target");

    @Override
    public boolean isHistoryEventProduced(HistoryEventType type, @Nullable Object entity) {
        return !(entity instanceof VariableInstanceEntity variable && isRepetition(variable))
                && super.isHistoryEventProduced(type, entity);
    }

    private static boolean isRepetition(VariableInstanceEntity variable) {
        return TicketVariables.NAMES.contains(variable.getName())
                || variable.getName().equals(ModelNames.ISSUE_WORK)
                || (LOCAL.contains(variable.getName())
                        && !Objects.equals(variable.getVariableScopeId(), variable.getProcessInstanceId()));
    }
}
