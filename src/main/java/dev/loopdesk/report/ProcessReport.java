package dev.loopdesk.report;

import dev.loopdesk.queue.Sql;
import dev.loopdesk.queue.TicketQueue;
import dev.loopdesk.workflow.models.StepHistory;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Where tickets spend their time. The engine keeps each step of a finished ticket for 180 days. */
@Component
class ProcessReport {

    /** The engine's history has some twenty rows for each ticket, so the report covers only the latest tickets. */
    private static final int MOST_TICKETS = 10_000;

    /** Measures from the closing to the customer's mail, for tickets that the closing resolved. */
    private static final String TOLD =
            """
select %s from (%%s) t
join issue_link l on l.ticket_id = t.id
join forge_issue i on i.id = l.issue_id and i.closed_at is not null
cross join lateral (
    select min(sent_at) as at from delivery
    where ticket_number = t.number and organization_id = i.organization_id and channel = 'EMAIL'
        and event = 'ticket_resolved' and sent_at >= i.closed_at) told
where exists (
    select from timeline_entry where ticket_id = t.id and change = 'STATUS' and actor_role = 'FORGE' and created_at >= i.closed_at)""".formatted(Spread.columns("told", "date_part('epoch', told.at - i.closed_at)"));

    private final StepHistory history;
    private final JdbcClient database;

    ProcessReport(StepHistory history, JdbcClient database) {
        this.history = history;
        this.database = database;
    }

    void requireKnown(String processKey) {
        history.diagram(processKey);
    }

    Report.Flow of(Period period, Sql where, @Nullable String processKey) {
        StepHistory.Diagram diagram = history.diagram(processKey);
        String tickets = "select t.id, t.number%swhere %s order by t.created_at desc limit %s"
                .formatted(TicketQueue.FROM, where.text(), MOST_TICKETS);
        List<Report.Step> steps = database.sql(
                        "select h.step, %s from (%s) t join (%s) h on h.ticket_id = t.id where h.process_key = ? group by 1 order by sum(h.minutes) desc"
                                .formatted(Spread.columns("stay", "h.minutes"), tickets, StepHistory.STAYS))
                .params(where.values())
                .param(diagram.key())
                .query((row, number) -> new Report.Step(
                        row.getString(1),
                        diagram.stepNames().getOrDefault(row.getString(1), row.getString(1)),
                        Spread.in(row, "stay")))
                .list();
        return new Report.Flow(
                period,
                diagram.key(),
                steps,
                database.sql(TOLD.formatted(tickets))
                        .params(where.values())
                        .query((row, number) -> Spread.in(row, "told"))
                        .single());
    }
}
