package dev.loopdesk.attention;

import dev.loopdesk.platform.Keyword;
import dev.loopdesk.workflow.EngineQueries;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The things that only a person can mend. Each is read from its cause, so its entry goes when the cause does. A query
 * gives the organization, the id and name of what is at fault, a detail, a count, and since when if that is known.
 */
public enum AttentionKind implements Keyword {
    MAILBOX(Duration.ofSeconds(25), """
            select organization_id, id, username, problem, 1, null from mailbox where problem is not null"""),
    MAIL_SERVER(Duration.ofSeconds(25), """
            select organization_id, '', '', (array_agg(last_error order by due_at desc nulls last))[1], count(*), min(created_at)
            from delivery where progress = 'PENDING' and channel = 'EMAIL' and (last_error is not null or due_at is null) group by 1
            union all
            select o.id, 'refused', '', refused.* from organization o,
                lateral (select coalesce(max(sent_at), cast(:now as timestamptz) - interval '3 days') from (
                    select sent_at from delivery where organization_id = o.id and channel = 'EMAIL' and progress in ('SENT', 'DELIVERED')
                        and created_at > cast(:now as timestamptz) - interval '3 days'
                    order by created_at desc limit 50) latest) last_good (sent_at),
                lateral (select (array_agg(last_error order by id desc))[1], count(*), min(created_at) from delivery
                    where organization_id = o.id and progress = 'FAILED' and channel = 'EMAIL' and attempts > 0
                        and created_at > last_good.sent_at
                    having count(distinct recipient) >= 3) refused"""),
    PARKED_MAIL(Duration.ZERO, """
            select organization_id, '', '', (array_agg(reason order by id desc))[1], count(*), min(received_at)
            from inbound_mail where status = 'PARKED' group by 1"""),
    /** The model tells admins when a sync stops. */
    ISSUE_SYNC(null, """
            select p.organization_id, p.id, p.name, max(l.problem), count(*), null
            from issue_link l join project p on p.id = l.project_id where l.stopped group by p.id"""),
    /** Told once the next poll has failed too. */
    REPOSITORY(Duration.ofMinutes(6), """
            select p.organization_id, p.id, p.name, c.poll_problem, 1, null
            from repository_connection c join project p on p.id = c.project_id where c.poll_problem is not null"""),
    WEBHOOK(Duration.ofSeconds(25), """
            select s.organization_id, s.id, s.name, d.last_error, 1, null from subscription s
            join lateral (select last_error from delivery where subscription_id = s.id and attempts > 0 and progress <> 'WITHDRAWN'
                order by created_at desc, id desc limit 1) d on d.last_error is not null
            where s.active"""),
    /** A device that has gone is forgotten, which needs nobody. */
    CHANNEL(Duration.ofSeconds(25), """
            select organization_id, channel,
                array_to_string((array_agg(distinct coalesce(
                    (select name || case channel when 'WEBHOOK' then '''s personal webhook' else '' end from account where id = d.account_id),
                    case reader when 'ROOM' then 'the team''s room' else recipient end)))[1 : 5], ', '),
                (array_agg(last_error order by id desc))[1], count(*), min(created_at) from delivery d
            where progress in ('PENDING', 'FAILED') and channel <> 'EMAIL' and subscription_id is null and last_error is not null
                and (progress = 'PENDING' or created_at > cast(:now as timestamptz) - interval '3 days')
                and not (channel = 'PUSH' and response_status is not distinct from 404)
                and not exists (select from delivery later where later.recipient = d.recipient and later.created_at > d.created_at
                    and later.organization_id = d.organization_id and later.progress in ('SENT', 'DELIVERED'))
            group by 1, 2"""),
    /** Admins are told as it is disabled, with its last error. */
    PLUGIN(null, """
            select organization_id, id, name, disabled_because, 1, null from plugin where not enabled and disabled_because is not null"""),
    /** One entry for all, since one faulty model stops many tickets. */
    PROCESS(Duration.ZERO, """
            select failed.organization_id, '',
                coalesce(array_to_string((array_agg(distinct t.number) filter (where t.number is not null))[1 : 5], ', '), ''),
                (array_agg(problem order by t.id desc) filter (where problem is not null))[1], count(*), null
            from (%s) failed left join ticket t on t.id = failed.ticket_id where t.deleted_at is null group by 1""".formatted(EngineQueries.FAILED_STEPS)),
    BACKGROUND_WORK(Duration.ZERO, """
            select split_part(task_instance, '/', 1), name, name, null, count(*), null
            from scheduled_tasks,
                 lateral (select case task_name when 'catch-up' then split_part(task_instance, '/', 2) else task_name end) chore (name)
            where consecutive_failures >= 5 and task_instance like '%/%' group by 1, 2""");

    private final @Nullable Duration patience;
    private final String query;

    AttentionKind(@Nullable Duration patience, String query) {
        this.patience = patience;
        this.query = query;
    }

    /** How long it may last before admins are told, so that one failed attempt wakes nobody. Empty if they are told elsewhere. */
    Optional<Duration> patience() {
        return Optional.ofNullable(patience);
    }

    String query() {
        return """
                select '%s' as kind, organization_id, subject_id, name, cast(detail as text), cast(amount as bigint), cast(since as timestamptz)
                from (%s) found (organization_id, subject_id, name, detail, amount, since)""".formatted(name(), query);
    }

    @Override
    public String label() {
        return switch (this) {
            case MAILBOX -> "A mailbox cannot be read";
            case MAIL_SERVER -> "Mail is not going out";
            case PARKED_MAIL -> "Mail is parked";
            case ISSUE_SYNC -> "An issue sync has stopped";
            case REPOSITORY -> "A repository cannot be read";
            case WEBHOOK -> "A webhook is failing";
            case CHANNEL -> "A channel is failing";
            case PLUGIN -> "A plugin is disabled";
            case PROCESS -> "A process is stuck";
            case BACKGROUND_WORK -> "Background work keeps failing";
        };
    }
}
