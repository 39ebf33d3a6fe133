package dev.loopdesk.workflow.models;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.platform.Caller;
import dev.loopdesk.ticket.TicketAccess;
import dev.loopdesk.workflow.engine.Engine;
import dev.loopdesk.workflow.engine.ModelNames;
import dev.loopdesk.workflow.engine.TicketVariables;
import io.swagger.v3.oas.annotations.media.Schema;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import org.camunda.bpm.engine.ProcessEngine;
import org.camunda.bpm.engine.history.HistoricActivityInstance;
import org.camunda.bpm.engine.history.HistoricProcessInstance;
import org.camunda.bpm.model.bpmn.instance.FlowElement;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** Where a ticket is in its process, for drawing. */
@Service
public class ProcessPictures {

    @Schema(name = "ProcessTimer")
    public record Timer(String step, Instant dueAt) {}

    /** Without {@code xml} once the engine's history of a closed ticket has been cleaned up. */
    @Schema(name = "TicketProcess")
    public record Picture(
            @Nullable String title,
            @Nullable String xml,

            @Schema(description = "The ids of the steps taken")
            List<String> passed,

            List<String> active,

            @Schema(description = "The names of the active steps")
            List<String> waitingAt,

            List<Timer> timers) {}

    private final Engine engine;
    private final TicketAccess access;

    ProcessPictures(Engine engine, TicketAccess access) {
        this.engine = engine;
        this.access = access;
    }

    public Picture of(Caller caller, String ticketId) {
        access.readForStaff(caller, ticketId);
        return engine.call(camunda -> camunda
                .getHistoryService()
                .createHistoricProcessInstanceQuery()
                .processInstanceBusinessKey(ticketId)
                .rootProcessInstances()
                .orderByProcessInstanceStartTime()
                .desc()
                .list()
                .stream()
                .filter(instance -> ModelNames.isTicketProcess(instance.getProcessDefinitionKey()))
                .findFirst()
                .map(instance -> draw(camunda, instance))
                .orElse(new Picture(null, null, List.of(), List.of(), List.of(), List.of())));
    }

    static String nameOf(ProcessEngine camunda, String definitionId, String stepId) {
        return camunda.getRepositoryService().getBpmnModelInstance(definitionId).getModelElementById(stepId)
                                instanceof FlowElement step
                        && step.getName() != null
                ? step.getName()
                : stepId;
    }

    static String xmlOf(ProcessEngine camunda, String definitionId) {
        try (InputStream xml = camunda.getRepositoryService().getProcessModel(definitionId)) {
            return new String(xml.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Picture draw(ProcessEngine camunda, HistoricProcessInstance instance) {
        String definition = instance.getProcessDefinitionId();
        List<HistoricActivityInstance> steps = camunda
                .getHistoryService()
                .createHistoricActivityInstanceQuery()
                .processInstanceId(instance.getId())
                .list()
                .stream()
                .filter(step -> !step.getActivityType().equals("subProcess"))
                .toList();
        List<String> active = steps.stream()
                .filter(step -> step.getEndTime() == null)
                .map(HistoricActivityInstance::getActivityId)
                .distinct()
                .toList();
        List<Timer> timers = camunda
                .getManagementService()
                .createJobQuery()
                .processInstanceId(instance.getId())
                .timers()
                .duedateLowerThan(Date.from(TicketVariables.NEVER))
                .orderByJobDuedate()
                .asc()
                .list()
                .stream()
                .map(job -> new Timer(
                        nameOf(
                                camunda,
                                definition,
                                camunda.getManagementService()
                                        .createJobDefinitionQuery()
                                        .jobDefinitionId(job.getJobDefinitionId())
                                        .singleResult()
                                        .getActivityId()),
                        job.getDuedate().toInstant()))
                .toList();
        return new Picture(
                "%s, version %s"
                        .formatted(
                                requireNonNullElse(
                                        instance.getProcessDefinitionName(), instance.getProcessDefinitionKey()),
                                instance.getProcessDefinitionVersion()),
                xmlOf(camunda, definition),
                steps.stream()
                        .map(HistoricActivityInstance::getActivityId)
                        .distinct()
                        .toList(),
                active,
                active.stream().map(id -> nameOf(camunda, definition, id)).toList(),
                timers);
    }
}
