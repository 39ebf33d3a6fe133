package dev.loopdesk.workflow.engine;

import dev.loopdesk.platform.FaultIsolation;
import dev.loopdesk.platform.Organization;
import dev.loopdesk.platform.Organizations;
import dev.loopdesk.ticket.Cause;
import java.util.List;
import java.util.Optional;
import org.camunda.bpm.engine.impl.ProcessEngineImpl;
import org.camunda.bpm.engine.impl.interceptor.CommandExecutor;
import org.camunda.bpm.engine.impl.jobexecutor.ExecuteJobsRunnable;
import org.camunda.bpm.engine.impl.jobexecutor.JobFailureCollector;
import org.camunda.bpm.engine.impl.jobexecutor.NotifyAcquisitionRejectedJobsHandler;
import org.camunda.bpm.engine.impl.persistence.entity.JobEntity;
import org.camunda.bpm.engine.spring.components.jobexecutor.SpringJobExecutor;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.core.task.TaskExecutor;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Runs each of the engine's jobs in the organization whose id is its tenant. */
@Component
class OrganizationJobs extends SpringJobExecutor {

    /** {@code untouchedImport} is the job's ticket if nobody has taken that up since its import. Its steps tell nobody. */
    record Owner(@Nullable String tenant, @Nullable String untouchedImport) {}

    private final JdbcClient database;
    private final Organizations organizations;
    private final JobFailures jobFailures;

    OrganizationJobs(
            Organizations organizations,
            JobFailures jobFailures,
            JdbcClient database,
            @Qualifier("camundaTaskExecutor") TaskExecutor threads) {
        this.organizations = organizations;
        this.jobFailures = jobFailures;
        this.database = database;

        setTaskExecutor(threads);
        setRejectedJobsHandler(new NotifyAcquisitionRejectedJobsHandler());
        setWaitTimeInMillis(500);
        setMaxWait(1000);
        setMaxJobsPerAcquisition(6);
        // Longer than any one step, and short enough to take over soon after a crash.
        setLockTimeInMillis(60_000);
    }

    @Override
    public Runnable getExecuteJobsRunnable(List<String> ids, ProcessEngineImpl engine) {
        return new ExecuteJobsRunnable(ids, engine) {
            @Override
            protected void executeJob(String id, CommandExecutor commands, JobFailureCollector failures) {
                Runnable job = () -> {
                    StepTrace.startOver();
                    try {
                        super.executeJob(id, commands, failures);
                    } catch (RuntimeException e) {
                        FaultIsolation.survive("Marking a ticket as stuck", () -> jobFailures.failed(id, e));
                        throw e;
                    }
                    JobEntity done = failures.getJob();
                    if (done != null && done.getExceptionMessage() != null && done.getProcessInstanceId() != null) {
                        jobFailures.recovered(done.getProcessInstanceId());
                    }
                };
                Owner owner = ownerOf(id);
                String imported = owner.untouchedImport();
                Runnable caused = imported == null ? job : () -> CommandCause.run(imported, Cause.IMPORT, job);
                Organization.current()
                        .or(() -> Optional.ofNullable(owner.tenant()).map(organizations::get))
                        .ifPresentOrElse(organization -> organization.run(caused), caused);
            }
        };
    }

    private Owner ownerOf(String jobId) {
        return database.sql("""
                        select tenant_id_ as tenant,
                               (select id from ticket where as_imported and id =
                                   (select business_key_ from act_ru_execution where id_ = j.process_instance_id_)) as untouched_import
                        from act_ru_job j where id_ = ?""").param(jobId).query(Owner.class).optional().orElse(new Owner(null, null));
    }
}
