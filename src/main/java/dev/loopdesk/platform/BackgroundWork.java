package dev.loopdesk.platform;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.exceptions.DbSchedulerException;
import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.TaskDescriptor;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import com.github.kagkarlsson.scheduler.task.schedule.FixedDelay;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * Queues work in the caller's transaction. It is done after the commit, in the same organization, on any node, and
 * survives a crash.
 */
@Component
public class BackgroundWork {

    /** Retries a housekeeping job in the one organization where it failed. The id is the job's name. */
    private static final TaskDescriptor<Void> CATCH_UP = TaskDescriptor.of("catch-up");

    private final Map<String, Runnable> housekeeping = new ConcurrentHashMap<>();
    private final ObjectProvider<Scheduler> scheduler;
    private final Clock clock;

    // The scheduler is built from the tasks, and tasks queue further work, so it is looked up late.
    private final Organizations organizations;
    private final JdbcClient database;

    BackgroundWork(ObjectProvider<Scheduler> scheduler, Clock clock, Organizations organizations, JdbcClient database) {
        this.scheduler = scheduler;
        this.clock = clock;
        this.organizations = organizations;
        this.database = database;
    }

    /** Runs the task for this id now, unless it is running already. */
    public void queue(TaskDescriptor<Void> task, String id) {
        Scheduler queue = scheduler.getObject();
        var run = task.instance(Organization.currentId() + "/" + id).scheduledTo(clock.instant());
        if (!queue.scheduleIfNotExists(run)) {
            try {
                queue.reschedule(run);
            } catch (DbSchedulerException e) {
                // The task is running, or has just finished.
                queue.scheduleIfNotExists(run);
            }
        }
        Transactions.afterCommit(queue::triggerCheckForDueExecutions);
    }

    /** Queues a run of its own, since one in progress may have read its work already. {@link #idIn} gives the id back. */
    public void queueApart(TaskDescriptor<Void> task, String id) {
        queue(task, id + " " + Tokens.random());
    }

    public static String idIn(String queuedApart) {
        return queuedApart.split(" ", 2)[0];
    }

    /** A task whose {@code work} returns the time of its next run, if any. If it throws, it is retried with backoff. */
    public Task<Void> repeating(TaskDescriptor<Void> task, Function<String, Optional<Instant>> work) {
        return Tasks.custom(task)
                .onFailure((failed, queue) -> queue.reschedule(
                        failed, clock.instant().plus(Backoff.after(failed.getExecution().consecutiveFailures + 1))))
                .execute((instance, context) -> {
                    String[] owner = instance.getId().split("/", 2);
                    Optional<Instant> again = organizations.get(owner[0]).call(() -> work.apply(owner[1]));
                    return (done, queue) -> again.ifPresentOrElse(time -> queue.reschedule(done, time), queue::remove);
                });
    }

    /**
     * Deletes this organization's waiting runs of a task whose runs all do the same. Call it as a run begins: what the
     * others were queued for is committed, so this run sees it.
     */
    public void absorbWaiting(TaskDescriptor<Void> task) {
        database.sql("""
                delete from scheduled_tasks where (task_name, task_instance) in (
                    select task_name, task_instance from scheduled_tasks
                    where task_name = ? and starts_with(task_instance, ?) and not picked for update skip locked)""")
                .params(task.getTaskName(), Organization.currentId() + "/")
                .update();
        Organization.noteChangedConfiguration();
    }

    /** A recurring job that runs in each organization in sequence. Where it fails, it is retried with backoff. */
    public Task<Void> every(Duration pause, String name, Runnable work) {
        housekeeping.put(name, work);
        return Tasks.recurring(name, FixedDelay.of(pause))
                .execute((instance, context) -> organizations.all().forEach(organization -> {
                    if (!FaultIsolation.survive(
                            "The task %s in %s".formatted(name, organization.slug()), () -> organization.run(work))) {
                        // An existing retry keeps its failure count, which admins are alerted about.
                        scheduler
                                .getObject()
                                .scheduleIfNotExists(CATCH_UP.instance(organization.id() + "/" + name)
                                        .scheduledTo(clock.instant().plus(Backoff.after(1))));
                    }
                }));
    }

    @Bean
    Task<Void> housekeepingRetrier() {
        return repeating(CATCH_UP, name -> {
            Optional.ofNullable(housekeeping.get(name)).ifPresent(Runnable::run);
            return Optional.empty();
        });
    }

    @Configuration(proxyBeanMethods = false)
    static class SchedulerClock {

        @Bean
        com.github.kagkarlsson.scheduler.Clock dbSchedulerClock(Clock clock) {
            return clock::instant;
        }
    }
}
