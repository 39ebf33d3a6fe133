package dev.loopdesk.workflow;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.forge.IssueWork;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.ticket.Cause;
import dev.loopdesk.ticket.Lifecycle;
import dev.loopdesk.ticket.Resolution;
import dev.loopdesk.ticket.Ticket;
import dev.loopdesk.workflow.engine.CommandCause;
import dev.loopdesk.workflow.engine.Engine;
import dev.loopdesk.workflow.engine.ModelNames;
import dev.loopdesk.workflow.engine.TeamGroups;
import dev.loopdesk.workflow.engine.TicketTasks;
import dev.loopdesk.workflow.engine.VariableUpdater;
import jakarta.mail.Message;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.camunda.bpm.engine.HistoryService;
import org.camunda.bpm.engine.ProcessEngine;
import org.camunda.bpm.engine.impl.persistence.entity.TaskEntity;
import org.camunda.bpm.engine.runtime.ProcessInstance;
import org.camunda.bpm.engine.task.Task;
import org.camunda.bpm.engine.variable.VariableMap;
import org.camunda.bpm.engine.variable.Variables;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Finds a ticket's process by its business key, which is the ticket's id. */
@Component
class EngineLifecycle implements Lifecycle {

    private final Engine engine;
    private final TeamGroups teams;
    private final VariableUpdater variables;

    EngineLifecycle(Engine engine, TeamGroups teams, VariableUpdater variables) {
        this.engine = engine;
        this.teams = teams;
        this.variables = variables;
    }

    @Override
    public void start(Ticket ticket, Cause cause) {
        start(ticket, cause, false);
    }

    @Override
    public void startAgain(Ticket ticket, Cause cause) {
        start(ticket, cause, true);
    }

    @Override
    public boolean deliver(Ticket ticket, Cause cause, Message message) {
        return correlate(ticket.getId(), cause, message.modelName(), Variables.createVariables());
    }

    @Override
    public boolean deliver(Ticket ticket, Cause cause, Message message, Resolution resolution) {
        return correlate(
                ticket.getId(),
                cause,
                message.modelName(),
                Variables.putValue(ModelNames.RESOLUTION, resolution.key()));
    }

    @Override
    public boolean decideApproval(Caller caller, Ticket ticket, boolean approved) {
        return CommandCause.call(
                ticket.getId(),
                Cause.by(caller),
                () -> engine.callAsOne(camunda -> {
                    List<Task> open = TicketTasks.of(camunda, ticket.getId()).stream()
                            .filter(ModelNames::isApproval)
                            .toList();
                    Optional<Task> approval = open.stream()
                            .filter(task -> teams.mayDecide((TaskEntity) task, caller))
                            .findFirst();
                    if (approval.isEmpty() && !open.isEmpty()) {
                        throw Refused.forbidden("The step '%s' is someone else's to decide."
                                .formatted(open.get(0).getName()));
                    }
                    approval.ifPresent(task -> camunda.getTaskService()
                            .complete(
                                    task.getId(),
                                    Variables.putValue(ModelNames.DECISION, approved ? "approve" : "reject")));
                    return approval.isPresent();
                }));
    }

    @Override
    public List<OpenTask> openTasks(Ticket ticket) {
        return engine.call(camunda -> TicketTasks.of(camunda, ticket.getId())).stream()
                .filter(task -> !task.getTaskDefinitionKey().equals("approveTicket")
                        && !ModelNames.isWork(task.getTaskDefinitionKey()))
                .map(task -> new OpenTask(
                        task.getId(),
                        requireNonNullElse(task.getName(), task.getTaskDefinitionKey()),
                        task.getDescription()))
                .toList();
    }

    @Override
    public void setSuspended(Ticket ticket, boolean suspended) {
        engine.run(camunda -> instancesOf(camunda, ticket)
                .forEach(
                        suspended
                                ? camunda.getRuntimeService()::suspendProcessInstanceById
                                : camunda.getRuntimeService()::activateProcessInstanceById));
    }

    @Override
    public void forget(Ticket ticket) {
        engine.run(camunda -> {
            instancesOf(camunda, ticket).forEach(id -> camunda.getRuntimeService()
                    .deleteProcessInstanceIfExists(id, "Purged", true, true, true, false));
            HistoryService history = camunda.getHistoryService();
            history.createHistoricProcessInstanceQuery()
                    .processInstanceBusinessKey(ticket.getId())
                    .list()
                    .forEach(instance -> history.deleteHistoricProcessInstance(instance.getId()));
        });
    }

    private static Stream<String> instancesOf(ProcessEngine camunda, Ticket ticket) {
        return camunda
                .getRuntimeService()
                .createProcessInstanceQuery()
                .processInstanceBusinessKey(ticket.getId())
                .list()
                .stream()
                .map(ProcessInstance::getId);
    }

    @EventListener
    void on(IssueWork.RetryRequested request) {
        correlate(request.ticketId(), Cause.SYSTEM, ModelNames.RETRY_REQUESTED, Variables.createVariables());
    }

    private void start(Ticket ticket, Cause cause, boolean reopened) {
        CommandCause.run(ticket.getId(), cause, () -> variables.start(ticket, reopened));
    }

    /** Correlating to all, because correlating to one would doom the transaction when nothing is waiting. */
    private boolean correlate(String ticketId, Cause cause, String message, VariableMap payload) {
        return CommandCause.call(
                ticketId,
                cause,
                () -> engine.call(camunda -> !camunda.getRuntimeService()
                        .createMessageCorrelation(message)
                        .processInstanceBusinessKey(ticketId)
                        .setVariables(payload)
                        .correlateAllWithResult()
                        .isEmpty()));
    }
}
