package dev.loopdesk.workflow.steps;

import dev.loopdesk.forge.connection.ForgeWriteThrottle;
import dev.loopdesk.platform.Organization;
import dev.loopdesk.platform.Organizations;
import dev.loopdesk.platform.Workers;
import dev.loopdesk.workflow.engine.Engine;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.camunda.bpm.engine.impl.ProcessEngineImpl;
import org.camunda.bpm.engine.impl.bpmn.parser.AbstractBpmnParseListener;
import org.camunda.bpm.engine.impl.bpmn.parser.BpmnParse;
import org.camunda.bpm.engine.impl.cfg.AbstractProcessEnginePlugin;
import org.camunda.bpm.engine.impl.cfg.ProcessEngineConfigurationImpl;
import org.camunda.bpm.engine.impl.core.model.PropertyKey;
import org.camunda.bpm.engine.impl.jobexecutor.AsyncBeforeMessageJobDeclaration;
import org.camunda.bpm.engine.impl.jobexecutor.DefaultJobPriorityProvider;
import org.camunda.bpm.engine.impl.jobexecutor.JobDeclaration;
import org.camunda.bpm.engine.impl.jobexecutor.JobExecutor;
import org.camunda.bpm.engine.impl.persistence.entity.ExecutionEntity;
import org.camunda.bpm.engine.impl.pvm.process.ActivityImpl;
import org.camunda.bpm.engine.impl.pvm.process.ScopeImpl;
import org.camunda.bpm.engine.impl.util.xml.Element;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * The queue of calls to forges. They are engine jobs with a priority that the engine's own executor skips. A job that
 * must wait stays untouched in its table, and the oldest whose project is not rate-limited goes next.
 */
@Component
class ForgeJobs extends AbstractProcessEnginePlugin {

    record Taken(String id, String organizationId, String projectId) {}

    private static final long PRIORITY = Long.MIN_VALUE;
    private static final PropertyKey<Boolean> FORGE_CALL = new PropertyKey<>("loopdeskForgeCall");
    private static final Pattern CALLS_A_FORGE =
            Pattern.compile("[$#]\\{\\s*(createIssue|pushComment|pushIssueFields|pushIssueState)\\s*}");

    /** A forge that hangs holds two threads for each of its projects, and none that timers or mail need. */
    private static final int THREADS = 8;

    private static final int FOR_ONE_PROJECT = 2;

    /** Materialized, because PostgreSQL may run a joined subquery again, and each run would lock another job. */
    private static final String TAKE = """
            with oldest as materialized (
                select j.id_, coalesce(t.project_id, '') as project_id
                from act_ru_job j join act_ru_execution e on e.id_ = j.process_instance_id_
                left join ticket t on t.id = e.business_key_
                where j.priority_ = %d and j.retries_ > 0 and j.suspension_state_ = 1
                  and coalesce(j.duedate_, :now) <= :now and coalesce(j.lock_exp_time_, :now) <= :now
                  and coalesce(t.project_id, '') <> all(:busy) and not %s
                order by j.create_time_ limit 1 for update of j skip locked)
            update act_ru_job job set lock_owner_ = :owner, lock_exp_time_ = :until, rev_ = rev_ + 1
            from oldest where job.id_ = oldest.id_
            returning job.id_ as id, job.tenant_id_ as organization_id, oldest.project_id""".formatted(PRIORITY, ForgeWriteThrottle.PROJECT_WAITS);

    private record Turn(Taken job, Organization organization, boolean granted) {}

    private final List<String> projectsAtWork = new ArrayList<>();
    private final Workers.Pool pool;
    private final ObjectProvider<JobExecutor> executor;
    private final Engine engine;
    private final ForgeWriteThrottle turns;
    private final Organizations organizations;
    private final JdbcClient database;
    private final Clock clock;

    ForgeJobs(
            Workers workers,
            ObjectProvider<JobExecutor> executor,
            Engine engine,
            ForgeWriteThrottle turns,
            Organizations organizations,
            JdbcClient database,
            Clock clock) {
        this.executor = executor;
        this.engine = engine;
        this.turns = turns;
        this.organizations = organizations;
        this.database = database;
        this.clock = clock;
        this.pool = workers.register("forge", THREADS, this::runNext);
    }

    @Override
    public void preInit(ProcessEngineConfigurationImpl configuration) {
        configuration.getCustomPostBPMNParseListeners().add(new AbstractBpmnParseListener() {
            @Override
            public void parseServiceTask(Element task, ScopeImpl scope, ActivityImpl activity) {
                String delegate = task.attributeNS(BpmnParse.CAMUNDA_BPMN_EXTENSIONS_NS, "delegateExpression", "");
                if (CALLS_A_FORGE.matcher(delegate.strip()).matches()) {
                    activity.getProperties().set(FORGE_CALL, true);
                }
            }

            @Override
            public void parseSendTask(Element task, ScopeImpl scope, ActivityImpl activity) {
                parseServiceTask(task, scope, activity);
            }
        });
        // The range counts only when jobs are acquired by priority.
        configuration.setJobExecutorAcquireByPriority(true);
        configuration.setJobExecutorPriorityRangeMin(PRIORITY + 1);
        configuration.setJobPriorityProvider(new DefaultJobPriorityProvider() {
            @Override
            public long determinePriority(ExecutionEntity execution, JobDeclaration<?, ?> job, String definitionId) {
                if (!callsAForge(job)) {
                    return super.determinePriority(execution, job, definitionId);
                }
                pool.wakeAfterCommit();
                return PRIORITY;
            }
        });
    }

    private static boolean callsAForge(@Nullable JobDeclaration<?, ?> job) {
        return job instanceof AsyncBeforeMessageJobDeclaration
                && job.getActivity() != null
                && job.getActivity().getProperties().contains(FORGE_CALL);
    }

    private boolean runNext() {
        Turn turn = executor.getObject().isActive() ? takeOldest().orElse(null) : null;
        if (turn == null || !turn.granted()) {
            return turn != null;
        }
        try {
            pool.wake();
            ProcessEngineImpl camunda = engine.call(ProcessEngineImpl.class::cast);
            turn.organization()
                    .run(executor.getObject()
                            .getExecuteJobsRunnable(List.of(turn.job().id()), camunda));
            return true;
        } finally {
            release(turn.job());
        }
    }

    /** One thread at a time, or a newer job could take the write slot ahead of an older one. */
    private synchronized Optional<Turn> takeOldest() {
        LocalDateTime now = LocalDateTime.ofInstant(clock.instant(), ZoneOffset.UTC);
        JobExecutor jobs = executor.getObject();
        return database.sql(TAKE)
                .param("owner", jobs.getLockOwner())
                .param("now", now)
                .param("until", now.plus(Duration.ofMillis(jobs.getLockTimeInMillis())))
                .param(
                        "busy",
                        projectsAtWork.stream()
                                .filter(id -> Collections.frequency(projectsAtWork, id) >= FOR_ONE_PROJECT)
                                .toArray(String[]::new))
                .query(Taken.class)
                .optional()
                .map(this::askForTurn);
    }

    private Turn askForTurn(Taken job) {
        Organization organization = organizations.get(job.organizationId());
        ForgeWriteThrottle.Answer answer = organization.call(() -> turns.ask(job.projectId()));
        answer.askAgainIn().ifPresent(pool::wakeAfter);
        if (answer.granted()) {
            projectsAtWork.add(job.projectId());
        } else {
            database.sql(
                            "update act_ru_job set lock_owner_ = null, lock_exp_time_ = null, rev_ = rev_ + 1 where id_ = ?")
                    .param(job.id())
                    .update();
        }
        return new Turn(job, organization, answer.granted());
    }

    private synchronized void release(Taken job) {
        projectsAtWork.remove(job.projectId());
    }
}
