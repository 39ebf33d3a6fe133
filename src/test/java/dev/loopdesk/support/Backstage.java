package dev.loopdesk.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.github.kagkarlsson.scheduler.Scheduler;
import dev.loopdesk.forge.connection.ForgeWriteThrottle;
import dev.loopdesk.platform.DataDirectory;
import dev.loopdesk.platform.Workers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.camunda.bpm.engine.RepositoryService;
import org.camunda.bpm.engine.RuntimeService;
import org.camunda.bpm.engine.impl.jobexecutor.JobExecutor;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.jdbc.core.simple.JdbcClient;

/** What a test can do that a user cannot: move time, wait for background work, and start afresh. */
public final class Backstage {

    private static final String WORK_DUE = """
            select (select count(*) from act_ru_job j left join act_ru_execution e on e.id_ = j.process_instance_id_
                    left join ticket t on t.id = e.business_key_
                where retries_ > 0 and j.suspension_state_ = 1 and coalesce(duedate_, :now) <= :now
                    and (priority_ >= 0 or lock_owner_ is not null or not %s))
                 + (select count(*) from scheduled_tasks where picked or execution_time <= :now)
                 + (select count(*) from delivery where taken or due_at <= :now)
                 + (select count(*) from plugin_run where due_at is not null)
                 + (select count(*) from inbound_mail where status = 'WAITING')""".formatted(ForgeWriteThrottle.PROJECT_WAITS);

    /** A call that found the bulkhead full comes back within moments, which counts as due. */
    private static final Duration MOMENTS = Duration.ofMillis(700);

    private final JdbcClient database;
    private final RuntimeService processes;
    private final JobExecutor jobs;
    private final Scheduler scheduler;
    private final MovableClock clock;
    private final DataDirectory data;
    private final RepositoryService models;
    private final Map<String, Object> variables = new ConcurrentHashMap<>();
    private final Workers workers;
    private boolean stepsMayFail;

    Backstage(
            JdbcClient database,
            RuntimeService processes,
            JobExecutor jobs,
            Scheduler scheduler,
            MovableClock clock,
            DataDirectory data,
            RepositoryService models,
            ConfigurableEnvironment environment,
            Workers workers) {
        this.data = data;
        this.models = models;
        this.workers = workers;

        environment.getPropertySources().addFirst(new MapPropertySource("test", variables));
        this.database = database;
        this.processes = processes;
        this.jobs = jobs;
        this.scheduler = scheduler;
        this.clock = clock;
    }

    /** Returns when every job, timer and delivery that is due has run, and fails if a step of a process threw. */
    public void settle() {
        var looks = new AtomicInteger();
        await().pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(10))
                .atMost(Duration.ofSeconds(60))
                .until(() -> {
                    long due = database.sql(WORK_DUE)
                            .param("now", Timestamp.from(clock.instant().plus(MOMENTS)))
                            .query(Long.class)
                            .single();
                    // Commits wake the workers by themselves. A moved clock does not.
                    if (due > 0 && looks.getAndIncrement() % 6 == 0) {
                        jobs.jobWasAdded();
                        workers.wakeAll();
                        scheduler.triggerCheckForDueExecutions();
                    }
                    return due == 0;
                });
        if (!stepsMayFail) {
            assertThat(database.sql("select exception_msg_ from act_ru_job where exception_msg_ is not null")
                            .query(String.class)
                            .list())
                    .isEmpty();
        }
    }

    /** Until the test ends, {@link #settle} accepts a step that threw. */
    public void expectFailingSteps() {
        stepsMayFail = true;
    }

    public void pass(Duration span) {
        settle();
        clock.advance(span);
        settle();
    }

    /** The time is in UTC. */
    public void passUntil(LocalDateTime time) {
        pass(Duration.between(clock.instant(), time.toInstant(ZoneOffset.UTC)));
    }

    public List<Path> storedFiles() {
        settle();
        try (Stream<Path> all = Files.walk(Files.createDirectories(data.resolve("attachments")))) {
            return all.filter(Files::isRegularFile).toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Sets one of the operator's variables that are read at each use, until the test ends. */
    public void setVariable(String name, Object value) {
        variables.put(name, value);
    }

    /** Notes what each test starts with. */
    void remember() {
        database.sql("""
            create schema test;
                create table test.owned as select table_name as name from information_schema.columns
                    where column_name = 'organization_id' and table_schema = 'public';
            create table test.sla_policy as select * from sla_policy;
            create table test.settings as select * from settings;
            create table test.sign_in_policy as select * from sign_in_policy""").update();
    }

    void reset() {
        variables.clear();
        stepsMayFail = false;
        processes
                .createProcessInstanceQuery()
                .list()
                .forEach(instance -> processes.deleteProcessInstanceIfExists(
                        instance.getId(), "The test is over", true, true, true, false));
        models.createDeploymentQuery().orderByDeploymentTime().asc().list().stream()
                .skip(1)
                .forEach(later -> models.deleteDeployment(later.getId(), true));
        storedFiles().forEach(file -> assertThat(file.toFile().delete()).isTrue());
        database.sql("""
                do $$ declare owned text; begin
                    set local session_replication_role = replica;
                    for owned in select name from test.owned where pg_relation_size(quote_ident(name)) > 0 loop
                        execute format('delete from %I where organization_id <> (select min(id) from organization) or %L',
                            owned, owned not in ('account', 'project', 'status'));
                    end loop;
                    delete from organization where slug <> 'default';
                end $$;
                delete from scheduled_tasks where task_instance <> 'recurring';
                delete from ticket_words;
                delete from rate_limit;
                delete from forge_pace;
                delete from status where not system and name <> 'In progress';
                update status set reopen_target = false;
                delete from project where slug <> 'help-desk';
                delete from account where id <> (select min(id) from account where role = 'SUPER_ADMIN');
                insert into sla_policy select * from test.sla_policy;
                insert into settings select * from test.settings;
                insert into sign_in_policy select * from test.sign_in_policy;
                update organization set configuration_version = configuration_version + 1""").update();
    }
}
