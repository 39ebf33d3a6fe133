package dev.loopdesk.workflow.tasks;

import dev.loopdesk.ticket.Ticket;
import dev.loopdesk.workflow.engine.ModelNames;
import dev.loopdesk.workflow.engine.TicketVariables;
import java.util.Date;
import java.util.Objects;
import org.camunda.bpm.engine.delegate.DelegateTask;
import org.camunda.bpm.engine.variable.VariableMap;
import org.camunda.bpm.engine.variable.Variables;

/** Puts on a task what Tasklist's list shows of its ticket. */
final class TaskLabels {

    static final String PRIORITY = "priority";

    private TaskLabels() {}

    static void apply(DelegateTask task, Ticket ticket) {
        int priority =
                switch (ticket.priority()) {
                    case LOW -> 25;
                    case MEDIUM -> 50;
                    case HIGH -> 75;
                    case CRITICAL -> 100;
                };
        task.setPriority(priority);
        applyDueDate(task, ticket);
        if (ModelNames.isWork(task.getTaskDefinitionKey())
                && !Objects.equals(ticket.assigneeId(), task.getAssignee())) {
            task.setAssignee(ticket.assigneeId());
        }

        // Local to the task, because staff may read a task's variables but not those of its process.
        VariableMap labels = Variables.putValue(ModelNames.TICKET_NUMBER, ticket.number())
                .putValue(ModelNames.SUBJECT, ticket.subject())
                .putValue(PRIORITY, ticket.priority().key());
        TicketVariables.changes(labels, task.getVariablesLocalTyped(false)).forEach(task::setVariableLocal);
    }

    static void applyDueDate(DelegateTask task, Ticket ticket) {
        task.setDueDate(ticket.sla().nextDeadline().map(Date::from).orElse(null));
    }
}
