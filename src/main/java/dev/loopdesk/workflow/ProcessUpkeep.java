package dev.loopdesk.workflow;
import dev.loopdesk.ticket.Cause;

import dev.loopdesk.forge.IssueWork;
import dev.loopdesk.identity.Person;
import dev.loopdesk.platform.BeforeCommit;
import dev.loopdesk.ticket.Change;
import dev.loopdesk.ticket.Reply;
import dev.loopdesk.ticket.Ticket;
import dev.loopdesk.ticket.TicketChanged;
import dev.loopdesk.ticket.Tickets;
import java.util.ArrayList;
import java.util.Date;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.camunda.bpm.engine.ManagementService;
import org.camunda.bpm.engine.ProcessEngine;
import org.camunda.bpm.engine.RuntimeService;
import org.camunda.bpm.engine.impl.persistence.entity.TaskEntity;
import org.camunda.bpm.engine.runtime.ProcessInstance;
import org.camunda.bpm.engine.task.Task;
import org.camunda.bpm.engine.variable.VariableMap;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Keeps a ticket's variables, timers and tasks in line with its row, in the transaction that changed the row. */
@Component
public class ProcessUpkeep {

    /** A new process starts with what it needs, and none shows anything of the issue. */
    private static final Set<Change> UNSEEN =
            EnumSet.of(Change.SUBMITTED, Change.ISSUE_LINKED, Change.ISSUE_STATE, Change.ISSUE_SYNC_STOPPED);

    private final Engine engine;
    private final Tickets tickets;
    private final TeamGroups teams;

    ProcessUpkeep(Engine engine, Tickets tickets, TeamGroups teams) {
        this.engine = engine;
        this.tickets = tickets;
        this.teams = teams;
    }

    public void refresh(TicketChanged event) {
if (!UNSEEN.contains(event.change())) { refresh(event.ticket().getId(), event.cause()); }
}

    @EventListener
    void on(IssueWork.Queued work) {
        BeforeCommit.once(
                "sync " + work.ticketId(),
                () -> engine.run(camunda -> {
                    if (instanceOf(camunda, ModelNames.ISSUE_SYNC_PROCESS, work.ticketId())
                            .isEmpty()) {
                        camunda.getRuntimeService()
                                .startProcessInstanceByKey(ModelNames.ISSUE_SYNC_PROCESS, work.ticketId());
                    }
                }));
    }

    /** Tasks that were claimed on their own, such as approvals, go back to their group. */
    @EventListener
    void on(Person.LeftStaff person) {
        engine.run(camunda -> camunda.getTaskService()
                .createTaskQuery()
                .taskAssignee(person.accountId())
                .active()
                .list()
                .forEach(task -> {
                    String ticketId = ticketIdOf(camunda, task);
                    tickets.lock(ticketId);
                    camunda.getTaskService().setAssignee(task.getId(), null);
                    refresh(ticketId);
                }));
    }

    void refresh(String ticketId) { refresh(ticketId, CommandCause.of(ticketId)); }

/** A changed variable can trigger a conditional event, so this too may run steps. */
public void refresh(String ticketId, Cause cause) { BeforeCommit.once("refresh " + ticketId, () -> {
            Ticket ticket = tickets.lock(ticketId);
            if (ticket.isDeleted()) {
                return;
            }
            CommandCause.run(ticketId, cause, () -> refreshVariables(ticket));
            engine.runAsOne(camunda -> camunda.getTaskService()
                    .createTaskQuery()
                    .processInstanceBusinessKey(ticketId)
                    .list()
                    .forEach(task -> refreshTask(camunda, (TaskEntity) task, ticket)));
        });
    }

    /** For a task that is being created, and so can be set up without asking the database about it. */
    void prepare(TaskEntity task, String ticketId) {
        Ticket ticket = tickets.lock(ticketId);
        TaskLabels.apply(task, ticket);
        teams.apply(task, ticket);
        TaskPermissions.grant(task);
    }

    static String ticketIdOf(ProcessEngine camunda, Task task) {
        return camunda.getRuntimeService()
                .createProcessInstanceQuery()
                .processInstanceId(task.getProcessInstanceId())
                .singleResult()
                .getBusinessKey();
    }

    private void refreshTask(ProcessEngine camunda, TaskEntity task, Ticket ticket) {
        TaskLabels.apply(task, ticket);
        teams.apply(task, ticket);
        TaskPermissions.correct(task);
        if (!task.getPropertyChanges().isEmpty()) {
            camunda.getTaskService().saveTask(task);
        }
    }

    private void refreshVariables(Ticket ticket) {
        VariableMap wanted = TicketVariables.current(ticket);
        List<String> withNewDates = new ArrayList<>();
        engine.runAsOne(camunda -> {
            RuntimeService runtime = camunda.getRuntimeService();
            for (ProcessInstance instance : runtime.createProcessInstanceQuery()
                    .processInstanceBusinessKey(ticket.getId())
                    .processDefinitionKeyNotIn(ModelNames.ISSUE_SYNC_PROCESS)
                    .rootProcessInstances()
                    .list()) {
                VariableMap changes =
                        TicketVariables.changes(wanted, runtime.getVariablesTyped(instance.getId(), false));
                if (!changes.isEmpty()) {
                    runtime.setVariables(instance.getId(), changes);
                }
                if (changes.values().stream().anyMatch(Date.class::isInstance)) {
                    withNewDates.add(instance.getId());
                }
            }
        });
        // A timer reads its date once, so it has to be told to read it again.
        withNewDates.forEach(id -> engine.runAsOne(camunda -> {
            ManagementService jobs = camunda.getManagementService();
            jobs.createJobQuery()
                    .processInstanceId(id)
                    .timers()
                    .list()
                    .forEach(timer -> jobs.recalculateJobDuedate(timer.getId(), true));
        }));
    }

    private static Optional<String> instanceOf(ProcessEngine camunda, String process, String ticketId) {
        return camunda
                .getRuntimeService()
                .createProcessInstanceQuery()
                .processDefinitionKey(process)
                .processInstanceBusinessKey(ticketId)
                .list()
                .stream()
                .map(ProcessInstance::getId)
                .findFirst();
    }
}
