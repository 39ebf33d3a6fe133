package dev.loopdesk.workflow.models;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Organization;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.audit.Audited;
import dev.loopdesk.ticket.Ticket;
import dev.loopdesk.ticket.Tickets;
import dev.loopdesk.workflow.StepFailure;
import dev.loopdesk.workflow.engine.Engine;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.camunda.bpm.engine.ProcessEngine;
import org.camunda.bpm.engine.runtime.Incident;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** Steps that failed so often that the engine has stopped trying. */
@Service
public class Incidents {

    @Schema(name = "Incident")
    public record View(String id, @Nullable String ticketNumber, String step, String problem, Instant since) {}

    private static final int MOST = 100;

    private final Engine engine;
    private final Tickets tickets;

    Incidents(Engine engine, Tickets tickets) {
        this.engine = engine;
        this.tickets = tickets;
    }

    public List<View> list(Caller caller) {
        caller.require(Role.ADMIN);
        return engine.call(camunda -> camunda
                .getRuntimeService()
                .createIncidentQuery()
                .incidentType(Incident.FAILED_JOB_HANDLER_TYPE)
                .tenantIdIn(Organization.currentId())
                .orderByIncidentTimestamp()
                .asc()
                .listPage(0, MOST)
                .stream()
                .filter(incident -> incident.getId().equals(incident.getRootCauseIncidentId()))
                .map(incident -> view(camunda, incident))
                .toList());
    }

    @Audited("incident.retried")
    public void retry(Caller caller, String id) {
        caller.require(Role.ADMIN);
        engine.run(camunda -> {
            Incident incident = Optional.ofNullable(camunda.getRuntimeService()
                            .createIncidentQuery()
                            .incidentId(id)
                            .incidentType(Incident.FAILED_JOB_HANDLER_TYPE)
                            .tenantIdIn(Organization.currentId())
                            .singleResult())
                    .orElseThrow(() -> Refused.notFound("incident"));
            camunda.getManagementService()
                    .setJobRetries(1)
                    .jobId(incident.getConfiguration())
                    .dueDate(incident.getIncidentTimestamp())
                    .execute();
        });
    }

    private View view(ProcessEngine camunda, Incident incident) {
        Optional<Ticket> ticket = Optional.ofNullable(incident.getProcessInstanceId())
                .map(id -> camunda.getRuntimeService()
                        .createProcessInstanceQuery()
                        .processInstanceId(id)
                        .singleResult())
                .map(instance -> instance.getBusinessKey())
                .flatMap(tickets::withId);
        String step = ProcessPictures.nameOf(
                camunda,
                incident.getProcessDefinitionId(),
                requireNonNullElse(incident.getFailedActivityId(), incident.getActivityId()));
        String problem = StepFailure.explain(incident.getIncidentMessage());
        return new View(
                incident.getId(),
                ticket.map(Ticket::number).orElse(null),
                step,
                problem,
                incident.getIncidentTimestamp().toInstant());
    }
}
